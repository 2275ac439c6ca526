package dev.posy.kernel.newton;

import java.util.Arrays;

/** The proximal terms of the Newton matrix. They are centred on the iterate, so they change the steps but not the answer. */
public final class Regularisation {
    /** A term μ/d² keeps a variable that nothing holds from running off much more than d in a step. */
    private static final double STRIDE = 30;

    /** At first a binding constraint is no stiffer than about λ/√ε. */
    private static final double FIRST_DUAL = 1e-8;

    private static final double LEAST_DUAL = 1e-12;
    private static final double MOST_DUAL = 1e-3;

    private final int terms;
    private final double gap;

    /** Equilibration multiplies a term's dual regularisation by its steepness squared, and so by at most this. */
    private final double mostScale;

    private double primal;
    private double dual = FIRST_DUAL;
    private double lastResidual = Double.POSITIVE_INFINITY;

    public Regularisation(Layout layout, double gap) {
        terms = layout.termCount();
        mostScale = Math.pow(Arrays.stream(layout.steepness).max().orElse(1), 2);
        this.gap = gap;
    }

    public void update(Residuals now) {
        // A bound far above the cost is the sign of a ray or a direction, which the iterates must be free to follow.
        double crossing = Math.max(0, now.logBound() - now.logCost());
        double stride = STRIDE * (1 + crossing / 10);
        primal = now.complementarity() / terms / (stride * stride);
        boolean late = now.complementarity() < Math.max(gap, now.dual() / 100);
        boolean violationCounts =
                crossing > gap / 2 + now.dual() || (now.dual() < gap && late && now.violation() > Residuals.FEASIBLE);
        if (late && now.dual() > Math.max(gap, lastResidual) / 2) {
            // A dual residual that outlasts μ lies in directions whose curvature the stiff constraints' rounding
            // swamps.
            dual = Math.min(MOST_DUAL, 10 * dual);
        } else if (violationCounts && now.violation() < 10 * dual * mostScale) {
            // A violation of this size is the regularisation's own doing.
            dual = Math.max(LEAST_DUAL, dual / 10);
        }
        lastResidual = now.dual();
    }

    /** Added to each variable's diagonal entry. */
    public double primal() {
        return primal;
    }

    /** Added to each slack of an equilibrated term, where that makes its constraint stiff. */
    public double dual() {
        return dual;
    }
}
