package dev.posy.kernel.path;

/**
 * How to follow the central path.
 *
 * @param careful whether to take shorter steps, and shrink the residuals no faster than the gap
 * @param softness a floor under each slack in the Newton matrix, which bounds its condition at some cost in speed
 */
record Pace(boolean careful, double softness) {
    static final Pace BOLD = new Pace(false, 0);
    static final Pace CAREFUL = new Pace(true, 1e-9);
    static final Pace SOFT = new Pace(true, 1e-6);

    /** How much of the way to the edge a step may go, given how far the predictor got. */
    double share(double reach) {
        return careful ? 0.9 : Math.max(0.95, Math.min(0.99, reach));
    }

    /** The least fraction of μ to aim for. */
    double leastCentring() {
        return careful ? 0.1 : 0;
    }

    /** How many iterations may pass with no progress. */
    int patience() {
        return careful ? 25 : 12;
    }
}
