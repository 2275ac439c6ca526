package dev.posy.api.model;

import java.util.List;

/**
 * One constraint as its author wrote it, at a design.
 *
 * @param place such as "beam.posy:4", or empty
 * @param slack 1 − small / large; or, where the large side is not above zero, their difference as a share of the terms in them
 * @param near whether the sides are so close, beside the terms in them, that the constraint could be binding
 * @param constraints those of the program that stand for it: one as a rule, several for a max, and none if it always holds
 */
public record Check(
        String name, String place, Comparison sides, double slack, boolean near, List<Integer> constraints) {
    public Check {
        constraints = List.copyOf(constraints);
    }
}
