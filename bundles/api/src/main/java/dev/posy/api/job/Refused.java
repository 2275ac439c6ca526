package dev.posy.api.job;

import dev.posy.api.Fault;

/**
 * The program had no optimum, but the model may have one, since the program asks more of it. The outcome is {@link
 * dev.posy.api.Outcome.Failed}.
 */
public final class Refused implements Fact {
    private final Fault fault;

    public Refused(Fault fault) {
        this.fault = fault;
    }

    /** The place in the model, and what its author can do. */
    public Fault fault() {
        return fault;
    }
}
