package dev.posy.solver.signomial.local;

import dev.posy.kernel.local.Reach;

/**
 * Where a descent starts.
 *
 * @param point in logarithms, with NaN for a variable that it says nothing of
 * @param spread how unequal the random shares are of a sum that has such a variable, in logarithms
 */
record Start(double[] point, Reach reach, double spread, long seed) {
    /** Equal shares may lie on a saddle. */
    static final double NEARLY_EQUAL = 0.1;

    static Start closeTo(double[] optimum) {
        return new Start(optimum, Reach.CLOSE, NEARLY_EQUAL, 0);
    }

    static Start at(double[] point) {
        return new Start(point, Reach.NEAR, NEARLY_EQUAL, 0);
    }
}
