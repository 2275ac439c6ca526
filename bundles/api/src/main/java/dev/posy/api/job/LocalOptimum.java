package dev.posy.api.job;

import dev.posy.api.Outcome;
import dev.posy.api.Weights;

/**
 * No small move improves the best design, though nothing proves it the best of all. The outcome is {@link Outcome.Failed},
 * which means that no answer could be proven, and it holds the design and any bound.
 */
public final class LocalOptimum implements Fact {
    private final Weights weights;

    public LocalOptimum(Weights weights) {
        this.weights = weights;
    }

    /** One for each term. They give the sensitivities and prices at the design, and prove nothing. */
    public Weights weights() {
        return weights;
    }
}
