/** Finds where formulas are at their worst over the ranges, by interval arithmetic and branch and bound. */
@NullMarked
package dev.posy.modelling.extreme;

import org.jspecify.annotations.NullMarked;
