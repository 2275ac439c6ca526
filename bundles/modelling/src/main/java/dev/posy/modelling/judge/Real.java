package dev.posy.modelling.judge;

import java.util.function.DoubleUnaryOperator;

/**
 * A number digits · 2^scale, and a bound on its error in the same scale. Fitted laws pass through hundreds of decades on the way
 * to an ordinary value, so the scale takes over where a double would overflow. It is zero for every ordinary number.
 * Beside a pole there is no bound, and the error is NaN.
 */
record Real(double digits, double error, int scale) {
    static final Real ZERO = new Real(0, 0, 0);
    static final Real ONE = new Real(1, 0, 0);

    private static final double ROUNDING = 0x1p-52;
    private static final double LOG_2 = Math.log(2);

    /** Two numbers within 2^±this can be multiplied. */
    private static final int ORDINARY = 500;

    private static final double LARGEST_SCALE = 1 << 29;

    /** A decimal has been rounded once, and a whole number not at all. */
    static Real of(double value) {
        return of(value, value == Math.rint(value) ? 0 : ROUNDING * Math.abs(value), 0);
    }

    static Real of(double digits, double error, int scale) {
        int own = digits == 0 || !Double.isFinite(digits) ? -scale : Math.getExponent(digits);
        if (Math.abs(own + scale) < ORDINARY) {
            return scale == 0
                    ? new Real(digits, error, 0)
                    : new Real(Math.scalb(digits, scale), Math.scalb(error, scale), 0);
        }
        return new Real(Math.scalb(digits, -own), Math.scalb(error, -own), own + scale);
    }

    private static Real rounded(double digits, double error, int scale) {
        return of(digits, error + ROUNDING * Math.abs(digits), scale);
    }

    /** ±e^log. */
    private static Real exponential(double sign, double log, double relativeError) {
        double scale =
                Math.abs(log) < 300 ? 0 : Math.max(-LARGEST_SCALE, Math.min(LARGEST_SCALE, Math.rint(log / LOG_2)));
        double size = Math.exp(log - scale * LOG_2);
        return rounded(sign * size, size * (relativeError + ROUNDING * Math.abs(log)), (int) scale);
    }

    /** Zero or infinite if it is beyond the range of a double. */
    double value() {
        return scale == 0 ? digits : Math.scalb(digits, scale);
    }

    double tolerance() {
        return scale == 0 ? error : Math.scalb(error, scale);
    }

    boolean couldBeZero() {
        return Math.abs(digits) <= error;
    }

    /** The same, taken to be uncertain by at least this share of its size. */
    Real within(double share) {
        return new Real(digits, Math.max(error, share * Math.abs(digits)), scale);
    }

    Real negated() {
        return new Real(-digits, error, scale);
    }

    Real plus(Real other) {
        if (scale == other.scale) {
            return rounded(digits + other.digits, error + other.error, scale);
        }
        int common = digits == 0 ? other.scale : other.digits == 0 ? scale : Math.max(scale, other.scale);
        return rounded(
                Math.scalb(digits, scale - common) + Math.scalb(other.digits, other.scale - common),
                Math.scalb(error, scale - common) + Math.scalb(other.error, other.scale - common),
                common);
    }

    Real times(Real other) {
        return rounded(
                digits * other.digits,
                Math.abs(digits) * other.error + error * (Math.abs(other.digits) + other.error),
                scale + other.scale);
    }

    /** A negative base needs a whole exponent, and zero a positive one. */
    Real pow(double exponent) {
        if (digits == 0) {
            return exponent == 0 ? ONE : new Real(0, Math.pow(error, exponent), 0);
        }
        double share = error / Math.abs(digits);
        double relativeError = exponent < 0 && couldBeZero()
                ? Double.NaN
                : share < 1e-3 ? Math.abs(exponent) * share : Math.abs(Math.expm1(exponent * Math.log1p(share)));
        double plain = exponent == -1 ? 1 / digits : Math.pow(digits, exponent);
        return scale == 0 && Math.abs(Math.getExponent(plain)) < 2 * ORDINARY
                ? rounded(plain, Math.abs(plain) * relativeError, 0)
                : exponential(Math.pow(Math.signum(digits), exponent), exponent * logOfSize(), relativeError);
    }

    Real exp() {
        return exponential(1, value(), tolerance());
    }

    /** Of a positive number. */
    Real log() {
        return rounded(logOfSize(), error / digits, 0);
    }

    /** A function whose slope is at most 1. */
    Real through(DoubleUnaryOperator function) {
        return rounded(function.applyAsDouble(value()), tolerance(), 0);
    }

    double logOfSize() {
        return Math.log(Math.abs(digits)) + scale * LOG_2;
    }
}
