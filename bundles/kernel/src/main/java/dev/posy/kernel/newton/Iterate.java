package dev.posy.kernel.newton;

import dev.posy.kernel.factor.FrontTree;
import dev.posy.kernel.sparse.Threads;
import java.util.Arrays;

/**
 * A point of the homogeneous model, divided by its τ, and how far it is from the conditions
 *
 * <pre>
 * log(δᵢ/λₖ) − bᵢ − aᵢ·x = sᵢ,    Aᵀδ = 0,    Σ δᵢ over the cost = 1,    δᵢ sᵢ = κ = μ
 * </pre>
 *
 * <p>For the cost's terms the logarithm of the cost, which is an unknown, stands for −log λ₀. Terms are in the
 * {@link Layout}'s order, and vectors of unknowns are in slots.
 */
public final class Iterate {
    /** The relative error of a sum of products. */
    private static final double ROUNDING = 2e-16;

    /** Sums over the terms and the variables of one part. */
    private record Sums(
            double complementarity,
            double largestConstraint,
            double weight,
            double costValue,
            double dualResidual,
            double dualValue,
            double largestLog) {
        Sums plus(Sums other) {
            return new Sums(
                    complementarity + other.complementarity,
                    Math.max(largestConstraint, other.largestConstraint),
                    weight + other.weight,
                    costValue + other.costValue,
                    dualResidual + other.dualResidual,
                    dualValue + other.dualValue,
                    Math.max(largestLog, other.largestLog));
        }
    }

    public final Layout layout;
    /** x, and minus the logarithm of the cost in the cost's border. The other borders' slots hold zero. */
    public final double[] unknowns;

    public final double[] offsets;
    public final double[] weights;
    public final double[] slacks;
    /** What the first condition misses by. */
    public final double[] residuals;
    /** What the second and third miss by, in the home slots, and zero in all others. */
    public final double[] imbalance;
    /** λ of each border, and its logarithm if it is a constraint's. */
    final double[] totals;

    private final double[] logTotals;
    private final Sums[] sums;
    /** What the bound exceeds the cost by, in the model. It grows without limit if the program has no optimum. */
    public double kappa;
    /** The product of all the divisors so far. */
    public double tau = 1;

    public Iterate(Layout layout, double[] programOffsets) {
        this.layout = layout;
        offsets = layout.arranged(programOffsets);
        weights = new double[offsets.length];
        slacks = new double[offsets.length];
        residuals = new double[offsets.length];
        unknowns = new double[layout.tree.slotCount()];
        imbalance = new double[unknowns.length];
        totals = new double[layout.bordered.length];
        logTotals = new double[totals.length];
        sums = new Sums[layout.tree.partCount()];
    }

    /** Brings the residuals up to date. */
    public Residuals measure(Threads threads) {
        int[] wide = layout.wideTerms.items();
        int[] first = layout.wideTerms.first();
        for (int border = 1; border < totals.length; border++) {
            totals[border] = 0;
            for (int e = first[border]; e < first[border + 1]; e++) {
                totals[border] += weights[wide[e]];
            }
            logTotals[border] = Math.log(totals[border]);
        }
        layout.tree.upward(threads, part -> sums[part] = measure(part));
        Sums all = sums[0];
        for (int part = 1; part < sums.length; part++) {
            all = all.plus(sums[part]);
        }
        double largestConstraint = all.largestConstraint;
        for (int border = 1; border < totals.length; border++) {
            double value = 0;
            for (int e = first[border]; e < first[border + 1]; e++) {
                value += weights[wide[e]] * expBound(slacks[wide[e]] + residuals[wide[e]]);
            }
            largestConstraint = Math.max(largestConstraint, value / totals[border]);
            imbalance[layout.home(border)] = 0;
        }
        int cost = layout.home(Cliques.COST);
        totals[Cliques.COST] = imbalance[cost]--;
        double scale = totals[Cliques.COST];
        return new Residuals(
                all.complementarity + kappa,
                largestConstraint - 1,
                (all.dualResidual + ROUNDING * all.weight) / scale,
                Math.log(all.costValue) - unknowns[cost],
                all.dualValue / scale + Math.log(scale),
                all.largestLog);
    }

    private Sums measure(int part) {
        layout.tree.clear(part, imbalance);
        Arrays.fill(residuals, layout.firstTermOf(part), layout.firstTermOf(part + 1), 0);
        layout.multiply(part, unknowns, residuals);
        layout.multiplyTransposed(part, weights, imbalance);
        return measureTerms(part).plus(measureVariables(part));
    }

    /** Until it is replaced, each residual holds aᵢ·x. */
    private Sums measureTerms(int part) {
        double complementarity = 0;
        double largestConstraint = 0;
        double allWeight = 0;
        double costValue = 0;
        double dualValue = 0;
        for (int c = layout.firstCliqueOf(part), end = layout.firstCliqueOf(part + 1); c < end; c++) {
            int from = layout.firstTerm[c];
            int to = layout.firstTerm[c + 1];
            int border = layout.border[c];
            boolean narrow = border == Cliques.NARROW;
            double total = sum(weights, from, to);
            double perTotal = 1 / total;
            double value = 0;
            for (int i = from; i < to; i++) {
                double logShare = !narrow
                        ? Math.log(weights[i]) - logTotals[border]
                        : to - from == 1 ? 0 : Math.log(weights[i] * perTotal);
                double room = logShare - offsets[i] - residuals[i];
                residuals[i] = room - slacks[i];
                complementarity += weights[i] * slacks[i];
                dualValue += weights[i] * (offsets[i] - logShare);
                value += weights[i] * expBound(room);
            }
            allWeight += total;
            if (narrow) {
                largestConstraint = value * perTotal > largestConstraint ? value * perTotal : largestConstraint;
            } else if (border == Cliques.COST) {
                costValue += value;
            }
        }
        return new Sums(complementarity, largestConstraint, allWeight, costValue, 0, dualValue, 0);
    }

    /** A term is its share times e^−room, and 1/(1 + room) is just above that. */
    private static double expBound(double room) {
        return room > -0.01 ? 1 / (1 + room) : Math.exp(-room);
    }

    private Sums measureVariables(int part) {
        FrontTree tree = layout.tree;
        double dualResidual = 0;
        double largestLog = 0;
        for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
            tree.move(f, imbalance);
            for (int slot = tree.firstSlot[f]; slot < tree.firstSlot[f] + tree.pivotCount[f]; slot++) {
                if (!layout.isBorder(slot)) {
                    double size = Math.abs(unknowns[slot]);
                    dualResidual += Math.abs(imbalance[slot]) * (size > 1 ? size : 1);
                    largestLog = size > largestLog ? size : largestLog;
                }
            }
        }
        return new Sums(0, 0, 0, 0, dualResidual, 0, largestLog);
    }

    public static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    /** The weights in the program's order, scaled so that the cost's sum to 1. */
    public double[] normalWeights() {
        double[] result = new double[weights.length];
        double scale = 1 / totals[Cliques.COST];
        for (int i = 0; i < weights.length; i++) {
            result[layout.originalTerm[i]] = weights[i] * scale;
        }
        return result;
    }
}
