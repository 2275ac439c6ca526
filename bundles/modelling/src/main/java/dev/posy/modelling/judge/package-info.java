/** Evaluates the author's own formulas at a design, in plain arithmetic. It shares no arithmetic with the translation, but for that of a fitted law. */
@NullMarked
package dev.posy.modelling.judge;

import org.jspecify.annotations.NullMarked;
