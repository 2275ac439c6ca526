package dev.posy.solver.signomial.local;

import dev.posy.api.program.Reversed;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One sum that must be large, and the shares at which its tangent monomial is taken. */
public final class Tangent {
    final Reversed sum;

    /** Those of the program. An objective's last term is a constant, which changes with the design. */
    final List<LogTerm> terms;

    /** The logarithms of the shares: of the tangent, of the design that it led to, and of the two before those. */
    private double[] taken;

    private double[] found;
    private double[] takenBefore;
    private double[] foundBefore;

    /** For an equality: what a shortfall costs, relative to the whole cost. */
    double penalty;

    /** The tangent's weight in the last solve. */
    double weight;

    Tangent(Reversed sum, List<LogTerm> terms, double penalty) {
        this.sum = sum;
        this.terms = new ArrayList<>(terms);
        this.penalty = penalty;
        // Equal shares could sit on a saddle for ever.
        taken = normalized(IntStream.range(0, terms.size())
                .mapToDouble(t -> -0.2 * t / terms.size())
                .toArray());
        found = taken;
        takenBefore = taken;
        foundBefore = taken;
    }

    private static double[] normalized(double[] logs) {
        double total = logSum(logs);
        return Arrays.stream(logs).map(log -> Math.max(-700, log - total)).toArray();
    }

    public static double logSum(double... logs) {
        double largest = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
        return Double.isInfinite(largest)
                ? largest
                : largest
                        + Math.log(Arrays.stream(logs)
                                .map(log -> Math.exp(log - largest))
                                .sum());
    }

    double[] shares() {
        return Arrays.stream(taken).map(log -> log < -35 ? 0 : Math.exp(log)).toArray();
    }

    /** The reciprocal of the tangent, which must be at most 1. */
    LogTerm shortfall() {
        double[] shares = shares();
        // Π (uᵢ/θᵢ)^θᵢ is never above Σ uᵢ, and equals it where the θᵢ are the terms' shares.
        return LogTerm.product(
                0,
                shares.length,
                t -> shares[t] > 0 ? terms.get(t).plus(-Math.log(shares[t])).pow(-shares[t]) : LogTerm.constant(0));
    }

    /** Notes the shares at a design, unless one of its variables is not known yet. */
    void see(double[] logs) {
        double[] seen =
                terms.stream().mapToDouble(term -> term.at(Point.of(logs))).toArray();
        foundBefore = found;
        found = Arrays.stream(seen).anyMatch(Double::isNaN) ? found : normalized(seen);
    }

    /** By how much the sum is above the tangent at that design, in logarithms: Σ θ log(θ/θ′). */
    double slack() {
        return IntStream.range(0, taken.length)
                .mapToDouble(t -> Math.exp(taken[t]) * (taken[t] - found[t]))
                .sum();
    }

    /** With r as what a step moved the shares by, adds r·Δr and Δr·Δr to the sums for Anderson's method. */
    void addTo(double[] sums) {
        for (int t = 0; t < taken.length; t++) {
            double move = found[t] - taken[t];
            double change = move - (foundBefore[t] - takenBefore[t]);
            double size = weight * Math.exp(found[t]);
            sums[0] += size * move * change;
            sums[1] += size * change * change;
        }
    }

    /** Takes the next tangent at the design, or this many of its last moves further on. */
    void advance(double lead) {
        takenBefore = taken;
        taken = normalized(IntStream.range(0, found.length)
                .mapToDouble(t -> found[t] + Math.max(-1, Math.min(1, lead * (found[t] - foundBefore[t]))))
                .toArray());
    }
}
