package dev.posy.kernel.local;

import dev.posy.kernel.Workers;
import dev.posy.kernel.newton.IndefiniteSystem;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.Threads;
import java.util.Arrays;

/** Newton's direction for the conditions of the path. Eliminating all but the variables leaves H + Σ σₖ gₖ gₖᵀ, where 1/σ = shortfall/(y − least) + excess/(most − y). */
final class NewtonStep {
    /** How much of the negative curvature is tried, in turn. With none, each sum that must be large is its tangent, and the matrix is definite. */
    private static final double[] SHARES_OF_CURVATURE = {1, 0.5, 0};

    /** A term at a distance d from mattering gets the curvature of this times μ/(1 + d²), as if it had a barrier of its own. */
    private static final double PROXIMAL = 0.3;

    /** Added to 1/σ, so that the rounding of binding rows does not swamp the rest. */
    private static final double DUAL_REGULARISATION = 1e-9;

    final double[] point;
    final double[] logs;
    final double[] multipliers;
    final double[] shortfalls;
    final double[] excesses;
    private final Iterate from;
    private final Posynomials shape;
    private final IndefiniteSystem system;
    private final double[] stiffness;
    private final double[] couplings;
    private final double[] curvatures;
    private final double[] steepness;

    NewtonStep(Iterate from, Workers workers) {
        this.from = from;
        shape = from.program.shape;
        system = new IndefiniteSystem(from.program.layout, Threads.of(workers::forEach, workers::abandoned));
        point = new double[shape.variableCount()];
        logs = new double[shape.termCount()];
        curvatures = new double[logs.length];
        steepness = new double[logs.length];
        Arrays.setAll(steepness, i -> Math.max(1, shape.steepness(i) / 2));
        multipliers = new double[shape.count()];
        shortfalls = new double[multipliers.length];
        excesses = new double[multipliers.length];
        stiffness = new double[multipliers.length];
        couplings = new double[multipliers.length];
    }

    /** With as much of the negative curvature as leaves the matrix definite. */
    void factor() {
        for (int k = 1; k < stiffness.length; k++) {
            double y = from.multipliers[k];
            stiffness[k] = 1
                    / (from.shortfalls[k] / (y - from.least[k])
                            + from.excesses[k] / (from.most[k] - y)
                            + DUAL_REGULARISATION / Math.max(1, Math.abs(y)));
        }
        for (double share : SHARES_OF_CURVATURE) {
            curve(share);
            if (system.factor(curvatures, from.at.slopes, couplings, 1e-6 * from.mu + 1e-14, share == 0)) {
                return;
            }
        }
    }

    private void curve(double share) {
        Functions at = from.at;
        for (int k = 0; k < couplings.length; k++) {
            double price = from.multipliers[k] + (from.isHeld(k) ? from.mu : 0);
            price *= price < 0 ? share : 1;
            boolean logSum = at.isLogSum(k);
            couplings[k] = stiffness[k] - (logSum ? price : 0);
            for (int i = shape.firstTerm()[k]; i < shape.firstTerm()[k + 1]; i++) {
                double distance = (k == 0 ? 0 : Math.abs(at.values[k])) + (logSum ? at.values[k] - at.logs[i] : 0);
                curvatures[i] = (at.bends[i] < 0 ? share : 1) * price * at.bends[i]
                        + PROXIMAL * from.mu / (steepness[i] * steepness[i] + distance * distance);
            }
        }
    }

    /** Towards the point of the path that has this μ. */
    void aim(double mu) {
        multipliers[0] = 1;
        for (int k = 1; k < multipliers.length; k++) {
            double y = from.multipliers[k];
            multipliers[k] =
                    y + stiffness[k] * (from.at.values[k] + mu / (y - from.least[k]) - mu / (from.most[k] - y));
        }
        double[] gradient = shape.imbalance(from.weights(multipliers, mu));
        Arrays.setAll(point, j -> -gradient[j]);
        system.solve(point);
        for (int k = 0; k < multipliers.length; k++) {
            double change = 0;
            for (int i = shape.firstTerm()[k]; i < shape.firstTerm()[k + 1]; i++) {
                logs[i] = shape.slope(i, point);
                change += from.at.slopes[i] * logs[i];
            }
            double y = from.multipliers[k];
            multipliers[k] += stiffness[k] * change - y;
            if (k > 0) {
                shortfalls[k] = (mu - from.shortfalls[k] * multipliers[k]) / (y - from.least[k]) - from.shortfalls[k];
                excesses[k] = (mu + from.excesses[k] * multipliers[k]) / (from.most[k] - y) - from.excesses[k];
            }
        }
    }

    /** The longest step, up to 1, that takes no shortfall or excess more than this fraction of the way to zero. */
    double primalLength(double fraction) {
        double fastest = fraction;
        for (int k = 1; k < multipliers.length; k++) {
            fastest = Math.max(fastest, Math.max(-shortfalls[k] / from.shortfalls[k], -excesses[k] / from.excesses[k]));
        }
        return fraction / fastest;
    }

    double dualLength(double fraction) {
        double fastest = fraction;
        for (int k = 1; k < multipliers.length; k++) {
            double end = multipliers[k] < 0 ? from.least[k] : from.most[k];
            fastest = Math.max(fastest, multipliers[k] / (end - from.multipliers[k]));
        }
        return fraction / fastest;
    }

    /** The mean product where the step meets the edge. */
    double complementarity() {
        double primal = primalLength(1);
        double dual = dualLength(1);
        double sum = 0;
        for (int k = 1; k < multipliers.length; k++) {
            double y = from.multipliers[k] + dual * multipliers[k];
            sum += (from.shortfalls[k] + primal * shortfalls[k]) * (y - from.least[k])
                    + (from.excesses[k] + primal * excesses[k]) * (from.most[k] - y);
        }
        return sum / Math.max(1, 2 * (multipliers.length - 1));
    }
}
