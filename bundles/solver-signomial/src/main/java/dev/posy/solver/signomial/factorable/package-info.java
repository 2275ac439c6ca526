/** Spatial branch and bound on formulas in the variables themselves, which may be zero or negative. */
@NullMarked
package dev.posy.solver.signomial.factorable;

import org.jspecify.annotations.NullMarked;
