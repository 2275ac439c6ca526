package dev.posy.kernel.local;

import dev.posy.kernel.Kernel;
import dev.posy.kernel.Settings;
import java.util.Arrays;

/** The primal-dual interior-point method on a signomial program as it is, so that the tangents move at every Newton step. */
final class Barrier {
    private static final int MOST_ITERATIONS = 400;

    /** μ falls to no less than this share of the mean product in one step. */
    private static final double LEAST_CENTRING = 1e-3;

    /** Nor does the sum of the products fall below this share of the residuals. With less, the steps jam at the edge. */
    private static final double LAG = 1e-2;

    /** A cost whose terms have moved this far, in logarithms, has run off. So has a variable that is nearly out of range. */
    private static final double FAR = 150;

    private final Iterate at;
    private final double firstSize;
    private final Settings settings;

    Barrier(Iterate start, Settings settings) {
        at = start;
        firstSize = logSizeOfCost();
        this.settings = settings;
    }

    LocalSolution run() {
        double gap = settings.gap();
        NewtonStep step = new NewtonStep(at, settings.workers());
        LineSearch search = new LineSearch(at, step);
        int rows = at.multipliers.length;
        boolean moved = true;
        for (int iterations = 0; ; iterations++) {
            double complementarity = at.complementarity();
            double primal = at.primalResidual();
            double dual = at.dualResidual();
            boolean stationary = 2 * rows * Math.max(complementarity, at.mu) <= gap
                    && dual <= Math.sqrt(gap) / 100
                    && Math.min(primal, at.violation()) <= Math.min(LocalSolution.MET, gap / 10);
            if (stationary || !moved || iterations == MOST_ITERATIONS || hasRunOff() || !settings.wanted()) {
                return new LocalSolution(
                        at.point, at.weights(at.multipliers, 0), stationary, at.violation(), iterations);
            }
            step.factor();
            // Mehrotra's probe: the further a step to μ = 0 gets, the more μ may fall.
            step.aim(0);
            double centring = rows == 1 ? 0 : Math.pow(step.complementarity() / complementarity, 3);
            double wish =
                    Math.max(Math.max(LEAST_CENTRING, centring) * complementarity, LAG * Math.max(primal, dual) / rows);
            at.mu = Math.max(gap / rows / 20, Math.min(at.mu, wish));
            step.aim(at.mu);
            moved = search.advance();
        }
    }

    private boolean hasRunOff() {
        return Math.abs(logSizeOfCost() - firstSize) > FAR
                || !Arrays.stream(at.point).allMatch(log -> Math.abs(log) < Kernel.FURTHEST - FAR);
    }

    private double logSizeOfCost() {
        return at.program.gains > 0 ? at.at.logScale : at.at.values[0];
    }

    double[] termLogs() {
        return at.at.logs;
    }
}
