/** Where to put the next trial of the coupling variables. */
@NullMarked
package dev.posy.solver.relaxation.strategy;

import org.jspecify.annotations.NullMarked;
