package dev.posy.kernel.path;

import dev.posy.kernel.newton.Cliques;
import dev.posy.kernel.newton.Iterate;
import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.newton.LeastSquares;
import dev.posy.kernel.newton.NewtonSystem;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.Threads;

/** Where the path starts. */
final class Start {

    /** Enough to keep a variable that only weak exponents hold from starting far out. */
    private static final double RIDGE = 1e-6;

    /** A cold weight is this much its term's share, and for the rest an equal share. */
    private static final double TRUST = 0.3;

    /** At the start a term counts as at most this far from 1, in logarithms. */
    private static final double FURTHEST_TERM = 30;

    /** A warm start backs off to a Σ δᵢ sᵢ of at least this. */
    private static final double LEAST_WARM_GAP = 1e-5;

    /** After a long move other constraints come to bind, and a weight that starts too low takes many short steps to grow. */
    private static final double MOST_KNEE = 0.5;

    private static final double FAINTEST = 1e-30;

    private Start() {}

    /** At the least squares. No slack is below 1, and a term that is steep or far from binding has less weight. */
    static Iterate cold(Layout layout, NewtonSystem system, double[] offsets, Threads threads) {
        Iterate iterate = new Iterate(layout, offsets);
        new LeastSquares(layout, system, RIDGE).solve(iterate.offsets, iterate.residuals, iterate.unknowns);
        double[] sums = new double[layout.tree.partCount()];
        threads.forEach(sums.length, part -> sums[part] = evaluate(iterate, part));
        double cost = Iterate.sum(sums, 0, sums.length);
        threads.forEach(sums.length, part -> sums[part] = weigh(iterate, cost, part));
        iterate.kappa = Iterate.sum(sums, 0, sums.length) / layout.termCount();
        return iterate;
    }

    /** Puts a part's terms in its weights and their logarithms in its slacks, and returns the sum of the cost's. */
    private static double evaluate(Iterate iterate, int part) {
        Layout layout = iterate.layout;
        for (int slot = layout.firstSlotOf(part); slot < layout.firstSlotOf(part + 1); slot++) {
            if (layout.tree.unknownAt[slot] > layout.program.variableCount()) {
                iterate.unknowns[slot] = 0;
            }
        }
        layout.multiply(part, iterate.unknowns, iterate.slacks);
        double cost = 0;
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            iterate.slacks[i] += iterate.offsets[i];
            iterate.weights[i] = Math.exp(Math.max(-FURTHEST_TERM, Math.min(FURTHEST_TERM, iterate.slacks[i])));
            cost += layout.border[layout.cliqueOf[i]] == Cliques.COST ? iterate.weights[i] : 0;
        }
        return cost;
    }

    /** Returns a part's Σ δᵢ sᵢ. The cost starts at e times its value, which leaves its terms room. */
    private static double weigh(Iterate iterate, double cost, int part) {
        Layout layout = iterate.layout;
        double logCost = Math.log(cost) + 1;
        for (int slot = layout.firstSlotOf(part); slot < layout.firstSlotOf(part + 1); slot++) {
            iterate.unknowns[slot] -= layout.tree.unknownAt[slot] == layout.program.variableCount() ? logCost : 0;
        }
        double products = 0;
        for (int c = layout.firstCliqueOf(part); c < layout.firstCliqueOf(part + 1); c++) {
            boolean ofCost = layout.border[c] == Cliques.COST;
            int size = layout.size(c);
            // A wide constraint's term is a clique by itself, and so gets an equal share.
            int from = layout.firstTerm[c];
            int to = layout.firstTerm[c + 1];
            double mean = ofCost ? cost / size : Iterate.sum(iterate.weights, from, to) / (to - from);
            for (int i = from; i < to; i++) {
                double relative = TRUST * iterate.weights[i] / mean + 1 - TRUST;
                double slack = Math.max(1, Math.log(relative / size) - iterate.slacks[i] + (ofCost ? logCost : 0));
                iterate.slacks[i] = slack;
                iterate.weights[i] =
                        relative / layout.program.size(0) / (ofCost ? 1 : layout.steepness[i] * Math.sqrt(slack));
                products += iterate.weights[i] * slack;
            }
        }
        return products;
    }

    /** At the optimum of a program like this one, backed off the edge by as much as it misses being this one's. */
    static Iterate warm(Layout layout, double[] offsets, double[] point, double[] earlier) {
        Posynomials program = layout.program;
        double logCost = program.logValue(0, offsets, point);
        double[] weights = new double[offsets.length];
        double[] slacks = new double[offsets.length];
        double mismatch = 0;
        for (int k = 0; k < program.count(); k++) {
            int from = program.firstTerm()[k];
            int size = program.size(k);
            // A constraint that is broken now will have weight, even if it had none.
            double broken = k == 0 ? 0 : Math.min(1, program.logValue(k, offsets, point));
            for (int i = from; i < from + size; i++) {
                weights[i] = Math.max(FAINTEST, earlier[i]);
            }
            double total = program.multiplier(k, weights);
            for (int i = from; i < from + size; i++) {
                double share = weights[i] / total;
                slacks[i] = (size == 1 ? 0 : Math.log(share))
                        - offsets[i]
                        - program.slope(i, point)
                        + (k == 0 ? logCost : 0);
                weights[i] = Math.max(weights[i], share * broken / program.size(0));
                mismatch += weights[i] * Math.abs(slacks[i]);
            }
        }
        double gap = Math.max(LEAST_WARM_GAP, Math.min(1, mismatch / 3));
        double mu = gap / offsets.length;
        // Raising a weight unbalances its variables, so below this slack it is mostly the slack that is raised.
        double knee = Math.min(MOST_KNEE, 10 * Math.sqrt(gap));
        for (int i = 0; i < offsets.length; i++) {
            weights[i] = Math.max(weights[i], mu / Math.max(slacks[i], knee));
            slacks[i] = Math.max(Math.abs(slacks[i]), mu / weights[i]);
        }
        return iterate(layout, offsets, point, logCost, weights, slacks);
    }

    private static Iterate iterate(
            Layout layout, double[] offsets, double[] point, double logCost, double[] weights, double[] slacks) {
        Iterate iterate = new Iterate(layout, offsets);
        for (int slot = 0; slot < iterate.unknowns.length; slot++) {
            int unknown = layout.tree.unknownAt[slot];
            iterate.unknowns[slot] = unknown < point.length ? point[unknown] : unknown == point.length ? -logCost : 0;
        }
        for (int i = 0; i < offsets.length; i++) {
            iterate.weights[i] = weights[layout.originalTerm[i]];
            iterate.slacks[i] = slacks[layout.originalTerm[i]];
            iterate.kappa += iterate.weights[i] * iterate.slacks[i] / offsets.length;
        }
        return iterate;
    }
}
