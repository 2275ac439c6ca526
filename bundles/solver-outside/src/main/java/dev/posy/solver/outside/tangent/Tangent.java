package dev.posy.solver.outside.tangent;

import dev.posy.api.outside.Call;

/**
 * The monomial f(z₀) Π (zⱼ / z₀ⱼ)^eⱼ of one call. A function that is convex in logarithms never falls below it by more than the
 * error of its slopes allows.
 */
public final class Tangent {
    /** The least curvature c that the cost is taken to have at its optimum, in logarithms. */
    private static final double FLATTEST = 0.1;

    /** More than any step of a difference. A tangent is only as exact at its own point as at this distance. */
    private static final double STENCIL_SIZE = 1e-3;

    public final Call call;
    public final double[] at;
    public final double[] slopes;

    /** The logarithm of its coefficient. */
    public final double intercept;

    /** How far rounding may put a slope off. A value that is lower still contradicts convexity. */
    public final double slopeTolerance;

    /** How far the calls show that a slope may be off. */
    private double slopeError;

    public Tangent(Call call, double[] slopes, double slopeError, double slopeTolerance) {
        this.call = call;
        this.slopes = slopes;
        this.slopeError = slopeError;
        this.slopeTolerance = slopeTolerance;
        at = call.logs();
        intercept = Math.log(call.value()) - Vectors.dot(slopes, at);
    }

    public double height(double[] logs) {
        return intercept + Vectors.dot(slopes, logs);
    }

    /** The most that it can lie above the function at a point. */
    public double errorAt(double[] logs) {
        return slopeError * reach(logs);
    }

    /**
     * The most that it can lie above the function at the optimum. That is within √(2 gap / c) of a design with this gap, and a slope's
     * error e can hide a further e / c. It is never further than the width of the limits.
     */
    public double errorAtOptimum(double[] design, double gap, double width) {
        double radius = Math.sqrt(2 * gap / FLATTEST) + slopeError / FLATTEST;
        return slopeError * Math.min(reach(design) + radius, width + STENCIL_SIZE);
    }

    /** Takes on the error that puts it this much further above the function at a point. */
    public void widen(double[] logs, double excess) {
        slopeError += excess / reach(logs);
    }

    private double reach(double[] logs) {
        return Vectors.taxicab(at, logs) + STENCIL_SIZE;
    }
}
