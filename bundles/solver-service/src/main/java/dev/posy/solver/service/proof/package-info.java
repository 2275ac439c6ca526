/** Checking what modules claim. */
@NullMarked
package dev.posy.solver.service.proof;

import org.jspecify.annotations.NullMarked;
