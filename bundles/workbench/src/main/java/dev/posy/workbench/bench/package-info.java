/** The solves of a model that is being served, and their answers. Nothing here knows of HTTP. */
@NullMarked
package dev.posy.workbench.bench;

import org.jspecify.annotations.NullMarked;
