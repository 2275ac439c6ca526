package dev.posy.modelling.reading;

import dev.posy.modelling.units.Angles;
import dev.posy.modelling.units.Measure;

/**
 * What the factors of a product show of how its author counts turns.
 *
 * @param twoPi the power of 2π that the author wrote
 * @param volumes the power of factors that are volumes, as a pump's swept volume is
 * @param piAbove whether any π multiplies it, which may or may not be half of a 2π
 * @param piBelow whether any divides it
 * @param moreThanTime whether any factor has a dimension other than time
 */
public record Rotation(
        Angles angles, double twoPi, double volumes, boolean piAbove, boolean piBelow, boolean moreThanTime) {
    public static final Rotation NONE = new Rotation(Angles.NONE, 0, 0, false, false, false);

    /** 60/2π, and the constants of the handbooks' power formulas, which hide it: kW and N·m, hp and lbf·ft, hp and lbf·in. */
    private static final double[] OVER_PI = {9.549, 9549, 5252, 63025};

    public static Rotation of(Measure unit) {
        return new Rotation(unit.angles(), 0, unit.isVolume() ? 1 : 0, false, false, unit.isMoreThanTime());
    }

    /** A pure number may be π in disguise. */
    public static Rotation of(double number) {
        boolean twoPi = isNear(number, Angles.TURN) || isNear(number, Angles.TURN / 60);
        boolean above = twoPi || isNear(number, Math.PI);
        boolean below = false;
        for (double constant : OVER_PI) {
            below |= isNear(number, constant);
        }
        return above || below ? new Rotation(Angles.NONE, twoPi ? 1 : 0, 0, above, below, false) : NONE;
    }

    /** Near enough for 3.14 to be π. */
    public static boolean isNear(double number, double constant) {
        return Math.abs(number / constant - 1) < 6e-4;
    }

    /** This times the other to a power. */
    public Rotation times(Rotation other, double power) {
        boolean up = power > 0;
        return other.equals(NONE)
                ? this
                : new Rotation(
                        angles.times(other.angles, power),
                        Angles.plus(twoPi, power * other.twoPi),
                        Angles.plus(volumes, power * other.volumes),
                        piAbove || (up ? other.piAbove : other.piBelow),
                        piBelow || (up ? other.piBelow : other.piAbove),
                        moreThanTime || other.moreThanTime);
    }

    public Rotation withTwoPi(double power) {
        return power == twoPi ? this : new Rotation(angles, power, volumes, piAbove, piBelow, moreThanTime);
    }

    /** Of a sum: what either addend shows, and a 2π only if both have it. */
    public Rotation plus(Rotation other) {
        return equals(other)
                ? this
                : new Rotation(
                        angles.equals(Angles.NONE) && !other.angles.hasTurns() ? other.angles : angles,
                        twoPi == other.twoPi ? twoPi : 0,
                        volumes,
                        piAbove || other.piAbove,
                        piBelow || other.piBelow,
                        moreThanTime || other.moreThanTime);
    }

    /** Under a name. The 2π in a quantity that does not rotate, such as a wall's area, may be no turn's. */
    public Rotation named(Measure unit) {
        if (angles.hasTurns() || unit.isDimensionless()) {
            return this;
        }
        return new Rotation(angles, 0, unit.isVolume() ? 1 : volumes, piAbove, piBelow, moreThanTime);
    }

    /** Under a declared unit, which says afresh what the quantity is. */
    public Rotation declared(Measure unit) {
        if (unit.isDimensionless()
                ? !angles.hasTurns() && unit.angles().equals(Angles.NONE)
                : angles.hasTurns() && angles.equals(unit.angles())) {
            return this;
        }
        boolean still = !angles.hasTurns();
        return new Rotation(
                unit.angles(),
                0,
                unit.isVolume() ? 1 : 0,
                still && twoPi > 0,
                still && twoPi < 0,
                unit.isMoreThanTime());
    }
}
