/** The formulas of a model that differ from one case or point of its ranges to the next, as steps, and the blocks that they fall into. */
@NullMarked
package dev.posy.modelling.varying;

import org.jspecify.annotations.NullMarked;
