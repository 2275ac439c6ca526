/** The solver module that takes all of program A at once. */
@NullMarked
package dev.posy.solver.interior;

import org.jspecify.annotations.NullMarked;
