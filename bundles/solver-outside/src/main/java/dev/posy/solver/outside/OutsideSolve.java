package dev.posy.solver.outside;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Warning;
import dev.posy.api.job.LocalOptimum;
import dev.posy.api.program.Objective;
import dev.posy.api.program.SignedCost;
import dev.posy.api.search.Search;
import dev.posy.api.text.Wording;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** The paper's relaxation, with each function as a subsystem that gives only cuts. A round is one batch of calls. */
final class OutsideSolve {
    /** Rounds on end that close less than a hundredth of the gap. */
    private static final int MOST_IDLE_ROUNDS = 40;

    /** Shares of an input's range. They have no simple ratio, so that no period fits both. */
    private static final double FIRST_PROBE = 0.25;

    private static final double LAST_PROBE = 0.11;
    private static final double FIRST_RADIUS = 0.25;
    private static final double LEAST_RADIUS = 1e-6;
    private static final double WHOLE_RANGE = 30;

    /** How much of the gap the error of a new cut may take. */
    private static final double ERROR_SHARE = 0.25;

    private final Search.Task task;
    private final Program program;
    private final double gap;
    private final Caller caller;
    private final Trials trials;
    private Optional<Design> best = Optional.empty();
    private Optional<Bound> bound = Optional.empty();

    /** The logarithms of the design that the next trial starts from. */
    private double[] around;

    /** The least cost that the cuts have let a trial expect. Unlike a bound, it is known with signomials and behind fences too. */
    private double expected;

    /** Whether the functions are new, so that their convexity is to be probed before a proof rests on it. */
    private boolean untested;

    OutsideSolve(Search.Task task) {
        this.task = task;
        program = task.program();
        gap = Math.max(task.options().gap(), Search.SMALLEST_GAP);
        caller = new Caller(program, task.calls(), gap / 10);
        trials = new Trials(task, caller, gap);
        around = new double[program.variables().size()];
    }

    Outcome run() {
        Outcome outcome;
        try {
            outcome = begin().or(this::closeIn).orElseGet(this::descend);
        } catch (Search.Halt halt) {
            outcome = new Outcome.Stopped(halt.reason(), best, proof());
        } catch (Caller.Exhausted exhausted) {
            outcome = new Outcome.Failed(String.valueOf(exhausted.getMessage()), best, proof());
        }
        task.note(caller.tangents());
        caller.failures().forEach(task::warn);
        caller.contradiction().ifPresent(calls -> task.warn(new Warning("not-convex", calls)));
        if (outcome.proven().isPresent() || (outcome instanceof Outcome.Infeasible && caller.hasCuts())) {
            task.warn(new Warning(
                    "assumes-convex",
                    "the proof assumes that "
                            + Wording.list(caller.functions.keySet().stream()
                                    .map(samples -> "'" + samples.name + "'")
                                    .toList())
                            + (caller.functions.size() == 1 ? " is" : " are")
                            + " convex in logarithms, which no call contradicts"));
        }
        return outcome;
    }

    /** Present if the rest of the model has no design. */
    private Optional<Outcome> begin() {
        caller.recall();
        best = task.best();
        if (best.isPresent()) {
            around = best.get().logs();
        } else {
            Program central = Master.nearestToStart(program, caller.uses);
            Outcome start = task.solve(central, 1e-6, null).outcome();
            if (start instanceof Outcome.Infeasible proof) {
                return Optional.of(task.infeasible(central, proof));
            }
            start.best().ifPresent(design -> around = own(design));
        }
        untested = !caller.hasCuts();
        caller.begin(around);
        offer(around);
        if (untested) {
            caller.probe(around, FIRST_PROBE);
        }
        return Optional.empty();
    }

    /** Empty once a function is seen not to be convex. */
    private Optional<Outcome> closeIn() {
        boolean smooth = true;
        double left = Double.POSITIVE_INFINITY;
        for (int idle = 0; caller.contradiction().isEmpty(); ) {
            Trials.Solved relaxed = trials.underCuts(around, false);
            relaxed.outcome()
                    .proven()
                    .filter(found -> found.value() >= proof().map(Bound::value).orElse(0.0) * Math.exp(-gap / 10))
                    .ifPresent(found -> bound = Optional.of(new Bound(found.value(), trials.own(found.weights()))));
            if (relaxed.outcome() instanceof Outcome.Infeasible proof && best.isEmpty()) {
                return Optional.of(task.infeasible(relaxed.master(), proof));
            } else if (relaxed.outcome() instanceof Outcome.Unbounded ray && best.isPresent()) {
                return Optional.of(
                        new Outcome.Unbounded(best.get(), ray.direction().subList(0, around.length)));
            } else if (gapLeft() <= gap && untested) {
                untested = false;
                caller.probe(around, LAST_PROBE);
                continue;
            } else if (gapLeft() <= gap) {
                return Optional.of(new Outcome.Optimal(best.orElseThrow(), bound.orElseThrow()));
            }
            Optional<Design> lowest = (caller.failures().isEmpty() ? relaxed : trials.underCuts(around, true))
                    .outcome()
                    .best();
            expected = lowest.map(Design::cost).orElse(0.0);
            if (locate() > allowedError()) {
                continue;
            }
            idle = promised() < 0.99 * left ? 0 : idle + 1;
            left = Math.min(left, promised());
            double before = bestCost();
            int made = caller.made();
            Optional<Design> guess = (smooth ? trials.smooth(around) : Optional.<Design>empty()).filter(this::promises);
            guess.or(() -> lowest.flatMap(design -> trials.inside(around, own(design)))
                            .filter(this::promises))
                    .or(() -> lowest.filter(this::promises))
                    .ifPresent(design -> tryOut(design, true));
            if (idle == MOST_IDLE_ROUNDS || (guess.isEmpty() && caller.made() == made && bestCost() == before)) {
                // The cuts lie below the best design, so a master that finds nothing as cheap is at fault.
                return Optional.of(unproven(Math.abs(Math.log(before / expected)) <= gap
                        && relaxed.outcome().proven().filter(this::isRefuted).isEmpty()));
            }
            // A guess that was not borne out is followed by the cuts' own optimum, with which the method must converge.
            smooth = guess.isEmpty()
                    || (caller.made() > made
                            && (best.isEmpty()
                                    ? idle % 3 != 2
                                    : before - bestCost()
                                                    >= 0.1
                                                            * (before
                                                                    - guess.get()
                                                                            .cost())
                                            || caller.completed(own(guess.get()))
                                                    .isEmpty()));
        }
        return Optional.empty();
    }

    /** Goes downhill from the best design, within a distance that grows with success. Smooth guesses serve until one fails. */
    private Outcome descend() {
        double radius = FIRST_RADIUS;
        boolean smooth = true;
        for (int idle = 0; radius > LEAST_RADIUS && idle < MOST_IDLE_ROUNDS; idle++) {
            best.ifPresent(design -> around = design.logs());
            expected = bestCost();
            takeDifferences(around);
            Optional<Design> guess = smooth ? trials.within(radius, around).filter(this::promises) : Optional.empty();
            Optional<Design> trial =
                    guess.isPresent() ? guess : trials.bundled(radius, around).filter(this::promises);
            if (best.isPresent() && trial.isEmpty()) {
                return unproven(true);
            }
            double before = bestCost();
            expected = trial.map(Design::cost).orElse(0.0);
            trial.ifPresent(design -> tryOut(design, false));
            boolean gained = bestCost() < before;
            smooth = best.isEmpty() || (gained && guess.isPresent());
            idle = gained ? 0 : idle;
            radius = gained || trial.isEmpty()
                    ? Math.min(2 * radius, WHOLE_RANGE)
                    : best.isEmpty() ? radius : radius / 2;
        }
        return unproven(radius <= LEAST_RADIUS);
    }

    private boolean promises(Design trial) {
        return trial.cost() < bestCost() * Math.exp(-gap / 3);
    }

    private void tryOut(Design trial, boolean mayShare) {
        double[] logs = own(trial);
        caller.evaluate(logs, mayShare);
        offer(logs);
        around = best.filter(design -> caller.completed(logs).isPresent())
                .map(Design::logs)
                .orElse(logs);
        if (gapLeft() > gap) {
            takeDifferences(logs);
        }
        caller.uses.forEach(use -> use.surround(logs));
        task.report(proof().map(Bound::value).orElse(0.0), best);
    }

    /** A cut's error must also be well within what this trial misses its constraints by, or the next would miss them as much. */
    private void takeDifferences(double[] logs) {
        double missed = caller.completed(logs)
                .map(this::settled)
                .map(program::violation)
                .filter(violation -> violation > Design.TOLERANCE)
                .orElse(Double.POSITIVE_INFINITY);
        locate();
        caller.takeDifferences(logs, Math.min(allowedError(), ERROR_SHARE * missed));
    }

    private double allowedError() {
        return Math.min(Caller.ROUGH, ERROR_SHARE * promised() / Math.max(1, trials.leverage()));
    }

    /** The smaller the gap, the nearer the optimum, and the less a slope's error matters. Returns the most that a cut rises by. */
    private double locate() {
        double[] logs = best.map(Design::logs).orElse(around);
        double rise = 0;
        for (Use use : caller.uses) {
            rise = Math.max(rise, use.locate(logs, promised()));
        }
        return rise;
    }

    private void offer(double[] trial) {
        caller.completed(trial).stream()
                .flatMap(logs -> Stream.concat(Stream.of(logs), trials.adjusted(logs).stream()))
                .map(this::settled)
                // The first design may be a bare guess, which heeds no choice.
                .filter(logs -> program.violation(logs) <= Design.TOLERANCE && program.meetsChoices(logs))
                .map(logs -> Design.of(program, logs))
                .forEach(design -> best = design.cost() < bestCost() ? Optional.of(design) : best);
    }

    /** An objective of either sign follows from the rest of a design. */
    private double[] settled(double[] design) {
        double[] logs = new Objective(program).settled(design);
        for (SignedCost cost : program.extras(SignedCost.class)) {
            logs[cost.helper()] += program.logConstraint(cost.constraint() + 1, logs);
        }
        return logs;
    }

    private Outcome unproven(boolean local) {
        caller.requireAlive();
        if (!local || best.isEmpty()) {
            return new Outcome.Failed(
                    best.isEmpty()
                            ? "no feasible design was found, though there may be one"
                            : "further calls no longer close the gap",
                    best,
                    proof());
        }
        task.note(new LocalOptimum(trials.weights()));
        return new Outcome.Failed(
                caller.contradiction().isPresent()
                        ? "A better design may lie elsewhere, since a function is not convex in logarithms."
                        : caller.failures().isEmpty()
                                ? "The rest of the model has no proof, so a better design may lie elsewhere."
                                : "A better design may lie where a function gives no value.",
                best,
                proof());
    }

    private Optional<Bound> proof() {
        return bound.filter(any -> caller.contradiction().isEmpty()).filter(found -> !isRefuted(found));
    }

    /** A design may cost less than a true bound only by its tolerance, at the price of each constraint. */
    private boolean isRefuted(Bound claim) {
        double prices = Arrays.stream(claim.weights().toArray()).map(Math::abs).sum();
        return Math.log(claim.value() / bestCost()) > prices * Design.TOLERANCE;
    }

    /** The gap between the best design and what the cuts expect, but no less than is asked for. */
    private double promised() {
        return best.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(gap, Math.log(bestCost() / expected));
    }

    private double gapLeft() {
        return Math.log(bestCost() / proof().map(Bound::value).orElse(0.0));
    }

    private double bestCost() {
        return best.map(Design::cost).orElse(Double.POSITIVE_INFINITY);
    }

    private double[] own(Design ofMaster) {
        return Arrays.copyOf(ofMaster.logs(), around.length);
    }
}
