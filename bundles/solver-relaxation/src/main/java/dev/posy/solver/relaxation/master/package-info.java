/** The master program and its cuts, which give the lower bound, and the best design, which gives the upper. */
@NullMarked
package dev.posy.solver.relaxation.master;

import org.jspecify.annotations.NullMarked;
