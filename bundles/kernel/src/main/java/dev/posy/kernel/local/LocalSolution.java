package dev.posy.kernel.local;

/**
 * Where a descent has ended, in logarithms.
 *
 * @param weights for each term, its row's multiplier times the row's slope in it. A cost of either sign is over the sum of its terms.
 * @param stationary whether the point meets the optimality conditions, with any rows that it misses at their penalty
 * @param violation by how much it misses the worst row
 */
public record LocalSolution(double[] point, double[] weights, boolean stationary, double violation, int iterations) {
    /** A row that is missed by no more than this is met, which leaves room within a design's tolerance. */
    static final double MET = 3e-8;

    public boolean isFeasible() {
        return violation <= MET;
    }
}
