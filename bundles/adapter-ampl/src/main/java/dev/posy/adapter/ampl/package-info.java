/** The solver protocol of AMPL, Pyomo and JuMP: a model from an .nl file, and its answer as a .sol file. */
@NullMarked
package dev.posy.adapter.ampl;

import org.jspecify.annotations.NullMarked;
