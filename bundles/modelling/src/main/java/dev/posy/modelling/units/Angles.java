package dev.posy.modelling.units;

/**
 * The powers to which a unit holds each way of counting rotation. None of them is a dimension, so they are kept apart.
 *
 * @param rpm counts revolutions: it is one per minute
 * @param hertz counts cycles likewise
 * @param rev is an angle of 2π
 * @param radian stands for degrees too
 * @param torque a force times a length as written, which is work per radian
 */
public record Angles(double rpm, double hertz, double rev, double radian, double torque) {
    public static final Angles NONE = new Angles(0, 0, 0, 0, 0);
    public static final double TURN = 2 * Math.PI;

    /** These times the others to a power. */
    public Angles times(Angles other, double power) {
        return other.equals(NONE)
                ? this
                : new Angles(
                        plus(rpm, power * other.rpm),
                        plus(hertz, power * other.hertz),
                        plus(rev, power * other.rev),
                        plus(radian, power * other.radian),
                        plus(torque, power * other.torque));
    }

    /** The power of the units that leave the 2π of a turn out. */
    public double counted() {
        return plus(rpm, hertz);
    }

    /** The power of angle, if every counted turn is one. */
    public double angle() {
        return plus(counted(), rev + radian);
    }

    /** Whether any unit of whole turns is left. */
    public boolean hasTurns() {
        return rpm != 0 || hertz != 0 || rev != 0;
    }

    /** A sum of exponents, which is zero if they cancel to rounding error. */
    public static double plus(double one, double other) {
        return Math.abs(one + other) < Powers.SAME ? 0 : one + other;
    }
}
