/** The subsystems, and their answers to a trial, here or on other machines. */
@NullMarked
package dev.posy.solver.relaxation.subsystem;

import org.jspecify.annotations.NullMarked;
