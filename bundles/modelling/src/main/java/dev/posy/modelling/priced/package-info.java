/** A built model at some values of its parameters: its program from the translation, and its answers from the judge. */
@NullMarked
package dev.posy.modelling.priced;

import org.jspecify.annotations.NullMarked;
