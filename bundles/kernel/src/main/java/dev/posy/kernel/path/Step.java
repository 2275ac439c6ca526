package dev.posy.kernel.path;

import dev.posy.kernel.Workers;
import dev.posy.kernel.sparse.FrontTree;
import java.util.Arrays;

/**
 * A Newton direction from an iterate. With ρₖ = dλₖ/λₖ, and hᵢ = (μ − δᵢsᵢ − dδᵢdsᵢ)/δᵢ − rᵢ in which the product is the
 * predictor's, each weight changes by dδᵢ = Dᵢ (aᵢ·dx + ρₖ + hᵢ).
 */
final class Step {
    /** Of one part: the fastest relative fall of a weight and of a slack, Σ (δ ds + s dδ), and Σ dδ ds. */
    private record Tally(double weightFall, double slackFall, double linear, double quadratic) {}

    /** From this many terms in a bunch, a sum in a register gains more than its loop's end costs. */
    private static final int LONG_BUNCH = 6;

    private final Iterate at;
    private final NewtonSystem system;
    private final Layout layout;
    private final FrontTree tree;
    private final Workers workers;

    private final double[] unknowns;
    private final double[] weights;
    private final double[] slacks;
    private final double[] pushes;
    private final double[] rhos;
    private final double[] correction;
    private final Tally[] tallies;

    private double shrink;
    private double residualShrink;

    Step(Iterate at, NewtonSystem system, Workers workers) {
        this.at = at;
        this.system = system;
        this.workers = workers;
        layout = at.layout;
        tree = layout.tree;
        unknowns = new double[tree.slotCount()];
        correction = new double[tree.slotCount()];
        weights = new double[layout.termCount()];
        slacks = new double[layout.termCount()];
        pushes = new double[layout.termCount()];
        rhos = new double[layout.level.length];
        tallies = new Tally[tree.partCount()];
    }

    /** The direction straight to μ = 0. */
    void predict() {
        aim(0, 0, 1, 1);
    }

    /**
     * The direction to a given μ, allowing for the predictor's second-order error.
     *
     * @param trust how much of that error to allow for
     * @param primalShrink the share of the terms' residuals that a full step removes
     * @param dualShrink the same for the imbalance
     */
    void aim(double mu, double trust, double primalShrink, double dualShrink) {
        shrink = dualShrink;
        residualShrink = primalShrink;
        system.solve(unknowns, part -> rightHandSide(part, mu, trust), part -> expand(part, unknowns));
    }

    private void rightHandSide(int part, double mu, double trust) {
        int from = layout.firstTermOf(part);
        int to = layout.firstTermOf(part + 1);
        for (int i = from; i < to; i++) {
            // Until the weights' changes are known, this holds the part of ds that does not depend on them.
            slacks[i] = (mu - trust * weights[i] * slacks[i]) / at.weights[i] - at.slacks[i];
            pushes[i] = slacks[i] - residualShrink * at.residuals[i];
        }
        findRhos(part);
        for (int i = from; i < to; i++) {
            weights[i] = -shrink * at.weights[i] - system.scaling[i] * (pushes[i] + rhos[layout.bunchOf[i]]);
        }
        layout.multiplyTransposed(part, weights, unknowns);
        Arrays.fill(weights, from, to, 0);
        addLevelTargets(part, unknowns, false);
        at.ties.aim(part, residualShrink);
        at.ties.push(part, shrink, unknowns);
    }

    /** ρₖ = wₖ Σ Dᵢ pushᵢ. A loose term gets its ρ from its level instead. */
    private void findRhos(int part) {
        int firstBunch = layout.firstBunchOf(part);
        int endBunch = layout.firstBunchOf(part + 1);
        if (layout.firstTermOf(part + 1) - layout.firstTermOf(part) > LONG_BUNCH * (endBunch - firstBunch)) {
            for (int b = firstBunch; b < endBunch; b++) {
                double rho = 0;
                for (int i = layout.firstTerm[b]; i < layout.firstTerm[b + 1]; i++) {
                    rho += system.leverage[i] * pushes[i];
                }
                rhos[b] = rho;
            }
            return;
        }
        Arrays.fill(rhos, firstBunch, endBunch, 0);
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            rhos[layout.bunchOf[i]] += system.leverage[i] * pushes[i];
        }
    }

    /** The cost's weights must sum to 1, and a wide constraint's to e^level. */
    private void addLevelTargets(int part, double[] vector, boolean moved) {
        for (int level = 0; level < layout.leveled.length; level++) {
            int home = layout.levelHome(level);
            if (home >= tree.firstSlot[tree.firstFront[part]] && home < tree.firstSlot[tree.firstFront[part + 1]]) {
                double total = at.totalWeight(level);
                double growth = residualShrink * (at.unknowns[home] - Math.log(total))
                        + (moved ? (1 + system.softness) * unknowns[home] : 0);
                vector[home] += level == 0 ? shrink : total * (shrink + growth);
            }
        }
    }

    /** Solves again for what rounding left of the imbalance. */
    void refine() {
        system.solve(
                correction,
                part -> {
                    for (int i = layout.firstTermOf(part); i < layout.firstTermOf(part + 1); i++) {
                        pushes[i] = 0;
                        layout.scatter(i, -shrink * at.weights[i] - weights[i], correction);
                    }
                    addLevelTargets(part, correction, true);
                    at.ties.push(part, shrink, correction);
                },
                part -> {
                    expand(part, correction);
                    addToPart(part, unknowns, 1, correction);
                });
    }

    /** Adds the changes of δ and s that go with a change of the unknowns. */
    private void expand(int part, double[] change) {
        at.ties.expand(part, change);
        layout.multiply(part, change, pushes);
        findRhos(part);
        double weightFall = 0;
        double slackFall = 0;
        double linear = 0;
        double quadratic = 0;
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            double weight = at.weights[i];
            double slack = at.slacks[i];
            double growth = (pushes[i] + rhos[layout.bunchOf[i]]) / (1 + slack);
            double weightChange = weights[i] + growth * weight;
            double slackChange = slacks[i] - growth * slack;
            weights[i] = weightChange;
            slacks[i] = slackChange;
            if (-weightChange > weightFall * weight) {
                weightFall = -weightChange / weight;
            }
            if (-slackChange > slackFall * slack) {
                slackFall = -slackChange / slack;
            }
            linear += weight * slackChange + slack * weightChange;
            quadratic += weightChange * slackChange;
        }
        tallies[part] = new Tally(weightFall, slackFall, linear, quadratic);
    }

    /** The longest step, up to 1, that goes no more than this share of the way to the edge. */
    double length(double share) {
        double fall = share;
        for (Tally tally : tallies) {
            fall = Math.max(fall, Math.max(tally.weightFall, tally.slackFall));
        }
        return share / fall;
    }

    /** How much Σ δᵢ sᵢ changes over a step of this length. */
    double complementarityChange(double length) {
        double change = 0;
        for (Tally tally : tallies) {
            change += length * (tally.linear + length * tally.quadratic);
        }
        return change;
    }

    void take(double length) {
        workers.forEach(tree.partCount(), part -> {
            for (int i = layout.firstTermOf(part); i < layout.firstTermOf(part + 1); i++) {
                at.weights[i] += length * weights[i];
                at.slacks[i] += length * slacks[i];
            }
            at.ties.take(part, length);
            addToPart(part, at.unknowns, length, unknowns);
        });
    }

    private void addToPart(int part, double[] sum, double factor, double[] vector) {
        for (int slot = tree.firstSlot[tree.firstFront[part]];
                slot < tree.firstSlot[tree.firstFront[part + 1]];
                slot++) {
            sum[slot] += factor * vector[slot];
        }
    }
}
