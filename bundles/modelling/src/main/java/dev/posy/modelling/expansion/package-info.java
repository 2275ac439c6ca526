/** Multiplies formulas out, and records the program that they become. */
@NullMarked
package dev.posy.modelling.expansion;

import org.jspecify.annotations.NullMarked;
