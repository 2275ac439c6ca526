package dev.posy.api;

import java.util.List;

/**
 * Constraints that cannot hold together.
 *
 * @param constraints their indices
 * @param factor loosening each of them by this factor ends the conflict; NaN where only a search has shown it
 * @param minimal whether dropping any one of them is known to end it too; the search has an effort limit
 * @param ray the proof, scaled so that its value is log(factor)
 */
public record Conflict(List<Integer> constraints, double factor, boolean minimal, Weights ray) {
    public Conflict {
        constraints = List.copyOf(constraints);
    }
}
