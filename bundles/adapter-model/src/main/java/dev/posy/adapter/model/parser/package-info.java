/** From the lines of a model to its syntax tree. */
@NullMarked
package dev.posy.adapter.model.parser;

import org.jspecify.annotations.NullMarked;
