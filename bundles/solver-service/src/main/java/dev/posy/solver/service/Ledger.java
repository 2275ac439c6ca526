package dev.posy.solver.service;

import dev.posy.api.Bound;
import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a job has learnt so far, whichever module learnt it. Safe on any thread. */
final class Ledger {
    private final Mailbox mailbox;
    private final List<Progress> history = new ArrayList<>();
    private final List<SolverId> solvers = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Cut> cuts = new ArrayList<>();
    private volatile int rounds;
    private double bound;
    private double cost = Double.POSITIVE_INFINITY;
    private Optional<Design> best = Optional.empty();
    private Optional<Bound> proven = Optional.empty();

    Ledger(Mailbox mailbox) {
        this.mailbox = mailbox;
    }

    int rounds() {
        return rounds;
    }

    synchronized boolean hasBegun() {
        return !solvers.isEmpty();
    }

    synchronized void begin(SolverId solver) {
        solvers.add(solver);
    }

    synchronized void endRound(double roundBound, double roundCost, List<Cut> roundCuts) {
        cost = roundCost < cost ? roundCost : cost;
        bound = Math.min(cost, roundBound > bound ? roundBound : bound);
        cuts.addAll(roundCuts);
        Progress progress = new Progress(history.size() + 1, bound, cost);
        history.add(progress);
        rounds = history.size();
        mailbox.post(progress);
    }

    synchronized void warn(Warning warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    /** Keeps the better evidence of a checked outcome. */
    synchronized void keep(Outcome checked) {
        best = Stream.concat(best.stream(), checked.best().stream()).min(Comparator.comparingDouble(Design::cost));
        proven =
                Stream.concat(proven.stream(), checked.proven().stream()).max(Comparator.comparingDouble(Bound::value));
    }

    /** Takes back what a module that failed has only claimed. */
    synchronized void distrust() {
        cuts.clear();
        cost = best.map(Design::cost).orElse(Double.POSITIVE_INFINITY);
        bound = proven.map(Bound::value).orElse(0.0);
    }

    synchronized Optional<Design> best() {
        return best;
    }

    synchronized List<Cut> cuts() {
        return List.copyOf(cuts);
    }

    synchronized Outcome stopped(StopReason reason) {
        return new Outcome.Stopped(reason, best, proven);
    }

    synchronized Outcome failed(String reason) {
        return new Outcome.Failed(reason, best, proven);
    }

    synchronized Result result(Outcome outcome, Structure structure, Duration time) {
        int optimality = (int)
                cuts.stream().filter(cut -> cut.kind() == Cut.Kind.OPTIMALITY).count();
        return new Result(
                outcome,
                solvers,
                structure,
                history,
                new Result.CutCounts(optimality, cuts.size() - optimality, 0),
                time,
                warnings);
    }
}
