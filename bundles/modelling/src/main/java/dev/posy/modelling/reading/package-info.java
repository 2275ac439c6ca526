/** Checks the units of a draft, once for each statement, and gives the model as written. */
@NullMarked
package dev.posy.modelling.reading;

import org.jspecify.annotations.NullMarked;
