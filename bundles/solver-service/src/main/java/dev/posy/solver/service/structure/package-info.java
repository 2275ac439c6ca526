/** Splitting a program into subsystems. */
@NullMarked
package dev.posy.solver.service.structure;

import org.jspecify.annotations.NullMarked;
