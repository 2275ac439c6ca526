package dev.posy.kernel.path;

import dev.posy.api.Design;
import dev.posy.kernel.Workers;
import dev.posy.kernel.sparse.FrontTree;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A point of the primal-dual method, and how far it is from the conditions
 *
 * <pre>
 * log(δᵢ/λₖ) − bᵢ − aᵢ·x = sᵢ,    Aᵀδ = 0,    Σ δᵢ over the cost = 1,    δᵢ sᵢ = μ
 * </pre>
 *
 * <p>Terms are in the {@link Layout}'s order, and vectors of unknowns are in slots.
 */
final class Iterate {
    /** A slack snaps to its true value when the two are within this factor. */
    private static final double SNAP = 3;

    /** A constraint that is broken by more than this counts for no more, since its weight means little yet. */
    private static final double MOST_OVERLOAD = 5;

    /** The relative error of a sum of products. */
    private static final double ROUNDING = 2e-16;

    /**
     * Sums over the terms.
     *
     * @param complementarity Σ δᵢ sᵢ
     * @param residual the effect on the posynomials of rᵢ, what the first condition misses by: Σₖ |Σ δᵢ rᵢ| + Σ δᵢ rᵢ²
     * @param violation at least the largest gₖ − 1
     * @param overload Σ λₖ max(0, gₖ − 1), which is about what the cost gains by breaking constraints
     * @param weight Σ δᵢ
     * @param imbalance Σ |Aᵀδ|ⱼ max(1, |xⱼ|), which is how far the bound can be off
     * @param reach the largest |xⱼ|
     */
    record Measure(
            double complementarity,
            double residual,
            double violation,
            double overload,
            double weight,
            double imbalance,
            double dualValue,
            double reach) {
        Measure plus(Measure other) {
            return new Measure(
                    complementarity + other.complementarity,
                    residual + other.residual,
                    Math.max(violation, other.violation),
                    overload + other.overload,
                    weight + other.weight,
                    imbalance + other.imbalance,
                    dualValue + other.dualValue,
                    Math.max(reach, other.reach));
        }
    }

    final Layout layout;
    final Ties ties;
    final double[] offsets;
    final double[] unknowns;
    final double[] weights;
    final double[] slacks;
    final double[] residuals;
    /** Aᵀδ, whole in the home slots. For a level that is the sum of its terms' weights. */
    final double[] imbalance;
    /** For a level y, at least eʸ times its posynomial. */
    private final double[] loads;

    private final Measure[] measures;

    Iterate(Layout layout, double[] programOffsets) {
        this.layout = layout;
        int terms = layout.termCount();
        offsets = new double[terms];
        for (int i = 0; i < terms; i++) {
            // Terms that LongTerms added come last, and have no offset.
            offsets[i] = layout.originalTerm[i] < programOffsets.length ? programOffsets[layout.originalTerm[i]] : 0;
        }
        ties = new Ties(layout, programOffsets);
        weights = new double[terms];
        slacks = new double[terms];
        residuals = new double[terms];
        unknowns = new double[layout.tree.slotCount()];
        imbalance = new double[unknowns.length];
        loads = new double[unknowns.length];
        measures = new Measure[layout.tree.partCount()];
    }

    /** Brings the residuals up to date. */
    Measure measure(Workers workers, boolean snap) {
        layout.tree.upward(workers, part -> measures[part] = measure(part, snap));
        Measure sum = measures[0];
        for (int part = 1; part < measures.length; part++) {
            sum = sum.plus(measures[part]);
        }
        for (int level = 0; level < layout.leveled.length; level++) {
            double total = totalWeight(level);
            double logTotal = Math.log(total);
            double violation = level == 0 ? 0 : Math.expm1(logValue(level));
            double miss = level == 0 ? 0 : total * Math.abs(logTotal - unknowns[layout.levelHome(level)]);
            sum = sum.plus(new Measure(0, miss, violation, 0, 0, 0, total * logTotal, 0));
        }
        return sum;
    }

    private Measure measure(int part, boolean snap) {
        FrontTree tree = layout.tree;
        multiplyBothWays(part);
        Measure ofTies = ties.measure(part, unknowns, imbalance);
        double complementarity = 0;
        double residual = 0;
        double violation = 0;
        double dualValue = 0;
        double overload = 0;
        double allWeight = 0;
        double slop = 0;
        double reach = 0;
        for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
            for (int b = layout.firstBunch[f]; b < layout.firstBunch[f + 1]; b++) {
                int from = layout.firstTerm[b];
                int to = layout.firstTerm[b + 1];
                if (from == to) {
                    continue;
                }
                boolean narrow = layout.level[b] == Bunches.NARROW;
                double total = sum(weights, from, to);
                double perTotal = narrow ? 1 / total : 1;
                allWeight += total;
                double load = 0;
                double miss = 0;
                for (int i = from; i < to; i++) {
                    double weight = weights[i];
                    double logShare = narrow && to - from == 1 ? 0 : Math.log(weight * perTotal);
                    double room = logShare - offsets[i] - residuals[i];
                    if (snap && room < SNAP * slacks[i] && SNAP * room > slacks[i]) {
                        slacks[i] = room;
                    }
                    residuals[i] = room - slacks[i];
                    complementarity += weight * slacks[i];
                    miss += weight * residuals[i];
                    residual += weight * Math.abs(residuals[i]) * Math.min(1, Math.abs(residuals[i]));
                    dualValue += weight * (offsets[i] - logShare);
                    // The term is its share times e^−room, and 1/(1 + room) is just above that.
                    load += weight * (room > -0.01 ? 1 / (1 + room) : Math.exp(-room));
                }
                residual += Math.abs(miss);
                if (narrow) {
                    violation = Math.max(violation, load * perTotal - 1);
                    overload +=
                            load > total * (1 + Design.TOLERANCE) ? Math.min(MOST_OVERLOAD * total, load - total) : 0;
                } else {
                    loads[layout.levelSlot(from)] += load;
                }
            }
            tree.collect(f, imbalance);
            tree.collect(f, loads);
            for (int slot = tree.firstSlot[f]; slot < tree.firstSlot[f] + tree.pivotCount[f]; slot++) {
                if (!layout.isLevel(slot)) {
                    slop += Math.abs(imbalance[slot]) * Math.max(1, Math.abs(unknowns[slot]));
                    reach = Math.max(reach, Math.abs(unknowns[slot]));
                }
            }
        }
        return new Measure(
                        complementarity,
                        residual,
                        violation,
                        overload,
                        allWeight,
                        slop + ROUNDING * allWeight,
                        dualValue,
                        reach)
                .plus(ofTies);
    }

    /** Until it is replaced, each residual holds aᵢ·x. */
    private void multiplyBothWays(int part) {
        layout.tree.clear(part, imbalance);
        layout.tree.clear(part, loads);
        Arrays.fill(residuals, layout.firstTermOf(part), layout.firstTermOf(part + 1), 0);
        layout.multiply(part, unknowns, residuals);
        layout.multiplyTransposed(part, weights, imbalance);
    }

    static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    double totalWeight(int level) {
        return imbalance[layout.levelHome(level)];
    }

    /** At least the logarithm of a leveled posynomial, and equal to it at an optimum. */
    double logValue(int level) {
        int home = layout.levelHome(level);
        return Math.log(loads[home]) - unknowns[home];
    }

    double[] copyUnknowns(double @Nullable [] into) {
        double[] copy = into == null ? new double[unknowns.length] : into;
        System.arraycopy(unknowns, 0, copy, 0, copy.length);
        return copy;
    }

    /** The first weights, in the program's order, scaled so that the cost's sum to 1. */
    double[] normalWeights(int count) {
        double[] result = new double[count];
        double scale = 1 / totalWeight(0);
        for (int i = 0; i < weights.length; i++) {
            if (layout.originalTerm[i] < count) {
                result[layout.originalTerm[i]] = weights[i] * scale;
            }
        }
        for (int t = 0; t < layout.tieTerm.length; t++) {
            if (layout.tieTerm[t] < count) {
                result[layout.tieTerm[t]] = ties.weights[t] * scale;
            }
        }
        return result;
    }
}
