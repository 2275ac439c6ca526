package dev.posy.api;

/**
 * What a subsystem has taught the master, as dual weights for {@link Structure#terms}. They depend on the subsystem's
 * own exponents alone, so they give a valid cut at any coefficients.
 */
public record Cut(int subsystem, Kind kind, Weights weights) {
    /** Which of the master's constraints the weights give. */
    public enum Kind {
        /** A point δ of Δ, whose cost weights sum to 1: the cut (5.10). */
        OPTIMALITY,
        /** A ray γ of D, whose cost weights are zero: the cut (5.11). */
        FEASIBILITY
    }
}
