/** One solve, step by step, and its passage from module to module. */
@NullMarked
package dev.posy.solver.service.job;

import org.jspecify.annotations.NullMarked;
