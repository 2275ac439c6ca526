package dev.posy.api.job;

import dev.posy.api.Outcome;

/**
 * No small move improves the best design, though nothing proves it the best of all. The outcome is {@link Outcome.Failed},
 * which has always meant that no answer could be proven, and it holds the design and any bound.
 */
public final class LocalOptimum implements Fact {
    public static final LocalOptimum FOUND = new LocalOptimum();

    private LocalOptimum() {}
}
