package dev.posy.api.job;

import java.util.List;

/** One {@link RunnerUp} for each choice of an optimum that could be made otherwise. */
public final class RunnersUp implements Fact {
    private final List<RunnerUp> all;

    public RunnersUp(List<RunnerUp> all) {
        this.all = List.copyOf(all);
    }

    public List<RunnerUp> all() {
        return all;
    }
}
