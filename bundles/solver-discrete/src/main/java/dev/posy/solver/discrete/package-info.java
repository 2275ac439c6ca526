/** Branch and bound for whole numbers and catalogue sizes. */
@NullMarked
package dev.posy.solver.discrete;

import org.jspecify.annotations.NullMarked;
