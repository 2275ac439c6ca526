/** An uncertain model, taken apart into what is certain and the blocks that vary. */
@NullMarked
package dev.posy.modelling.problem;

import org.jspecify.annotations.NullMarked;
