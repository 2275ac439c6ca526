package dev.posy.kernel.path;

/**
 * How to follow the central path.
 *
 * @param careful whether to take shorter steps, and shrink the residuals no faster than the gap
 * @param softness a floor under each slack in the Newton matrix, which bounds its condition at some cost in speed
 * @param tethered whether to start near x = 0 and move little, for a program in which weak exponents hold a variable
 */
record Pace(boolean careful, double softness, boolean tethered) {
    static final Pace BOLD = new Pace(false, 1e-14, false);
    static final Pace SHARP = new Pace(false, 0, false);
    static final Pace CAREFUL = new Pace(true, 1e-9, false);
    static final Pace SOFT = new Pace(true, 1e-6, false);
    static final Pace SOFTEST = new Pace(true, 1e-4, false);
    static final Pace TETHERED = new Pace(true, 1e-9, true);

    /** How much of the way to the edge a step may go, given how far the predictor got. */
    double share(double reach) {
        return careful ? 0.9 : Math.max(0.95, Math.min(0.99, reach));
    }

    /** The least fraction of μ to aim for. */
    double leastCentring() {
        return careful ? 0.1 : 0;
    }

    /** What the least squares of the start add to each diagonal entry. Even a trace picks the shortest x of many. */
    double ridge() {
        return tethered ? 1e-3 : 1e-9;
    }

    /** A proximal term μ/d² keeps a variable that nothing holds from running off much more than d in a step. */
    double stride() {
        return tethered ? 1 : 20;
    }

    /** A bold run's floor grows with Σ δᵢ, or rounding in a long chain's constraints would swamp the cost's curvature. */
    double softnessAt(double weight) {
        return careful ? softness : softness * weight;
    }

    /** How many iterations may pass with no progress. */
    int patience() {
        return careful ? 25 : 12;
    }
}
