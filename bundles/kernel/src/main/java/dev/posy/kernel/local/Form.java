package dev.posy.kernel.local;

/** What a row of a {@link LocalProgram} says of its terms. */
public enum Form {
    /** Their sum is at most 1. */
    AT_MOST,
    AT_LEAST,
    EQUAL,
    /** For the two terms u and v, exp(u) ≤ v. */
    EXP,
    /** exp(u) − 1 ≤ v. */
    EXP_LESS_ONE;

    boolean isSum() {
        return this != EXP && this != EXP_LESS_ONE;
    }

    /** Whether the row's value may not fall below zero, which is what is not convex. */
    boolean hasFloor() {
        return this == AT_LEAST || this == EQUAL;
    }

    boolean hasCeiling() {
        return this != AT_LEAST;
    }

    double violation(double value) {
        return Math.max(hasCeiling() ? value : 0, hasFloor() ? -value : 0);
    }
}
