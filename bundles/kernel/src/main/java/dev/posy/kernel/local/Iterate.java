package dev.posy.kernel.local;

import java.util.Arrays;

/**
 * A point of the elastic barrier problem. Each row's value is an excess less a shortfall, both positive. One that the row forbids costs the
 * penalty ρ, so the row's multiplier y lies between a least and a most, which are each ∓ρ or zero. On the path
 *
 * <pre>
 * value = excess − shortfall,    shortfall (y − least) = excess (most − y) = μ
 * </pre>
 *
 * <p>Row 0 is the cost, with y = 1.
 */
final class Iterate {
    /** A row starts as if it had at least this much room. */
    private static final double LEAST_ROOM = 0.03;

    /** Room costs this times μ, so that the barrier does not push a variable away for ever. */
    private static final double PRICE_OF_ROOM = 0.03;

    /** The barrier draws each share towards this much of the guess's. No symmetry then holds the path on a saddle. */
    private static final double TILT = 0.2;

    final LocalProgram program;
    final double[] point;
    final double[] multipliers;
    final double[] shortfalls;
    final double[] excesses;
    final double[] least;
    final double[] most;

    /**
     * A sum that must be large has the barrier μ (its logarithm − Σ pullᵢ tᵢ), which keeps its terms from vanishing. The pulls of its
     * terms sum to 1, those of a cost of either sign to 0, and all others are 0.
     */
    final double[] pulls;

    Functions at;
    double mu;

    Iterate(
            LocalProgram program,
            double[] offsets,
            double[] point,
            double[] estimates,
            double mu,
            double penalty,
            Functions guess) {
        this.program = program;
        this.point = point;
        this.mu = mu;
        at = new Functions(program);
        Arrays.setAll(at.logs, i -> offsets[i] + program.shape.slope(i, point));
        at.evaluate();
        at.rescale();
        int rows = estimates.length;
        multipliers = new double[rows];
        shortfalls = new double[rows];
        excesses = new double[rows];
        least = new double[rows];
        most = new double[rows];
        pulls = new double[offsets.length];
        multipliers[0] = 1;
        for (int k = 1; k < rows; k++) {
            start(k, estimates[k], penalty);
        }
        for (int k = 0; k < rows; k++) {
            if (isHeld(k) || (k == 0 && program.gains > 0)) {
                for (int i = program.shape.firstTerm()[k]; i < program.shape.firstTerm()[k + 1]; i++) {
                    pulls[i] = TILT * Math.abs(guess.slopes[i]) + ((k == 0 ? 0 : 1) - TILT) / program.shape.size(k);
                }
            }
        }
    }

    private void start(int row, double estimate, double penalty) {
        Form form = program.forms[row];
        double value = at.values[row];
        least[row] = form.hasFloor() ? -penalty : 0;
        most[row] = form.hasCeiling() ? penalty : 0;
        double from = form.hasFloor() ? -penalty / 2 : mu / Math.max(LEAST_ROOM, -value);
        double to = form.hasCeiling() ? penalty / 2 : -mu / Math.max(LEAST_ROOM, value);
        multipliers[row] = Math.max(from, Math.min(to, estimate));
        shortfalls[row] = mu / (multipliers[row] - least[row]);
        excesses[row] = mu / (most[row] - multipliers[row]);
        takeRoom(row);
    }

    /** Room that a row has beyond what the step foresaw is free. */
    void takeRoom(int row) {
        double residual = at.values[row] - excesses[row] + shortfalls[row];
        if (least[row] == 0 && residual < 0) {
            shortfalls[row] -= residual;
        } else if (most[row] == 0 && residual > 0) {
            excesses[row] += residual;
        }
    }

    /** Whether a row has a barrier on its shares. */
    boolean isHeld(int row) {
        return program.forms[row].hasFloor() && program.shape.size(row) > 1;
    }

    /** What the barrier problem pays for a unit of a row's value, beside its multiplier, over μ. */
    double surcharge(int row) {
        return row == 0
                ? 0
                : (isHeld(row) ? 1 : 0) + (least[row] == 0 ? -PRICE_OF_ROOM : most[row] == 0 ? PRICE_OF_ROOM : 0);
    }

    /** The mean of the products that are μ on the path. */
    double complementarity() {
        double sum = 0;
        for (int k = 1; k < multipliers.length; k++) {
            sum += shortfalls[k] * (multipliers[k] - least[k]) + excesses[k] * (most[k] - multipliers[k]);
        }
        return sum / Math.max(1, 2 * (multipliers.length - 1));
    }

    double primalResidual() {
        double largest = 0;
        for (int k = 1; k < multipliers.length; k++) {
            largest = Math.max(largest, Math.abs(at.values[k] - excesses[k] + shortfalls[k]));
        }
        return largest;
    }

    double violation() {
        double largest = 0;
        for (int k = 1; k < multipliers.length; k++) {
            largest = Math.max(largest, program.forms[k].violation(at.values[k]));
        }
        return largest;
    }

    /** The slope in each term of the Lagrangian with these multipliers and this barrier. */
    double[] weights(double[] prices, double barrier) {
        double[] weights = new double[pulls.length];
        int[] first = program.shape.firstTerm();
        for (int k = 0; k < prices.length; k++) {
            double price = prices[k] + barrier * surcharge(k);
            for (int i = first[k]; i < first[k + 1]; i++) {
                weights[i] = price * at.slopes[i] - barrier * pulls[i];
            }
        }
        return weights;
    }

    double dualResidual() {
        double largest = 0;
        for (double slope : program.shape.imbalance(weights(multipliers, mu))) {
            largest = Math.max(largest, Math.abs(slope));
        }
        return largest;
    }
}
