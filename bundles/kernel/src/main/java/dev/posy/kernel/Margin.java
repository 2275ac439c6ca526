package dev.posy.kernel;

/**
 * The answer of phase one: minimize σ subject to gₖ ≤ σ.
 *
 * @param ray the constraints' weights: a γ of Lemma 4.4, whose value is {@code excess} unless there is ample room
 * @param excess log σ at the point: positive if the constraints cannot be met, negative if they leave room
 */
public record Margin(double[] point, double[] ray, double excess) {
    public boolean infeasible() {
        return excess > Kernel.LEAST_EXCESS;
    }

    /** Whether there is so much room that phase one stopped looking, and the ray says nothing. */
    public boolean ample() {
        return excess < -0.99 * Inequalities.AMPLE_ROOM;
    }

    Solution.Infeasible asInfeasible() {
        return new Solution.Infeasible(point, ray, excess);
    }
}
