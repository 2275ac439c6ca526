/** The .posy language: text goes through the lexer, the parser and the binder into a model builder. */
@NullMarked
package dev.posy.adapter.model;

import org.jspecify.annotations.NullMarked;
