package dev.posy.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What can be said of a program without solving it.
 *
 * @param vanishingTerms the terms that can be driven to zero with no other rising, which the reduced form drops.
 *     Assumption (i) of the paper, that the program is canonical, holds if there are none. Empty if undecided.
 * @param room the largest factor, up to e, by which all inequalities could be tightened at once. Assumption (ii), that
 *     the program is superconsistent, holds if it is above 1, and below 1 the program is infeasible. Empty if undecided.
 *     Where that much room needs numbers beyond the floating-point range, as along a chain, it is a smaller factor.
 */
public record Inspection(Structure structure, Optional<List<Integer>> vanishingTerms, OptionalDouble room) {
    /** Terms less variables less 1, for a subsystem's program SA. With none, one cut describes it exactly. */
    public int degreesOfDifficulty(int subsystem) {
        return structure.terms(subsystem).length - structure.variables(subsystem).length - 1;
    }
}
