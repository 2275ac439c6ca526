/** A design in its author's terms, with each formula's numbers put in. */
@NullMarked
package dev.posy.modelling.assessed;

import org.jspecify.annotations.NullMarked;
