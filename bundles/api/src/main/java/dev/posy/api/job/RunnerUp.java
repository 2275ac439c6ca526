package dev.posy.api.job;

import dev.posy.api.model.Pick;
import dev.posy.api.output.Status;
import java.util.Optional;

/** The best design in which one choice is made otherwise, and all else is free to follow. Immutable. */
public final class RunnerUp {
    private final Pick chosen;
    private final Status status;
    private final Optional<Pick> next;
    private final Optional<Double> cost;

    public RunnerUp(Pick chosen, Status status, Optional<Pick> next, Optional<Double> cost) {
        this.chosen = chosen;
        this.status = status;
        this.next = next;
        this.cost = cost;
    }

    /** What the answer itself has chosen. */
    public Pick chosen() {
        return chosen;
    }

    /** How the solve without that option ended. It is infeasible if no other option will do. */
    public Status status() {
        return status;
    }

    /** Empty if there is no such design, or if it does not build the subsystem that has the choice. */
    public Optional<Pick> next() {
        return next;
    }

    /** The whole objective, as it was written. */
    public Optional<Double> cost() {
        return cost;
    }
}
