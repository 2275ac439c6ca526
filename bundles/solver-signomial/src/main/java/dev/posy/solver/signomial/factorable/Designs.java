package dev.posy.solver.signomial.factorable;

import dev.posy.api.factorable.Allowed;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import dev.posy.solver.signomial.factorable.relaxation.Box;
import dev.posy.solver.signomial.factorable.relaxation.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The best design of a solve, as the value of each step. Other threads may read it between two rounds. */
final class Designs {
    /** Where designs go, and bounds are measured. By default any design will do, and ends the search. */
    interface Keeper {
        /** Returns whether it takes them for a design. */
        default boolean keep(Formulas formulas, double[] values) {
            return true;
        }

        /** Once there is a design, no node with a bound from this on can matter. */
        default double cutoff() {
            return Double.NEGATIVE_INFINITY;
        }

        /** A bound as the tree has it, which is never above the best design's cost. */
        default double logOf(double bound) {
            return bound;
        }
    }

    /** A design may miss a requirement by this share of its terms. */
    static final double TOLERANCE = 1e-9;

    /** A variable below this share of its scale is tried at zero. */
    private static final double SMALL = 1e-5;

    private static final int MOST_TRIED_ALONE = 20;

    private final Graph graph;
    private final Formulas formulas;
    private final Keeper keeper;
    private final Box root;
    private double @Nullable [] best;
    private double[] typical;
    private List<double[]> asPoints = List.of();
    private double size;

    Designs(Graph graph, Box root, Keeper keeper) {
        this.graph = graph;
        this.root = root;
        this.keeper = keeper;
        formulas = graph.formulas;
        typical = typicalAt(new double[graph.steps.length]);
    }

    Optional<double[]> best() {
        return Optional.ofNullable(best);
    }

    /** The best design's objective, or infinity. */
    double value() {
        return best == null ? Double.POSITIVE_INFINITY : best[formulas.objective()];
    }

    /** Whether a node with this bound can have no design that matters. */
    boolean closes(double bound) {
        return isAtBest(bound) || (best != null && bound >= keeper.cutoff());
    }

    /** Whether only rounding keeps a bound from the best design's objective. */
    private boolean isAtBest(double bound) {
        return bound >= value() - TOLERANCE * size;
    }

    double logOf(double bound) {
        return keeper.logOf(isAtBest(bound) ? Double.POSITIVE_INFINITY : bound);
    }

    /** What a gain in the objective is a share of. */
    double scale() {
        return best == null ? typical[formulas.objective()] : Math.max(Math.abs(value()), 1e-6 * size);
    }

    /** About how large each step is near the best design. None is zero. */
    double[] typical() {
        return typical;
    }

    /** The best design as a point of the linear programs, if there is one. */
    List<double[]> asPoints() {
        return asPoints;
    }

    /** The values at the allowed ones that are nearest to a point's variables. Empty if a step has none there. */
    Optional<double[]> at(double[] point) {
        double[] values = new double[graph.steps.length];
        for (Formulas.Unknown unknown : formulas.unknowns()) {
            double value = unknown.allowed().nearest(point[unknown.step()]);
            values[unknown.step()] =
                    value > 0 && unknown.allowed().least() > 0 ? Math.max(Allowed.LEAST_POSITIVE, value) : value;
        }
        return formulas.evaluate(values) ? Optional.of(values) : Optional.empty();
    }

    boolean isFeasible(double[] values) {
        return formulas.violation(values) <= TOLERANCE;
    }

    /** Keeps some values if they are a design, and the best so far. Returns whether they are one. */
    boolean offer(double[] given) {
        if (!isFeasible(given) || given[formulas.objective()] >= value()) {
            return isFeasible(given);
        }
        double[] values = withZeros(given);
        if (!keeper.keep(formulas, values)) {
            return false;
        } else if (values[formulas.objective()] < value()) {
            best = values;
            typical = typicalAt(values);
            size = Math.max(formulas.sizes(values)[formulas.objective()], 1e-3 * typical[formulas.objective()]);
            double[] point = Arrays.copyOf(values, graph.columnCount);
            for (int s = 0; s < values.length; s++) {
                if (graph.logColumn[s] >= 0) {
                    point[graph.logColumn[s]] = Math.log(Math.max(Allowed.LEAST_POSITIVE, Math.abs(values[s])));
                }
            }
            asPoints = List.of(point);
        }
        return true;
    }

    /** What is best at zero is made exactly that. */
    private double[] withZeros(double[] given) {
        int[] small = formulas.unknowns().stream()
                .filter(unknown ->
                        !unknown.allowed().isDiscrete() && unknown.allowed().least() <= 0)
                .mapToInt(Formulas.Unknown::step)
                .filter(s -> given[s] != 0 && Math.abs(given[s]) <= SMALL * widthOf(s))
                .toArray();
        double[] values = withZeros(given, small);
        for (int k = 0; small.length > 1 && k < Math.min(small.length, MOST_TRIED_ALONE); k++) {
            values = values[small[k]] == 0 ? values : withZeros(values, new int[] {small[k]});
        }
        return values;
    }

    private double[] withZeros(double[] given, int[] steps) {
        double[] values = given.clone();
        Arrays.stream(steps).forEach(s -> values[s] = 0);
        double most = given[formulas.objective()] + TOLERANCE * Math.abs(given[formulas.objective()]);
        return steps.length > 0
                        && formulas.evaluate(values)
                        && values[formulas.objective()] <= most
                        && isFeasible(values)
                ? values
                : given;
    }

    /** The size of a variable's limits, or else of its unit. */
    double widthOf(int variable) {
        double least = Double.isFinite(root.least[variable]) ? Math.abs(root.least[variable]) : 1;
        double most = Double.isFinite(root.most[variable]) ? Math.abs(root.most[variable]) : 1;
        return Math.max(least, most) > 0 ? Math.max(least, most) : 1;
    }

    private double[] typicalAt(double[] values) {
        double[] sizes = new double[values.length];
        for (int s = 0; s < sizes.length; s++) {
            Operation step = graph.steps[s];
            int[] operands = step.operands();
            double own = switch (step.kind()) {
                case VARIABLE ->
                    Math.abs(values[s]) > 1e-20
                            ? Math.abs(values[s])
                            : Math.max(Math.abs(root.nearest(s, 0)), Math.sqrt(widthOf(s) * Math.min(1, widthOf(s))));
                case CELL ->
                    values[s] != 0
                            ? Math.abs(values[s])
                            : Arrays.stream(step.numbers())
                                    .map(Math::abs)
                                    .average()
                                    .orElseThrow();
                case SUM ->
                    IntStream.rangeClosed(0, operands.length)
                            .mapToDouble(
                                    k -> Math.abs(step.numbers()[k]) * (k < operands.length ? sizes[operands[k]] : 1))
                            .max()
                            .orElseThrow();
                case PRODUCT -> sizes[operands[0]] * sizes[operands[1]];
                case MAX, LMTD -> Math.max(sizes[operands[0]], sizes[operands[1]]);
                case EXP -> Math.abs(values[s]);
                case LOG -> 1;
                default ->
                    Math.abs(values[s]) > 1e-20 && step.numbers()[0] < 0
                            ? Math.abs(values[s])
                            : Math.pow(sizes[operands[0]], step.numbers()[0]);
            };
            sizes[s] = own > 0 ? Math.max(1e-200, Math.min(1e200, own)) : 1;
        }
        return sizes;
    }
}
