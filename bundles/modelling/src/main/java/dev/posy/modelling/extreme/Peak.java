package dev.posy.modelling.extreme;

import dev.posy.modelling.varying.Realisation;

/**
 * The highest point that a search has found. Where the formula has no value, that is infinitely high.
 *
 * @param exhaustive whether the search has shown that there is none higher, within its tolerance
 */
public record Peak(Realisation point, double height, boolean exhaustive) {
    public static final Peak NONE = new Peak(Realisation.NOMINAL, Double.NEGATIVE_INFINITY, true);

    public Peak {
        height = Double.isNaN(height) ? Double.POSITIVE_INFINITY : height;
    }

    /** The higher of two, for a search that has covered what both did. */
    public Peak or(Peak other) {
        Peak higher = other.height > height ? other : this;
        return new Peak(higher.point, higher.height, exhaustive && other.exhaustive);
    }

    /** The peak of a sum of two formulas that share no coordinate. */
    public Peak plus(Peak other) {
        return new Peak(point.and(other.point), height + other.height, exhaustive && other.exhaustive);
    }

    public Peak unproven() {
        return new Peak(point, height, false);
    }
}
