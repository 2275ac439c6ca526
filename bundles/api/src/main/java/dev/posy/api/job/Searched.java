package dev.posy.api.job;

import dev.posy.api.Result;
import dev.posy.api.SolverId;
import java.util.List;

/** The program was solved by a search. {@link Result#solvers} has the modules that solved its geometric programs. */
public final class Searched implements Fact {
    private final List<SolverId> modules;

    public Searched(List<SolverId> modules) {
        this.modules = List.copyOf(modules);
    }

    /** The searches that took part, in order. The last one finished. */
    public List<SolverId> modules() {
        return modules;
    }
}
