package dev.posy.modelling.recourse;

import dev.posy.modelling.algebra.Interval;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Points of one distribution, with a weight for each. For a function that is convex in the parameter's logarithm, one rule gives a sum that
 * is below its mean (Jensen), and another one that is above (Edmundson and Madansky). They differ by the square of the cells' width.
 */
record QuadratureRule(double[] nodes, double[] weights) {
    /** The rule that is above has up to so many more nodes than there are cells. */
    static final int EXTRA_EDGES = 3;

    static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /** The rule that is below, and the one that is above. */
    record Bracket(QuadratureRule below, QuadratureRule above) {}

    /**
     * For a standard normal coordinate z. The function is divided by exp(tilt · z) first, which leaves it nearly flat.
     *
     * @param rates the least and the most that d log f / dz can be, which bound the tails
     */
    static Bracket normal(int cells, double tilt, Interval rates) {
        // The error is least where the cells' widths go as the density to the power −1/3.
        double[] inner = IntStream.range(1, cells)
                .mapToDouble(k -> Math.sqrt(3) * NORMAL.inverseCumulativeProbability(k / (double) cells))
                .toArray();
        // The bound on a tail is loose, so the rule that is above has edges further out.
        double[] edges = beyond(beyond(inner, 1.5), 2);
        QuadratureRule within = ofCells(edges);
        QuadratureRule above = atEdges(edges, within.nodes, within.weights);
        above.weights[0] += growingTail(-edges[0], tilt - rates.least());
        above.weights[edges.length - 1] += growingTail(edges[edges.length - 1], rates.most() - tilt);
        return new Bracket(ofCells(beyond(inner, Double.POSITIVE_INFINITY)).tilted(tilt), above.tilted(tilt));
    }

    private static double[] beyond(double[] edges, double width) {
        return Stream.of(
                        DoubleStream.of(edges[0] - width),
                        Arrays.stream(edges),
                        DoubleStream.of(edges[edges.length - 1] + width))
                .flatMapToDouble(some -> some)
                .toArray();
    }

    /** The mean and the mass of each cell of a standard normal distribution. */
    private static QuadratureRule ofCells(double[] edges) {
        double[] masses = new double[edges.length - 1];
        Arrays.setAll(
                masses,
                k -> edges[k] >= 0 ? tail(edges[k]) - tail(edges[k + 1]) : tail(-edges[k + 1]) - tail(-edges[k]));
        return new QuadratureRule(
                IntStream.range(0, masses.length)
                        .mapToDouble(k -> (NORMAL.density(edges[k]) - NORMAL.density(edges[k + 1])) / masses[k])
                        .toArray(),
                masses);
    }

    private static double tail(double edge) {
        return NORMAL.cumulativeProbability(-edge);
    }

    /** E[exp(rate · (z − edge)); z > edge]. */
    private static double growingTail(double edge, double rate) {
        return Math.exp(rate * rate / 2 - rate * edge) * tail(edge - rate);
    }

    /** E f(z) = exp(τ²/2) · E[f(u + τ) · exp(−τ (u + τ))], for a standard normal u. */
    private QuadratureRule tilted(double tilt) {
        double[] shifted = Arrays.stream(nodes).map(node -> node + tilt).toArray();
        return new QuadratureRule(
                shifted,
                IntStream.range(0, nodes.length)
                        .mapToDouble(k -> weights[k] * Math.exp(tilt * tilt / 2 - tilt * shifted[k]))
                        .toArray());
    }

    /** For a uniform parameter, whose values are the nodes. If it reaches zero, the cells are those of a function that is convex in it. */
    static Bracket uniform(int cells, double low, double high) {
        if (low == high) {
            QuadratureRule only = new QuadratureRule(new double[] {low}, new double[] {1});
            return new Bracket(only, only);
        }
        DoubleUnaryOperator scale = low > 0 ? Math::log : value -> value;
        DoubleUnaryOperator back = low > 0 ? Math::exp : value -> value;
        double[] edges = IntStream.rangeClosed(0, cells)
                .mapToDouble(k ->
                        scale.applyAsDouble(low) + (scale.applyAsDouble(high) - scale.applyAsDouble(low)) * k / cells)
                .toArray();
        double[] masses = new double[cells];
        double[] means = new double[cells];
        for (int k = 0; k < cells; k++) {
            double width = edges[k + 1] - edges[k];
            masses[k] = (back.applyAsDouble(edges[k + 1]) - back.applyAsDouble(edges[k])) / (high - low);
            means[k] = low > 0 && width > 1e-5 ? edges[k + 1] - 1 + width / Math.expm1(width) : edges[k] + width / 2;
        }
        return new Bracket(
                new QuadratureRule(means, masses).moved(back),
                atEdges(edges, means, masses).moved(back));
    }

    /** Each cell's mass goes to its two edges, so that its mean stays. */
    private static QuadratureRule atEdges(double[] edges, double[] means, double[] masses) {
        double[] weights = new double[edges.length];
        for (int k = 0; k < means.length; k++) {
            double upper = (means[k] - edges[k]) / (edges[k + 1] - edges[k]);
            weights[k] += masses[k] * (1 - upper);
            weights[k + 1] += masses[k] * upper;
        }
        return new QuadratureRule(edges, weights);
    }

    QuadratureRule moved(DoubleUnaryOperator change) {
        return new QuadratureRule(Arrays.stream(nodes).map(change).toArray(), weights);
    }
}
