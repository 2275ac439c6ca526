/**
 * The relaxation algorithm of Rizk-Aziz and Hurter (1973). Equation numbers are the paper's. Designs are in logarithms,
 * and "z" is the master's variables: the coupling variables, then a share for each subsystem in each budget.
 */
@NullMarked
package dev.posy.solver.relaxation;

import org.jspecify.annotations.NullMarked;
