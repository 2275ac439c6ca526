/** The grammar of the model language: from lines of text to statements. */
@NullMarked
package dev.posy.adapter.model.syntax;

import org.jspecify.annotations.NullMarked;
