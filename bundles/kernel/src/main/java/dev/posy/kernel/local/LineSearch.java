package dev.posy.kernel.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes as much of a Newton step as the filter of Fletcher and Leyffer allows: it must lower the infeasibility or the barrier's objective. */
final class LineSearch {
    /** After so many halvings the filter is cleared and the step is taken, since the slacks and the multipliers must move on. */
    private static final int MOST_HALVINGS = 8;

    /** No variable's logarithm moves further in one step. */
    private static final double STRIDE = 30;

    private record Merit(double infeasibility, double objective) {
        boolean beats(Merit other) {
            return (infeasibility <= (1 - 1e-4) * other.infeasibility && other.infeasibility > 1e-12)
                    || objective <= other.objective - 1e-5 * other.infeasibility + 1e-13 * Math.abs(other.objective);
        }
    }

    private final Iterate at;
    private final NewtonStep step;
    private final List<Merit> filter = new ArrayList<>();
    private final double mostInfeasibility;
    private Functions trial;
    private double muOfFilter;

    LineSearch(Iterate at, NewtonStep step) {
        this.at = at;
        this.step = step;
        trial = new Functions(at.program);
        mostInfeasibility = 10 * Math.max(1, meritOf(at.at, 0).infeasibility);
    }

    /** Returns whether there was a step within the range of floating-point numbers. */
    boolean advance() {
        // A cost of either sign has another scale at each point.
        if (at.mu != muOfFilter || at.program.gains > 0) {
            filter.clear();
            muOfFilter = at.mu;
        }
        double fraction = Math.max(0.99, 1 - at.mu * at.multipliers.length);
        double furthest = Arrays.stream(step.point).map(Math::abs).max().orElse(0);
        double length = Math.min(step.primalLength(fraction), STRIDE / furthest);
        Merit now = meritOf(at.at, 0);
        filter.add(now);
        Merit next = meritAt(length);
        for (int halvings = 0; halvings < MOST_HALVINGS && !isAccepted(next); halvings++) {
            length /= 2;
            next = meritAt(length);
        }
        if (!Double.isFinite(next.infeasibility + next.objective)) {
            return false;
        } else if (!isAccepted(next)) {
            filter.clear();
        }

        take(length, step.dualLength(fraction));
        return true;
    }

    private boolean isAccepted(Merit merit) {
        return merit.infeasibility <= mostInfeasibility && filter.stream().allMatch(merit::beats);
    }

    private Merit meritAt(double length) {
        for (int i = 0; i < trial.logs.length; i++) {
            trial.logs[i] = at.at.logs[i] + length * step.logs[i];
        }
        trial.logScale = at.at.logScale;
        trial.evaluate();
        return meritOf(trial, length);
    }

    private Merit meritOf(Functions functions, double length) {
        double infeasibility = 0;
        double objective = functions.values[0];
        double barrier = 0;
        // One logarithm serves many factors.
        double product = 1;
        for (int k = 1; k < functions.values.length; k++) {
            double shortfall = at.shortfalls[k] + length * step.shortfalls[k];
            double excess = at.excesses[k] + length * step.excesses[k];
            infeasibility += at.program.forms[k].violation(functions.values[k] - excess + shortfall);
            objective += at.most[k] * excess - at.least[k] * shortfall;
            barrier += at.surcharge(k) * functions.values[k];
            product *= shortfall * excess;
            if (product < 1e-200 || product > 1e200) {
                barrier -= Math.log(product);
                product = 1;
            }
        }
        for (int i = 0; i < at.pulls.length; i++) {
            barrier -= at.pulls[i] * functions.logs[i];
        }
        return new Merit(infeasibility, objective + at.mu * (barrier - Math.log(product)));
    }

    private void take(double primal, double dual) {
        Functions left = at.at;
        at.at = trial;
        trial = left;
        at.at.rescale();
        for (int j = 0; j < at.point.length; j++) {
            at.point[j] += primal * step.point[j];
        }
        for (int k = 1; k < at.multipliers.length; k++) {
            at.shortfalls[k] += primal * step.shortfalls[k];
            at.excesses[k] += primal * step.excesses[k];
            at.multipliers[k] += dual * step.multipliers[k];
            at.takeRoom(k);
        }
    }
}
