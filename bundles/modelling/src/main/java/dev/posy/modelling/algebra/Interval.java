package dev.posy.modelling.algebra;

/**
 * The numbers from {@code least} to {@code most}. An end that comes ever closer to zero and never reaches it is the smallest
 * double, and stays so, so that the sign of a product of positive variables is never lost. What has no value is empty.
 */
public record Interval(double least, double most) {
    private static final double TINY = Double.MIN_VALUE;
    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    public static final Interval ALL = new Interval(-ENDLESS, ENDLESS);
    public static final Interval POSITIVE = new Interval(TINY, ENDLESS);
    public static final Interval NOT_NEGATIVE = new Interval(0, ENDLESS);
    public static final Interval ZERO = new Interval(0, 0);
    public static final Interval EMPTY = new Interval(ENDLESS, -ENDLESS);

    public static Interval of(double number) {
        return between(number, number);
    }

    /** A lower end that has overflowed is still finite, and so is an upper one. */
    private static Interval between(double one, double other) {
        return new Interval(
                Math.min(Math.min(one, other), Double.MAX_VALUE), Math.max(Math.max(one, other), -Double.MAX_VALUE));
    }

    public boolean isEmpty() {
        return !(least <= most);
    }

    /** NaN if it is empty. */
    public double middle() {
        return isEmpty() ? Double.NaN : least == most ? least : least / 2 + most / 2;
    }

    /** The least that holds both. */
    public Interval join(Interval other) {
        return isEmpty()
                ? other
                : other.isEmpty() ? this : new Interval(Math.min(least, other.least), Math.max(most, other.most));
    }

    public Interval meet(Interval other) {
        return new Interval(Math.max(least, other.least), Math.min(most, other.most));
    }

    public Interval negated() {
        return new Interval(0 - most, 0 - least);
    }

    public Interval plus(Interval other) {
        return isEmpty() || other.isEmpty() ? EMPTY : between(plus(least, other.least), plus(most, other.most));
    }

    /** Limits pass through units and powers, so x − 3 from x = 3 on must not start at −1e-16. */
    private static double plus(double one, double other) {
        double sum = one + other;
        return Double.isFinite(sum) && Math.abs(sum) <= 1e-14 * Math.abs(one) ? 0 : sum;
    }

    public Interval times(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return EMPTY;
        }
        Interval low = between(times(least, other.least), times(least, other.most));
        Interval high = between(times(most, other.least), times(most, other.most));
        return new Interval(Math.min(low.least, high.least), Math.max(low.most, high.most));
    }

    private static double times(double one, double other) {
        if (one == 0 || other == 0) {
            return 0;
        }
        double size = Math.abs(one) == TINY || Math.abs(other) == TINY ? TINY : Math.max(TINY, Math.abs(one * other));
        return Math.signum(one)
                * Math.signum(other)
                * (Double.isInfinite(one) || Double.isInfinite(other) ? ENDLESS : size);
    }

    /** Where the power has a value. */
    public Interval pow(double exponent) {
        Interval above = powerOfSizes(meet(exponent < 0 ? POSITIVE : NOT_NEGATIVE), exponent);
        if (exponent != Math.rint(exponent)) {
            return above;
        }
        Interval sizes = powerOfSizes(negated().meet(POSITIVE), exponent);
        Interval below = exponent % 2 == 0 ? sizes : sizes.negated();
        return new Interval(Math.min(above.least, below.least), Math.max(above.most, below.most));
    }

    private static Interval powerOfSizes(Interval sizes, double exponent) {
        return sizes.isEmpty() ? EMPTY : between(pow(sizes.least, exponent), pow(sizes.most, exponent));
    }

    private static double pow(double size, double exponent) {
        double power = Math.pow(size == TINY ? 0 : size, exponent);
        return size == 0 ? power : Math.max(TINY, power);
    }

    public Interval exp() {
        return isEmpty() ? EMPTY : between(Math.max(TINY, Math.exp(least)), Math.max(TINY, Math.exp(most)));
    }

    public Interval log() {
        Interval sizes = meet(POSITIVE);
        return sizes.isEmpty()
                ? EMPTY
                : between(sizes.least == TINY ? -ENDLESS : Math.log(sizes.least), Math.log(sizes.most));
    }

    public Interval max(Interval other) {
        return isEmpty() || other.isEmpty()
                ? EMPTY
                : new Interval(Math.max(least, other.least), Math.max(most, other.most));
    }

    public Interval min(Interval other) {
        return negated().max(other.negated()).negated();
    }
}
