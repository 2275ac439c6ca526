package dev.posy.kernel.newton;

/**
 * How far an iterate is from an optimum.
 *
 * @param complementarity Σ δᵢ sᵢ + κ, which is μ times the number of these products
 *
 * @param violation at least the largest gₖ − 1
 * @param dual Σ |Aᵀδ|ⱼ max(1, |xⱼ|), which is how far the bound can be off
 * @param logCost at least the logarithm of the cost, and equal to it at an optimum
 * @param largestLog the largest |xⱼ|
 */
public record Residuals(
        double complementarity, double violation, double dual, double logCost, double logBound, double largestLog) {
    /** A constraint's logarithm may be exceeded by this much, if that takes less than the gap off the cost. */
    public static final double FEASIBLE = 1e-8;
}
