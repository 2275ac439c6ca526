/** The files of a model that is being served: watching them, reading drafts of them, and saving those. */
@NullMarked
package dev.posy.workbench.files;

import org.jspecify.annotations.NullMarked;
