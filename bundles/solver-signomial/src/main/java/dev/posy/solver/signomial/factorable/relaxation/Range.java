package dev.posy.solver.signomial.factorable.relaxation;

/** The numbers from one to another. An end that comes ever closer to zero and never reaches it is the smallest double, and stays so. */
record Range(double least, double most) {
    static final double TINY = Double.MIN_VALUE;
    static final double ENDLESS = Double.POSITIVE_INFINITY;
    static final Range POSITIVE = new Range(TINY, ENDLESS);
    static final Range NOT_NEGATIVE = new Range(0, ENDLESS);

    /** An inverse function may be off by this share. */
    private static final double ROUNDING = 1e-12;

    boolean isEmpty() {
        return !(least <= most);
    }

    boolean hasZero() {
        return least <= 0 && most >= 0;
    }

    Range and(Range other) {
        return new Range(Math.max(least, other.least), Math.min(most, other.most));
    }

    /** The least range that has both. */
    Range or(Range other) {
        return isEmpty()
                ? other
                : other.isEmpty() ? this : new Range(Math.min(least, other.least), Math.max(most, other.most));
    }

    Range negated() {
        return new Range(0 - most, 0 - least);
    }

    Range widened() {
        return isEmpty() ? this : new Range(least - ROUNDING * Math.abs(least), most + ROUNDING * Math.abs(most));
    }

    Range times(Range other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? this : other;
        }
        double a = times(least, other.least);
        double b = times(least, other.most);
        double c = times(most, other.least);
        double d = times(most, other.most);
        return finite(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    static double times(double one, double other) {
        double product = one * other;
        if (Math.abs(product) > 1e-290 && Math.abs(one) != TINY && Math.abs(other) != TINY) {
            return product;
        }
        return one == 0 || other == 0
                ? 0
                : Double.isInfinite(product) ? product : Math.signum(one) * Math.signum(other) * TINY;
    }

    /** A lower end that has overflowed is still finite, and so is an upper one. */
    private static Range finite(double least, double most) {
        return new Range(Math.min(least, 1e300), Math.max(most, -1e300));
    }

    /** Of its part that is not negative, where the power has a value. */
    Range pow(double exponent) {
        Range sizes = and(exponent < 0 ? POSITIVE : NOT_NEGATIVE);
        if (sizes.isEmpty() || exponent == 1) {
            return sizes;
        }
        double one = pow(sizes.least, exponent);
        double other = pow(sizes.most, exponent);
        return finite(Math.min(one, other), Math.max(one, other));
    }

    private static double pow(double size, double exponent) {
        double base = size == TINY ? 0 : size;
        return size == 0 ? 0 : Math.max(TINY, exponent == -1 ? 1 / base : Math.pow(base, exponent));
    }

    Range exp() {
        return finite(Math.max(TINY, Math.exp(least)), Math.max(TINY, Math.exp(most)));
    }

    Range log() {
        Range sizes = and(POSITIVE);
        return sizes.isEmpty() ? sizes : finite(logOf(sizes.least), logOf(sizes.most));
    }

    private static double logOf(double size) {
        return size == TINY ? -ENDLESS : Math.log(size);
    }
}
