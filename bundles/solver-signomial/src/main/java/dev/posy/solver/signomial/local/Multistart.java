package dev.posy.solver.signomial.local;

import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.job.LocalOptimum;
import dev.posy.api.program.Objective;
import dev.posy.api.search.Search;
import dev.posy.api.text.Wording;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Descends from a few starts before the tree, and from its points later. A round is one descent from a start. */
public final class Multistart implements Heuristic {
    private static final int MOST_STARTS = 16;
    private static final int STEPS_OF_A_TRIAL = 40;
    private static final int MOST_STEPS = 400;
    private static final double TRIAL_TOLERANCE = 1e-4;

    /** In terms of the programs that are solved. A large model has spent this on its first start. */
    private static final long EFFORT_FOR_STARTS = 60_000;

    private static final long EFFORT_FOR_A_BOUND = 60_000;

    /** A program with more terms is polished to the gap, and a smaller one as far as it goes. */
    private static final int LARGE = 2000;

    private static final String HOW_TO_PROVE =
            "A better design may lie elsewhere, since the model has signomials. --global searches until it has a proof.";

    private final Search.Task task;
    private final Incumbent incumbent;
    private final Program program;
    private final Problem problem;
    private final double gap;
    private final boolean global;
    private final boolean large;
    private Descent.@Nullable End end;
    private @Nullable Design polished;
    private double[] lastPoint = {};

    public Multistart(Search.Task task, Incumbent incumbent) {
        this.task = task;
        this.incumbent = incumbent;
        program = task.program();
        problem = new Problem(task, incumbent);
        gap = Math.max(task.options().gap(), Search.SMALLEST_GAP);
        global = task.options().global();
        large = program.termCount() > LARGE;
    }

    /** With no proof asked for, the tree gets a brief try. A large model gets its root alone, and only if no reversed sum binds. */
    @Override
    public long start() {
        Starts starts = new Starts(program);
        Optional<double[]> earlier = task.options()
                .warmStart()
                .flatMap(result -> result.outcome().best())
                .or(incumbent::best)
                .map(Design::logs)
                .filter(logs -> logs.length == program.variables().size());
        earlier.ifPresent(this::trial);
        if (earlier.isEmpty() || !(large || global) || incumbent.best().isEmpty()) {
            trial(starts.first());
        }
        long each = problem.effort();
        double[] first = lastPoint;
        for (int start = 1;
                start < MOST_STARTS
                        && ((!global && problem.effort() + each <= EFFORT_FOR_STARTS)
                                || (incumbent.best().isEmpty() && start < 4));
                start++) {
            trial(starts.next(incumbent.best().map(Design::logs).orElse(first)));
        }
        if (!global) {
            finish();
        }
        if (!runaways().isEmpty()) {
            return 0;
        }
        return global ? Long.MAX_VALUE : !large ? EFFORT_FOR_A_BOUND : isSomeSumBinding() ? 0 : 1;
    }

    private boolean isSomeSumBinding() {
        return problem.sums.stream().anyMatch(sum -> weights().ofConstraint(program, sum.constraint()) < -gap);
    }

    /** Where a tree follows to the end, the choices are its work. Otherwise each step of a descent makes the best ones. */
    private void trial(double[] start) {
        descend(start, global, large ? gap : TRIAL_TOLERANCE, large ? MOST_STEPS : STEPS_OF_A_TRIAL);
        incumbent.endRound(0);
    }

    @Override
    public double[] repair(double[] point) {
        return problem.settled(point);
    }

    @Override
    public void improve(double[] point) {
        if (runaways().isEmpty() && (global || !large)) {
            descend(point, true, Math.max(gap / 10, large ? 0 : TRIAL_TOLERANCE / 10), STEPS_OF_A_TRIAL);
        }
    }

    private void descend(double[] start, boolean choicesStay, double tolerance, int steps) {
        Descent descent = new Descent(problem, start, choicesStay);
        descent.run(tolerance, steps)
                .filter(found -> end == null || isBest(found, tolerance))
                .ifPresent(found -> {
                    end = found;
                    incumbent.price(found.weights());
                });
        lastPoint = descent.point();
    }

    private boolean isBest(Descent.End found, double tolerance) {
        double[] best = incumbent.best().orElseThrow().logs();
        Objective objective = problem.objective;
        return objective.valueAt(found.logs())
                <= objective.valueAt(best)
                        + Math.max(tolerance * Math.abs(objective.valueAt(best)), 1e-9 * objective.scaleAt(best));
    }

    /** Polishes the best design, which also gives its weights. */
    @Override
    public void finish() {
        Design best = incumbent.best().orElse(null);
        if (best == null || !runaways().isEmpty()) {
            return;
        }
        if (!best.equals(polished) && !(large && end != null && end.converged() && isBest(end, gap))) {
            end = null;
            descend(best.logs(), global, large ? gap : Math.min(gap, 1e-8), MOST_STEPS);
            polished = incumbent.best().orElseThrow();
        }
        incumbent.price(weights());
        if (end == null) {
            task.warn(
                    new Warning(
                            "no-prices",
                            "no descent could be made from the best design, so its sensitivities and prices are given as zero"));
        }
    }

    private List<String> runaways() {
        double[] logs = incumbent.best().map(Design::logs).orElse(new double[0]);
        return IntStream.range(0, logs.length)
                .filter(j -> !program.isHelper(j) && Math.abs(logs[j]) > Descent.FAR)
                .mapToObj(j -> program.variables().get(j) + (logs[j] > 0 ? " grows" : " shrinks"))
                .toList();
    }

    private Weights weights() {
        return end == null ? Weights.of(new double[program.termCount()]) : end.weights();
    }

    @Override
    public Optional<String> whyUnproven(boolean complete) {
        if (incumbent.best().isEmpty()) {
            return Optional.of("no feasible design was found, though there may be one; give the variables a 'start'"
                    + (global ? "" : ", or use --global, which finds one or proves that there is none"));
        } else if (!runaways().isEmpty()) {
            return Optional.of("the objective keeps improving as " + Wording.list(runaways()) + "; a limit is missing");
        } else if (!complete && (end == null || !end.converged())) {
            return Optional.of("the descent did not settle, so a small move may still improve this design");
        }
        task.note(new LocalOptimum(weights()));
        return Optional.of(
                complete
                        ? "The objective is so near zero that the bound can come no closer in proportion."
                        : global ? "The search could not close the gap; give each variable limits." : HOW_TO_PROVE);
    }
}
