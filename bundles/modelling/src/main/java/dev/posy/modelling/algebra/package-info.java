/** Sums of power laws, and the tape that records how parameters become their coefficients. */
@NullMarked
package dev.posy.modelling.algebra;

import org.jspecify.annotations.NullMarked;
