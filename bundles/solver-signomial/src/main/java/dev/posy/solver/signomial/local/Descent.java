package dev.posy.solver.signomial.local;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Weights;
import dev.posy.api.program.SignedCost;
import dev.posy.api.tree.LogTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Goes downhill from a start. Each sum that must be large is replaced by its tangent monomial, which lies below it, so the program is geometric
 * and its designs are feasible. Until one is, all tangents may fall short by a factor σ, at the price of a power of σ.
 */
final class Descent {
    /** A feasible design, and whether the descent ended there since no small move improves it. The weights are for the signomial program. */
    record End(double[] logs, Weights weights, boolean converged) {}

    private static final double FIRST_PENALTY = 8;
    private static final double MOST_PENALTY = 3e4;
    private static final double MOST_LEAD = 6;

    /** Where a program has no optimum, its variables may move by this much in logarithms. */
    private static final double STRIDE = 4;

    /** The logarithm of a value that a variable has run off to. */
    static final double FAR = 100;

    private final Problem problem;
    private final Program program;
    private final boolean choicesStay;
    private final List<Tangent> tangents;
    private final List<LogTerm> ownCosts;
    private final Collection<List<Tangent>> groups;
    private double[] logs;
    private double penalty = FIRST_PENALTY;
    private boolean hard;
    private boolean leading;
    private int steps;
    private @Nullable Result last;

    /** @param start has NaN for a variable that it says nothing of */
    Descent(Problem problem, double[] start, boolean choicesStay) {
        this.problem = problem;
        this.choicesStay = choicesStay;
        program = problem.program;
        ownCosts = problem.costs();
        // An objective of either sign is measured from its value at the start, so that must be a whole point.
        logs = Arrays.stream(start)
                .map(log -> Double.isNaN(log) && problem.signed.isPresent() ? 0 : log)
                .toArray();
        if (choicesStay) {
            program.choices()
                    .forEach((j, choice) ->
                            logs[j] = Math.log(choice.nearest(Double.isNaN(logs[j]) ? 1 : Math.exp(logs[j]))));
        }
        double share = 1.0 / Math.max(1, problem.sums.size() / 8);
        tangents = problem.sums.stream()
                .map(sum -> new Tangent(sum, problem.termsOf(sum.constraint()), share))
                .toList();
        groups = tangents.stream()
                .collect(Collectors.groupingBy(tangent -> program.label(program.firstTerm(tangent.sum.constraint()))))
                .values();
        // A sum's shares do not depend on its own helper.
        problem.sums.stream()
                .filter(sum -> !sum.isEquality() && Double.isNaN(logs[sum.helper()]))
                .forEach(sum -> logs[sum.helper()] = 0);
        logs = problem.settled(logs);
        hard = problem.isFeasible(logs);
        see();
        tangents.forEach(tangent -> tangent.advance(0));
    }

    /** The last point, which may not be feasible. */
    double[] point() {
        return logs;
    }

    /** Empty if it finds no feasible design. It ends when the next step could gain no more than about a tolerance. */
    Optional<End> run(double tolerance, int mostSteps) {
        End end = null;
        double gap = Math.max(tolerance, hard ? 1e-6 : 1e-4);
        for (int step = 0; step < mostSteps && penalty <= MOST_PENALTY; step++) {
            double before = problem.objective.valueAt(logs);
            double relative = problem.signed.isPresent() && Double.isFinite(before)
                    ? Math.max(1e-4, Math.abs(before) / problem.objective.scaleAt(logs))
                    : 1;
            boolean exact = tangents.stream().anyMatch(tangent -> tangent.sum.isEquality());
            Step taken = step(Math.max(1e-10, Math.min(exact ? 1e-9 : 1, gap * relative / 4)))
                    .orElse(null);
            if (taken == null
                    || (leading
                            && end != null
                            && problem.objective.valueAt(taken.logs)
                                    > problem.objective.valueAt(end.logs) + gap * Math.abs(before))) {
                if (!leading && !hard) {
                    break;
                }
                hard = leading;
                leading = false;
                tangents.forEach(tangent -> tangent.advance(0));
                continue;
            }
            logs = taken.logs;
            see();
            double gain = tangents.stream()
                                    .mapToDouble(tangent -> tangent.weight * tangent.slack())
                                    .sum()
                            / relative
                    + (problem.signed.isPresent()
                            ? Math.abs(problem.objective.valueAt(logs) - before)
                                    / (relative * problem.objective.scaleAt(logs))
                                    / 20
                            : 0);
            boolean feasible = problem.incumbent.offer(logs);
            if (feasible) {
                end = new End(logs, taken.weights, !taken.boxed && gain <= tolerance / 10 && gap <= tolerance);
            }
            if ((feasible && Objects.requireNonNull(end).converged)
                    || Arrays.stream(logs).limit(program.variables().size()).anyMatch(Double::isNaN)
                    || hasRunOff()) {
                break;
            }
            gap = Math.max(tolerance, Math.min(gap, gain <= 1e-5 ? 0 : gain / 30));
            penalty *= !hard && taken.shortfall > 1e-6 && gain < 0.05 * penalty * taken.shortfall ? 4 : 1;
            lead(feasible && hard);
            hard |= feasible;
        }
        return Optional.ofNullable(end);
    }

    boolean hasRunOff() {
        return IntStream.range(0, logs.length).anyMatch(j -> !program.isHelper(j) && Math.abs(logs[j]) > FAR);
    }

    private void see() {
        for (Tangent tangent : tangents) {
            if (problem.isObjective(tangent.sum)) {
                tangent.terms.set(tangent.terms.size() - 1, level(1));
            }
            tangent.see(logs);
        }
    }

    /** With f = P − Q at the design, (P + a)/(Q + b) is 1 there for a = max(0, −f) and b = max(0, f), and less where f is. This is a/h or b/h. */
    private LogTerm level(double sign) {
        double value = sign * problem.objective.valueAt(logs);
        return LogTerm.variable(problem.signed.orElseThrow().helper())
                .pow(-1)
                .plus(value > 0 ? Math.log(value) : Double.NEGATIVE_INFINITY);
    }

    /** The shares creep towards their limit, so each subsystem's next tangents are taken where Anderson's method expects that to be. */
    private void lead(boolean allowed) {
        steps = allowed ? steps + 1 : 0;
        leading = false;
        for (List<Tangent> group : groups) {
            double[] sums = new double[2];
            group.forEach(tangent -> tangent.addTo(sums));
            double lead = steps > 0 && sums[1] > 0 ? Math.max(0, Math.min(MOST_LEAD, -sums[0] / sums[1])) : 0;
            leading |= lead > 0;
            group.forEach(tangent ->
                    tangent.advance(problem.isObjective(tangent.sum) && tangent.terms.size() == 2 ? 0 : lead));
        }
    }

    /** A settled point, whether it was held back by a box, and log σ. */
    private record Step(double[] logs, Weights weights, boolean boxed, double shortfall) {}

    private Optional<Step> step(double gap) {
        for (boolean boxed : new boolean[] {false, true}) {
            Inner inner = new Inner(boxed);
            Result result = problem.solve(inner.built, gap, boxed ? null : last);
            if (result.outcome() instanceof Outcome.Infeasible && !boxed) {
                return Optional.empty();
            }
            Optional<Weights> weights = result.outcome().proven().map(Bound::weights);
            double[] point = result.outcome().best().map(Design::logs).orElse(null);
            if (point != null && weights.isPresent() && (boxed || !jumps(point))) {
                last = result;
                return Optional.of(new Step(
                        problem.settled(point),
                        inner.weightsOf(weights.get(), point),
                        boxed,
                        hard ? 0 : point[logs.length]));
            }
        }
        return Optional.empty();
    }

    /** A cost that is only approached sends a variable far out, where the tangents say nothing. */
    private boolean jumps(double[] point) {
        return IntStream.range(0, logs.length)
                .anyMatch(j ->
                        !program.isHelper(j) && Math.abs(point[j] - (Double.isNaN(logs[j]) ? 0 : logs[j])) > FAR / 2);
    }

    /** The geometric program of one step. */
    private final class Inner {
        final Program built;
        private final IdentityHashMap<Tangent, Integer> rows = new IdentityHashMap<>();
        private final IdentityHashMap<Tangent, Integer> penaltyTerms = new IdentityHashMap<>();
        private final int costTerms;
        private LogTerm sigma = LogTerm.constant(0);

        Inner(boolean boxed) {
            Variant variant = new Variant(program, this::replacements);
            double logCost = problem.signed.isPresent() ? 0 : program.logCost(logs);
            List<LogTerm> costs = costs();
            costTerms = costs.size();
            for (int t = 0; t < costs.size(); t++) {
                variant.cost(problem.signed.isPresent() ? 0 : t, priced(costs.get(t)));
            }
            for (Tangent tangent : tangents) {
                int k = tangent.sum.constraint();
                if (!tangent.sum.isEquality()) {
                    rows.put(tangent, k);
                } else if (Double.isNaN(logCost) || Double.isNaN(problem.objective.valueAt(logs))) {
                    rows.put(
                            tangent,
                            variant.require(k, List.of(tangent.shortfall().times(sigma, -1))));
                } else {
                    // The sum is at most 1, and its tangent below that. A penalty presses both up to 1.
                    penaltyTerms.put(tangent, costTerms + penaltyTerms.size());
                    variant.cost(
                            program.firstTerm(k),
                            priced(tangent.shortfall().plus(logCost + Math.log(tangent.penalty))));
                }
            }
            if (!hard) {
                variant.require(-1, List.of(sigma.pow(-1)));
            }
            for (int j = 0; boxed && j < logs.length; j++) {
                double stride = program.isHelper(j) ? Double.NaN : Double.isNaN(logs[j]) ? FAR / 4 : STRIDE;
                variant.confine(
                        -1,
                        LogTerm.variable(j),
                        (Double.isNaN(logs[j]) ? 0 : logs[j]) - stride,
                        (Double.isNaN(logs[j]) ? 0 : logs[j]) + stride);
            }
            built = variant.build(choicesStay ? logs : null);
        }

        private LogTerm priced(LogTerm cost) {
            return hard ? cost : cost.times(sigma, penalty);
        }

        private List<LogTerm> costs() {
            if (problem.signed.isEmpty()) {
                return ownCosts;
            }
            List<LogTerm> costs = new ArrayList<>(problem.side(0));
            LogTerm level = level(-1);
            if (Double.isFinite(level.offset()) || costs.isEmpty()) {
                costs.add(
                        Double.isFinite(level.offset())
                                ? level
                                : LogTerm.variable(problem.signed.orElseThrow().helper())
                                        .pow(-1));
            }
            return costs;
        }

        private Map<Integer, List<LogTerm>> replacements(Variant variant) {
            sigma = hard ? sigma : variant.newVariable();
            Map<Integer, List<LogTerm>> replaced = new HashMap<>();
            problem.signed.ifPresent(cost -> replaced.put(cost.constraint(), List.of()));
            tangents.stream()
                    .filter(tangent -> !tangent.sum.isEquality())
                    .forEach(tangent -> replaced.put(
                            tangent.sum.constraint(),
                            List.of(tangent.shortfall().times(sigma, problem.isObjective(tangent.sum) ? 0 : -1))));
            return replaced;
        }

        /** A tangent's weight goes to the terms of its sum by their shares, with the opposite sign. It also sets the next penalty. */
        Weights weightsOf(Weights found, double[] point) {
            double share = IntStream.range(0, costTerms).mapToDouble(found::get).sum();
            double[] own = new double[program.termCount()];
            for (int k = -1; k < program.constraints().size(); k++) {
                int from = k < 0 ? 0 : program.firstTerm(k);
                int there = k < 0 ? 0 : built.firstTerm(k);
                for (int t = 0; t < Math.min(program.firstTerm(k + 1) - from, built.firstTerm(k + 1) - there); t++) {
                    own[from + t] = found.get(there + t) / share;
                }
            }
            for (Tangent tangent : tangents) {
                int k = tangent.sum.constraint();
                Integer term = penaltyTerms.get(tangent);
                tangent.weight =
                        (term == null ? found.ofConstraint(built, rows.getOrDefault(tangent, k)) : found.get(term))
                                / share;
                double[] shares = tangent.shares();
                for (int t = 0; t < shares.length; t++) {
                    int i = program.firstTerm(k) + t;
                    own[i] = (tangent.sum.isEquality() ? own[i] : 0) - tangent.weight * shares[t];
                }
                if (term != null) {
                    adjustPenalty(tangent, found.ofConstraint(built, k) / share, program.logConstraint(k, point));
                }
            }
            problem.signed.ifPresent(cost -> rescale(own, found, share, cost, problem.settled(point)));
            return Weights.of(own);
        }

        /** What the penalty has beyond the equality's own price only slows the descent. */
        private void adjustPenalty(Tangent tangent, double excess, double logSum) {
            double price = tangent.weight - excess;
            tangent.penalty = logSum < -1e-8
                    ? Math.min(MOST_PENALTY, 4 * tangent.penalty)
                    : Math.max(
                            tangent.penalty / 4, Math.max(price, 0) + 0.3 * Math.abs(price) + 0.02 / tangents.size());
        }

        /** The ratio changes by df/(P + a), and the program's cost by df/|f|. */
        private void rescale(double[] own, Weights found, double share, SignedCost cost, double[] at) {
            int first = program.firstTerm(cost.constraint());
            int count = program.firstTerm(cost.constraint() + 1) - first;
            IntStream.range(0, count).forEach(t -> own[first + t] = t < count - 1 ? found.get(t) / share : 0);
            double factor = problem.objective.scaleAt(at)
                    / Math.max(Math.abs(problem.objective.valueAt(at)), 1e-12 * problem.objective.scaleAt(at));
            Arrays.setAll(own, i -> i == 0 ? 1 : factor * own[i]);
        }
    }
}
