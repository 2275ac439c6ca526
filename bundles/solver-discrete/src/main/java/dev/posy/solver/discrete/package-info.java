/** The tree's handler for whole numbers, lists and the rows of tables. */
@NullMarked
package dev.posy.solver.discrete;

import org.jspecify.annotations.NullMarked;
