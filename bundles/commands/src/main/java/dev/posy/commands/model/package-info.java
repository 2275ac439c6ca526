/** The commands that work on a model or on its answers. */
@NullMarked
package dev.posy.commands.model;

import org.jspecify.annotations.NullMarked;
