/** Evaluates the author's own formulas at a design, in plain arithmetic. It shares no code with the translation. */
@NullMarked
package dev.posy.modelling.judge;

import org.jspecify.annotations.NullMarked;
