package dev.posy.api.note;

import dev.posy.api.Quantity;

/**
 * One line of a calculation note: a formula, and what it comes to.
 *
 * @param place such as "beam.posy:4", or empty
 */
public record Working(Quantity result, String place, Notation formula) {}
