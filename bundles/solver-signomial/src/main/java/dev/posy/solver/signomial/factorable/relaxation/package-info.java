/** The linear relaxation of a factorable program on a box, after McCormick, with the logarithms of its positive steps beside their values. */
@NullMarked
package dev.posy.solver.signomial.factorable.relaxation;

import org.jspecify.annotations.NullMarked;
