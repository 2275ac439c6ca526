package dev.posy.kernel.path;

import dev.posy.kernel.newton.Iterate;
import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.newton.NewtonSystem;
import dev.posy.kernel.newton.Residuals;
import dev.posy.kernel.sparse.Threads;

/**
 * Mehrotra's predictor and corrector in the homogeneous model. A step that changes τ at the rate t is one at a fixed τ,
 * plus t times a <em>radial</em> direction, which removes all the residuals and twice each product δᵢsᵢ. The model's
 * equation for κ says that t (Σ δᵢsᵢ + κ − W(radial)) = W(step at a fixed τ), where W is {@link Direction#work}.
 *
 * <p>In the model a weight then changes at the rate pᵢ = qᵢ + t. If its product is to change at the rate vᵢ, its slack
 * does at vᵢ − pᵢ. The same goes for τ and κ.
 */
final class Step {
    /** How much of the way to the edge a step goes: the more, the further the predictor got. */
    private static final double LEAST_FRACTION = 0.95;

    private static final double MOST_FRACTION = 0.99;

    /** A τ that would change at less than this rate is held, which saves the radial solve in most steps. */
    private static final double SETTLED = 0.05;

    private final Iterate at;

    private final Layout layout;
    private final Threads threads;

    private final Direction radial;
    /** The predictor, and then the corrector. */
    private final Direction main;
    /** The corrector's v. */
    private final double[] aims;

    private final double[] borderRhos;
    /** For each part, the fastest relative fall of a weight or a slack, and the predictor's Σ dδᵢ dsᵢ. */
    private final double[] falls;

    private final double[] curvatures;

    private double complementarity;
    private double tauPerWork;
    private double tauRate;
    private double kappaAim;
    private double predictedLength;

    Step(Iterate at, NewtonSystem system, Threads threads) {
        this.at = at;

        this.threads = threads;
        layout = at.layout;
        double[] scratch = new double[layout.termCount()];
        radial = new Direction(at, system, scratch);
        main = new Direction(at, system, scratch);
        aims = new double[layout.termCount()];
        borderRhos = new double[layout.bordered.length];
        falls = new double[layout.tree.partCount()];
        curvatures = new double[falls.length];
    }

    /** Finds the direction straight to μ = 0, and returns the share of μ that is left where it meets the edge. */
    double predict(Residuals now) {
        complementarity = now.complementarity();
        main.solve(part -> aimStraight(main, 1, part), 1);
        if (Math.abs(main.work()) > SETTLED * complementarity) {
            radial.solve(part -> aimStraight(radial, 2, part), 1);
            tauPerWork = 1 / (complementarity - radial.work());
        } else {
            tauPerWork = 0;
        }
        tauRate = main.work() * tauPerWork;
        kappaAim = -1;
        threads.forEach(falls.length, this::combinePredictor);
        predictedLength = length(1);
        double curvature = Iterate.sum(curvatures, 0, curvatures.length) - at.kappa * tauRate * (1 + tauRate);
        double left = 1 - predictedLength + predictedLength * predictedLength * curvature / complementarity;
        return Math.max(0, Math.min(1, left));
    }

    /** To remove the residuals, and each product so many times. */
    private void aimStraight(Direction direction, int times, int part) {
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            direction.growths[i] = -times * at.slacks[i] - at.residuals[i];
        }
    }

    private void combinePredictor(int part) {
        double fall = 0;
        double curvature = 0;
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            main.growths[i] += tauRate * radial.growths[i];
            double rate = main.growths[i] + tauRate;
            // The larger of −p and 1 + p, less a half.
            double own = Math.abs(rate + 0.5);
            fall = own > fall ? own : fall;
            curvature -= at.weights[i] * at.slacks[i] * rate * (1 + rate);
        }
        falls[part] = fall + 0.5;
        curvatures[part] = curvature;
    }

    /**
     * Finds the direction to a given Σ δᵢsᵢ + κ. It allows for the predictor's second-order errors, in the products and in
     * the logarithms, as far as it goes the predictor's way.
     *
     * @param removed the share of the residuals that a full step removes
     */
    void correct(double target, double removed) {
        double mu = target / (layout.termCount() + 1);
        double along = Math.max(0, 1 - target / complementarity);
        for (int border = 1; border < borderRhos.length; border++) {
            borderRhos[border] = main.unknowns[layout.home(border)] + tauRate * radial.unknowns[layout.home(border)];
        }
        main.solve(part -> aimCorrector(part, mu, removed, along), removed);
        kappaAim = mu / at.kappa - 1 + along * tauRate * (1 + tauRate);
        tauRate = main.work() * tauPerWork;
        threads.forEach(falls.length, this::combineCorrector);
    }

    /** log(δᵢ/λₖ) falls short of its tangent by (qᵢ² − ρₖ²)/2. */
    private void aimCorrector(int part, double mu, double removed, double along) {
        double bend = along * predictedLength / 2;
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            int c = layout.cliqueOf[i];
            double growth = main.growths[i];
            double rate = growth + tauRate;
            double rho = main.rhos[c] + tauRate * radial.rhos[c] + borderRhos[Math.max(0, layout.border[c])];
            aims[i] = mu / (at.weights[i] * at.slacks[i]) - 1 + along * rate * (1 + rate);
            main.growths[i] =
                    at.slacks[i] * aims[i] - removed * at.residuals[i] + bend * (growth - rho) * (growth + rho);
        }
    }

    private void combineCorrector(int part) {
        double fall = 0;
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            main.growths[i] += tauRate * radial.growths[i];
            double rate = main.growths[i] + tauRate;
            fall = -rate > fall ? -rate : fall;
            fall = rate - aims[i] > fall ? rate - aims[i] : fall;
        }
        falls[part] = fall;
    }

    /** The longest step, up to 1, that goes no more than this fraction of the way to the edge. */
    private double length(double fraction) {
        double fastest = Math.max(fraction, Math.max(-tauRate, tauRate - kappaAim));
        for (double fall : falls) {
            fastest = Math.max(fastest, fall);
        }
        return fraction / fastest;
    }

    /** Goes nearly to the edge, and divides by the new τ. */
    void take() {
        double length = length(Math.max(LEAST_FRACTION, Math.min(MOST_FRACTION, predictedLength)));
        double divided = length / (1 + length * tauRate);
        threads.forEach(falls.length, part -> take(part, divided));
        at.kappa *= 1 + divided * (kappaAim - 2 * tauRate);
        at.tau *= 1 + length * tauRate;
    }

    private void take(int part, double length) {
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            at.weights[i] *= 1 + length * main.growths[i];
            at.slacks[i] *= 1 + length * (aims[i] - main.growths[i] - 2 * tauRate);
        }
        int costBorder = layout.program.variableCount();
        for (int slot = layout.firstSlotOf(part), to = layout.firstSlotOf(part + 1); slot < to; slot++) {
            if (layout.tree.unknownAt[slot] <= costBorder) {
                at.unknowns[slot] += length * (main.unknowns[slot] + tauRate * radial.unknowns[slot]);
            }
        }
    }
}
