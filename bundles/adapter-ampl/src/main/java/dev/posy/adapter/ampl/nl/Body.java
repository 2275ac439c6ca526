package dev.posy.adapter.ampl.nl;

import dev.posy.modelling.Place;
import java.util.Map;

/**
 * A row, an objective or a defined variable, as the sum of its two parts.
 *
 * @param linear the coefficient of each variable
 */
public record Body(Term nonlinear, Map<Integer, Double> linear, Place place) {
    static final Body NONE = new Body(Term.ZERO, Map.of(), Place.named(""));
}
