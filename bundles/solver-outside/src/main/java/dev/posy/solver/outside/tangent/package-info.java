/** The planes that touch an outside function, and what they show of its curvature. */
@NullMarked
package dev.posy.solver.outside.tangent;

import org.jspecify.annotations.NullMarked;
