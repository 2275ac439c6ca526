package dev.posy.solver.service.job;

import dev.posy.api.Bound;
import dev.posy.api.Conflict;
import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.job.Fact;
import dev.posy.api.job.Facts;
import dev.posy.api.job.Searched;
import dev.posy.solver.service.reuse.PriorKnowledge;
import dev.posy.solver.service.reuse.StoreSession;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a job has learnt so far, whichever module learnt it. Safe on any thread. */
final class JobState {
    /** An infeasible program that starts with the constraints of the job's. */
    record Relaxed(Program program, Weights ray) {}

    private final List<Progress> history = new ArrayList<>();
    private final List<SolverId> solvers = new ArrayList<>();
    private final List<SolverId> searches = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Cut> cuts = new ArrayList<>();
    private PriorKnowledge recalled = PriorKnowledge.NOTHING;
    private Facts facts = Facts.NONE;
    private volatile int rounds;
    private double bound;
    private double cost = Double.POSITIVE_INFINITY;
    private Optional<Design> best = Optional.empty();
    private Optional<Bound> proven = Optional.empty();
    private Optional<Conflict> conflict = Optional.empty();
    private Optional<Relaxed> refutation = Optional.empty();
    private @Nullable Structure knownStructure;
    private @Nullable Outcome settled;

    /** What an answer that cannot wait has to say of the work that it leaves undone. */
    private Warning undone =
            new Warning("overrun", "the solver did not stop when told to, so its latest design is lost");

    int rounds() {
        return rounds;
    }

    synchronized Optional<Progress> lastRound() {
        return history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
    }

    synchronized void recall(PriorKnowledge found) {
        recalled = found;
    }

    synchronized void begin(SolverId solver) {
        solvers.remove(solver);
        solvers.add(solver);
    }

    synchronized List<SolverId> solvers() {
        return List.copyOf(solvers);
    }

    synchronized void beginSearch(SolverId search) {
        searches.remove(search);
        searches.add(search);
        note(new Searched(searches));
    }

    /** The searches that the present one has had work for it. They are listed before it, since it finishes last. */
    synchronized void helpedBy(Searched inner) {
        inner.modules().stream()
                .filter(search -> !searches.contains(search))
                .toList()
                .forEach(search -> searches.add(Math.max(0, searches.size() - 1), search));
        note(new Searched(searches));
    }

    synchronized Progress endRound(double roundBound, double roundCost, List<Cut> roundCuts, int savedRounds) {
        cost = roundCost < cost ? roundCost : cost;
        bound = Math.max(bound, roundBound > 0 ? Math.min(cost, roundBound) : 0);
        cuts.addAll(roundCuts);
        Progress progress = new Progress(history.size() + 1, bound, cost, savedRounds);
        history.add(progress);
        rounds = history.size();
        return progress;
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
                Stream.concat(checked.proven().stream(), proven.stream()).max(Comparator.comparingDouble(Bound::value));
    }

    /** After a failure, keeps only what was checked. Returns whether anything from the store was dropped. */
    synchronized boolean distrust() {
        boolean hadStored = !recalled.equals(PriorKnowledge.NOTHING);
        recalled = PriorKnowledge.NOTHING;
        cuts.clear();
        cost = best.map(Design::cost).orElse(Double.POSITIVE_INFINITY);
        bound = proven.map(Bound::value).orElse(0.0);
        return hadStored;
    }

    /** Drops all evidence, since it was for another model than the present one. */
    synchronized void forget() {
        best = Optional.empty();
        proven = Optional.empty();
        distrust();
    }

    synchronized Optional<Design> best() {
        return best;
    }

    synchronized Optional<Bound> proven() {
        return proven;
    }

    /** It was false. */
    synchronized void dropBound() {
        proven = Optional.empty();
        bound = 0;
    }

    synchronized double bound() {
        return bound;
    }

    synchronized void note(Fact fact) {
        facts = facts.with(fact);
    }

    synchronized Facts facts() {
        return facts;
    }

    synchronized Optional<Design> start() {
        return best.or(recalled::design);
    }

    synchronized List<Cut> handOverCuts() {
        return Stream.concat(recalled.cuts().stream(), cuts.stream()).toList();
    }

    synchronized Outcome stopped(StopReason reason) {
        return new Outcome.Stopped(reason, best, proven);
    }

    synchronized Outcome failed(String reason) {
        return new Outcome.Failed(reason, best, proven);
    }

    synchronized void found(Structure structure) {
        knownStructure = structure;
    }

    synchronized void refutedBy(Relaxed found) {
        refutation = Optional.of(found);
    }

    synchronized void forgetRefutation() {
        refutation = Optional.empty();
    }

    synchronized Optional<Relaxed> refutation() {
        return refutation;
    }

    synchronized void found(Conflict narrowed) {
        conflict = Optional.of(narrowed);
    }

    synchronized void settled(Outcome outcome, Warning stillUndone) {
        settled = outcome;
        undone = stillUndone;
    }

    /** The result as far as the job has come. */
    synchronized Result earlyResult(StopReason reason, Supplier<Structure> noStructure, Duration time) {
        warn(undone);
        return result(
                settled == null ? stopped(reason) : settled,
                Objects.requireNonNullElseGet(knownStructure, noStructure),
                time);
    }

    synchronized Result result(Outcome outcome, Structure structure, Duration time) {
        int optimality = (int)
                cuts.stream().filter(cut -> cut.kind() == Cut.Kind.OPTIMALITY).count();
        Result.CutCounts counts = new Result.CutCounts(
                optimality, cuts.size() - optimality, recalled.cuts().size());
        List<SolverId> modules = solvers.isEmpty() ? searches : solvers;
        return new Result(outcome, modules, structure, history, counts, time, warnings, conflict, newest());
    }

    /** The latest few cuts of each kind for each subsystem. */
    private List<Cut> newest() {
        List<Cut> all = handOverCuts();
        Map<Integer, Integer> kept = new HashMap<>();
        Deque<Cut> newest = new ArrayDeque<>();
        for (int c = all.size() - 1; c >= 0; c--) {
            Cut cut = all.get(c);
            if (kept.merge(cut.kind() == Cut.Kind.OPTIMALITY ? cut.subsystem() : ~cut.subsystem(), 1, Integer::sum)
                    <= StoreSession.CUTS_TO_REUSE) {
                newest.addFirst(cut);
            }
        }
        return List.copyOf(newest);
    }
}
