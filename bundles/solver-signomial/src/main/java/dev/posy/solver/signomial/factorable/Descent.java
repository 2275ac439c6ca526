package dev.posy.solver.signomial.factorable;

import dev.posy.api.factorable.Allowed;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import dev.posy.kernel.simplex.Basis;
import dev.posy.kernel.simplex.LinearProgram;
import dev.posy.solver.signomial.factorable.relaxation.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Successive linear programming with move limits, at fixed values of the discrete variables. A variable's limit halves when it turns back.
 * One that is above zero and stands in products moves in its logarithm.
 */
final class Descent {
    /**
     * Where it has ended.
     *
     * @param weights by the program's constraint
     * @param runaways the steps of the variables that have run off
     */
    record End(double[] values, boolean settled, Map<Integer, Double> weights, List<Integer> runaways) {}

    private static final int MOST_MOVES = 300;
    private static final double WIDEST_IN_LOGARITHMS = 4;

    /** A variable that is this many times its limits or its unit has run off. */
    private static final double FAR = 1e30;

    private final Graph graph;
    private final Designs designs;
    private final boolean[] harmful;
    private final BooleanSupplier wanted;
    private final int[] variables;
    private final List<Formulas.Requirement> requirements = new ArrayList<>();

    /** The least and the most of each variable, and the requirement that gives that. */
    private final double[][] ends;

    private final Formulas.@Nullable Requirement[][] limits;
    private final boolean[] logarithmic;
    private final boolean[] geometric;
    private final double[] units;
    private final double[] reach;
    private final double[] lastMove;
    private double[] values;
    long effort;

    Descent(Graph graph, Designs designs, boolean[] harmful, double[] start, BooleanSupplier wanted) {
        this.graph = graph;
        this.designs = designs;
        this.harmful = harmful;
        this.wanted = wanted;
        values = start;
        int count = start.length;
        variables = graph.formulas.unknowns().stream()
                .mapToInt(Formulas.Unknown::step)
                .filter(s -> !graph.isDiscrete[s])
                .toArray();
        ends = new double[2][count];
        limits = new Formulas.Requirement[2][count];
        for (int s : variables) {
            ends[0][s] = graph.allowed[s].least() > 0 ? Allowed.LEAST_POSITIVE : graph.allowed[s].least();
            ends[1][s] = Double.POSITIVE_INFINITY;
        }
        graph.formulas.requirements().stream()
                .filter(requirement -> requirement.applies(start))
                .forEach(this::add);
        logarithmic = new boolean[count];
        geometric = new boolean[count];
        for (int s = 0; s < count; s++) {
            logarithmic[s] = graph.is(s, Operation.Kind.VARIABLE) && graph.logColumn[s] >= 0 && ends[0][s] > 0;
            geometric[s] = logarithmic[s]
                    || (graph.is(s, Operation.Kind.SUM)
                            ? Arrays.stream(graph.steps[s].operands()).anyMatch(x -> geometric[x])
                            : graph.isCurved(s) && !graph.isDiscrete[s] && graph.logColumn[s] >= 0);
        }
        units = new double[count];
        reach = new double[count];
        lastMove = new double[count];
    }

    /** One that has a single continuous variable, and is linear in it, is a limit. */
    private void add(Formulas.Requirement requirement) {
        Operation sum = graph.steps[requirement.step()];
        int[] own = IntStream.range(0, sum.operands().length)
                .filter(k -> !graph.isDiscrete[sum.operands()[k]])
                .toArray();
        if (own.length == 1 && graph.is(sum.operands()[own[0]], Operation.Kind.VARIABLE)) {
            int s = sum.operands()[own[0]];
            double rest = sum.numbers()[sum.operands().length];
            for (int k = 0; k < sum.operands().length; k++) {
                rest += k == own[0] ? 0 : sum.numbers()[k] * values[sum.operands()[k]];
            }
            double end = 0 - rest / sum.numbers()[own[0]];
            for (int side = 0; side < 2; side++) {
                if ((requirement.equality() || (sum.numbers()[own[0]] > 0) == (side == 1))
                        && (side == 1 ? end < ends[1][s] : end >= ends[0][s])) {
                    ends[side][s] = end;
                    limits[side][s] = requirement;
                }
            }
        } else if (own.length > 0) {
            requirements.add(requirement);
        }
    }

    /** {@code firstReach} is a share of each variable's size. Empty if no point near the start has values. */
    Optional<End> run(double firstReach) {
        for (int s : variables) {
            reach[s] = firstReach;
        }
        if (Arrays.stream(variables).anyMatch(s -> ends[0][s] > ends[1][s] + Designs.TOLERANCE * Math.abs(ends[1][s]))
                || !move(new double[values.length])) {
            return Optional.empty();
        }
        Basis basis = null;
        double lastRest = Double.POSITIVE_INFINITY;
        for (int moves = 0; ; moves++) {
            Linearisation linear = linearise();
            LinearProgram.Vertex end = linear.solve(basis == null ? linear.firstBasis() : basis, wanted);
            basis = end.basis();
            effort += (long) (end.duals().length + end.point().length) * (end.iterations() + 8);
            double longest = Arrays.stream(variables)
                    .mapToDouble(s -> Math.abs(end.point()[s]) / units[s])
                    .max()
                    .orElse(0);
            boolean feasible = designs.isFeasible(values);
            boolean rests = longest < 1e-11
                    || (feasible
                            ? linear.gainOf(end.point()) <= 1e-10 * linear.size
                            : longest < 1e-8 && isMissing(end));
            double objective = values[graph.formulas.objective()];
            // The limits can close in before the bottom of a narrow valley, so then they are opened for as long as that
            // gains.
            boolean settled =
                    rests && (!feasible || isStationary(end, linear.size) || objective > lastRest - 1e-8 * linear.size);
            List<Integer> runaways = Arrays.stream(variables)
                    .filter(s -> Math.abs(values[s]) > FAR * designs.widthOf(s))
                    .boxed()
                    .toList();
            if (settled
                    || moves == MOST_MOVES
                    || !runaways.isEmpty()
                    || !wanted.getAsBoolean()
                    || (!rests && !move(end.point()))) {
                return Optional.of(new End(values, settled && feasible, weights(linear, end), runaways));
            } else if (rests) {
                lastRest = objective;
                Arrays.stream(variables).forEach(s -> reach[s] = Math.max(reach[s], 1e-2));
            }
        }
    }

    private Linearisation linearise() {
        for (int s : variables) {
            units[s] = logarithmic[s]
                    ? values[s]
                    : Math.max(Math.abs(values[s]), Math.min(designs.widthOf(s), 10 * designs.typical()[s]));
        }
        Linearisation linear = new Linearisation(graph, harmful, geometric, requirements, values, units);
        for (int s : variables) {
            linear.allow(
                    s,
                    Math.max(-reach[s] * units[s], Math.min(0, roomOf(s, 0))),
                    Math.min(reach[s] * units[s], Math.max(0, roomOf(s, 1))));
        }
        return linear;
    }

    private double roomOf(int variable, int side) {
        double end = ends[side][variable];
        return logarithmic[variable] ? values[variable] * Math.log(end / values[variable]) : end - values[variable];
    }

    private boolean isMissing(LinearProgram.Vertex end) {
        return Arrays.stream(end.point(), values.length, end.point().length).anyMatch(miss -> miss > Designs.TOLERANCE);
    }

    /** Whether only the variables' own limits have prices. */
    private boolean isStationary(LinearProgram.Vertex end, double size) {
        return Arrays.stream(variables)
                .allMatch(s -> Math.abs(end.reducedCosts()[s]) * units[s] <= 1e-3 * size || isAtLimit(s, end));
    }

    private boolean isAtLimit(int variable, LinearProgram.Vertex end) {
        return Math.abs(roomOf(variable, end.reducedCosts()[variable] > 0 ? 0 : 1))
                <= Math.min(reach[variable], 1e-6) * units[variable];
    }

    /** Takes as much of a move as leaves every step a value. Returns whether any does. */
    private boolean move(double[] changes) {
        for (double share = 1; share > 1e-6; share /= 2) {
            double[] next = values.clone();
            for (int s : variables) {
                double moved = changes[s] == 0
                        ? values[s]
                        : logarithmic[s]
                                ? values[s] * Math.exp(share * changes[s] / values[s])
                                : values[s] + share * changes[s];
                next[s] = Math.max(
                        ends[0][s], Math.min(ends[1][s], Math.abs(moved) < 1e-12 * Math.abs(values[s]) ? 0 : moved));
            }
            if (graph.formulas.evaluate(next)) {
                values = next;
                for (int s : variables) {
                    adapt(s, changes[s] == 0 ? 0 : changes[s] / units[s], share);
                }
                return true;
            }
        }
        return false;
    }

    private void adapt(int variable, double move, double share) {
        if (Math.abs(move) >= 0.99 * reach[variable]) {
            double factor = move * lastMove[variable] < 0 ? 0.4 : lastMove[variable] == 0 ? 1 : 1.3;
            reach[variable] =
                    Math.min(logarithmic[variable] ? WIDEST_IN_LOGARITHMS : 10, share * factor * reach[variable]);
        } else if (move * lastMove[variable] < 0 && Math.abs(move) > 0.25 * reach[variable]) {
            reach[variable] *= 0.7;
        }
        lastMove[variable] = move;
    }

    private Map<Integer, Double> weights(Linearisation linear, LinearProgram.Vertex end) {
        Formulas formulas = graph.formulas;
        double[] sizes = formulas.sizes(values);
        Map<Integer, Double> weights = new HashMap<>();
        for (int r = 0; r < requirements.size(); r++) {
            weights.put(
                    requirements.get(r).constraint(),
                    linear.multiplier(r, end) * formulas.weightOf(requirements.get(r), values, sizes));
        }
        for (int s : variables) {
            Formulas.Requirement limit = limits[end.reducedCosts()[s] > 0 ? 0 : 1][s];
            if (limit != null && isAtLimit(s, end)) {
                Operation sum = graph.steps[limit.step()];
                double coefficient = sum.numbers()[Arrays.binarySearch(sum.operands(), s)];
                weights.put(
                        limit.constraint(),
                        0 - end.reducedCosts()[s] / coefficient * formulas.weightOf(limit, values, sizes));
            }
        }
        formulas.kinks().forEach((kink, constraint) -> weights.put(constraint, linear.share(kink, end)));
        return weights;
    }
}
