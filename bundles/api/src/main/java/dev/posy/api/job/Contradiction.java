package dev.posy.api.job;

import java.util.List;

/** A search has shown that these constraints cannot hold together, with no weights to prove it. */
public final class Contradiction implements Fact {
    private final List<Integer> constraints;
    private final boolean minimal;

    public Contradiction(List<Integer> constraints, boolean minimal) {
        this.constraints = List.copyOf(constraints);
        this.minimal = minimal;
    }

    public List<Integer> constraints() {
        return constraints;
    }

    /** Whether dropping any one of them is known to end the conflict. */
    public boolean minimal() {
        return minimal;
    }
}
