package dev.posy.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A checked outcome, and how it came about.
 *
 * @param solvers the modules that took part, in order; the last one finished. They are the handlers and searches only if those needed no solver.
 * @param history one entry for each round
 * @param conflict for an infeasible program, unless only a search of its choices or other extras shows it to be so
 * @param learnt the latest cuts, for {@link Options#withWarmStart}
 * @param time from the call to the checked result
 */
public record Result(
        Outcome outcome,
        List<SolverId> solvers,
        Structure structure,
        List<Progress> history,
        CutCounts cuts,
        Duration time,
        List<Warning> warnings,
        Optional<Conflict> conflict,
        List<Cut> learnt) {
    public Result {
        solvers = List.copyOf(solvers);
        learnt = List.copyOf(learnt);
        history = List.copyOf(history);
        warnings = List.copyOf(warnings);
    }

    public int rounds() {
        return history.size();
    }

    /** How many cuts of each kind this solve made, and how many it took over from earlier solves. */
    public record CutCounts(int optimality, int feasibility, int reused) {}
}
