package dev.posy.kernel;

/**
 * A Newton direction from an iterate. With ρₖ = dλₖ/λₖ, and hᵢ = (μ − δᵢsᵢ − dδᵢdsᵢ)/δᵢ − rᵢ in which the product is the
 * predictor's, each weight changes by dδᵢ = Dᵢ (aᵢ·dx + ρₖ + hᵢ).
 */
final class Step {
    /** Of one part: the fastest relative fall of a weight and of a slack, Σ (δ ds + s dδ), and Σ dδ ds. */
    private record Tally(double weightFall, double slackFall, double linear, double quadratic) {}

    private final Iterate at;
    private final NewtonSystem system;
    private final Layout layout;
    private final FrontTree tree;
    private final Workers workers;

    private final double[] unknowns;
    private final double[] weights;
    private final double[] slacks;
    private final double[] pushes;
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
        for (int b = layout.firstBunch[tree.firstFront[part]]; b < layout.firstBunch[tree.firstFront[part + 1]]; b++) {
            int from = layout.firstTerm[b];
            int to = layout.firstTerm[b + 1];
            double pull = 0;
            for (int i = from; i < to; i++) {
                // Until the weights' changes are known, this holds the part of ds that does not depend on them.
                slacks[i] = (mu - trust * weights[i] * slacks[i]) / at.weights[i] - at.slacks[i];
                pushes[i] = slacks[i] - residualShrink * at.residuals[i];
                weights[i] = 0;
                pull += system.scaling[i] * pushes[i];
            }
            double rho = layout.level[b] == Layout.NARROW ? system.coupling[b] * pull : 0;
            for (int i = from; i < to; i++) {
                layout.scatter(i, -shrink * at.weights[i] - system.scaling[i] * (pushes[i] + rho), unknowns);
            }
        }
        addLevelTargets(part, unknowns, false);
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
                },
                part -> {
                    expand(part, correction);
                    addToPart(part, unknowns, 1, correction);
                });
    }

    /** Adds the changes of δ and s that go with a change of the unknowns. */
    private void expand(int part, double[] change) {
        double weightFall = 0;
        double slackFall = 0;
        double linear = 0;
        double quadratic = 0;
        for (int b = layout.firstBunch[tree.firstFront[part]]; b < layout.firstBunch[tree.firstFront[part + 1]]; b++) {
            int from = layout.firstTerm[b];
            int to = layout.firstTerm[b + 1];
            double pull = 0;
            for (int i = from; i < to; i++) {
                pushes[i] += layout.dot(i, change);
                pull += system.scaling[i] * pushes[i];
            }
            double rho = layout.level[b] == Layout.NARROW ? system.coupling[b] * pull : 0;
            for (int i = from; i < to; i++) {
                double slack = at.slacks[i];
                double growth = (pushes[i] + rho) / (1 + slack);
                weights[i] += growth * at.weights[i];
                slacks[i] -= growth * slack;
                if (-weights[i] > weightFall * at.weights[i]) {
                    weightFall = -weights[i] / at.weights[i];
                }
                if (-slacks[i] > slackFall * slack) {
                    slackFall = -slacks[i] / slack;
                }
                linear += at.weights[i] * slacks[i] + slack * weights[i];
                quadratic += weights[i] * slacks[i];
            }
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
