package dev.posy.modelling.ambiguity;

import dev.posy.modelling.Place;
import dev.posy.modelling.ambiguity.Rotation.Sign;
import dev.posy.modelling.units.Angles;
import dev.posy.modelling.units.Measure;

/**
 * How two quantities that count turns differently are to be compared. An rpm is one per minute, and so lacks the 2π that
 * an angle or a torque calls for, unless the author wrote it.
 *
 * @param factor what the first is multiplied by
 * @param doubt why another reading is possible, or empty
 */
public record Revolutions(double factor, String doubt) {
    private static final Revolutions AS_WRITTEN = new Revolutions(1, "");
    private static final Measure SPEED = Measure.of("m/s");
    private static final Measure POWER = Measure.of("W");
    private static final Measure FLOW = Measure.of("m^3/s");
    private static final Revolutions COUNTED = doubtful(
            "a revolution is read as 1 here, but it could be 2π radians; give the speed in"
                    + " [rev/min] for an angle or in [1/min] for a count; or keep [rpm], and give a radius in [mm/rad], a pitch in [mm/rev], or a number of turns in [rev]");
    private static final Revolutions ANGLE = doubtful(
            "a revolution is read as 2π radians here, but it could count as 1; write what goes with"
                    + " each revolution per rev, as in [mm/rev], and a radius per rad, as in [mm/rad]; for a number of turns, give the speed in [rpm] and the turns in [rev]");
    private static final Revolutions OWN_PI =
            doubtful("a π in this formula, or in one that it uses, is taken to turn revolutions into radians,"
                    + " so no 2π is added; if it does not, give the speed in [rev/min], and if it does, in [1/min]");
    private static final Revolutions TWICE = doubtful(
            "a rev is 2π already, and this formula has a 2π of its own; leave that out, or give the speed in [1/min]");
    private static final Revolutions PER_MINUTE =
            doubtful("1/min is read as radians per minute here; if it counts revolutions, write [rpm]");
    private static final Revolutions BY_CIRCUMFERENCE = doubtful(
            "a rate that is divided by π, as in v / (pi * D), is read as radians here; for the speed of a wheel write v / (D / 2)");
    private static final Revolutions PER_RADIAN =
            doubtful("a volume is read as swept in each radian here; write [cm^3/rev] or [cm^3/rad]");
    private static final Revolutions ROOT = doubtful(
            "a root such as sqrt(k / m) is in radians a second, and is read here as if it counted cycles, as Hz and rpm do; if so, divide it by 2 * pi, or declare it in [rad/s]");
    private static final Revolutions SIXTY = doubtful(
            "the units already turn minutes into seconds; if a number here, such as 60 or 9550, is meant to do that, leave it out");

    private static final String NOT_PI =
            "a named number here is near π or 2π, and is read as a plain ratio, so a revolution still counts 2π radians;"
                    + " if it is meant as that, write pi";

    private static Revolutions doubtful(String doubt) {
        return new Revolutions(1, doubt);
    }

    /** Of one product. A handbook's formula converts its own units, and here they are converted twice. */
    public static Revolutions within(Rotation product, Measure unit) {
        Angles angles = product.angles();
        boolean rate = angles.hasTurns()
                || product.has(Sign.PER_MINUTE)
                || (angles.radian() != 0 && !unit.isDimensionless() && !unit.isMoreThanTime());
        return rate && product.has(Sign.SIXTY) ? SIXTY : AS_WRITTEN;
    }

    /** {@code unit} has the dimension that the two share. */
    public static Revolutions between(Rotation one, Rotation other, Measure unit) {
        if (one.angles().equals(Angles.NONE) && other.angles().equals(Angles.NONE)) {
            return AS_WRITTEN;
        }
        Rotation ratio = one.times(other, -1);
        Angles left = ratio.angles();
        if (!one.angles().hasTurns() && !other.angles().hasTurns()) {
            return withoutTurns(ratio, unit);
        } else if (left.counted() != 0) {
            return ofCounted(ratio, hasOwnPi(one) || hasOwnPi(other), unit);
        } else if (left.rev() != 0) {
            return ofAngles(ratio, unit);
        }
        // Both sides turn alike, but perhaps only one has a torque.
        return one.angles().rpm() != 0 && left.torque() != 0 && !isTorque(left) && ratio.twoPi() == 0
                ? COUNTED
                : AS_WRITTEN;
    }

    private static Revolutions withoutTurns(Rotation ratio, Measure unit) {
        Angles left = ratio.angles();
        if (ratio.twoPi() != 0 || isTorque(left)) {
            return AS_WRITTEN;
        } else if (left.torque() != 0
                && unit.convertsTo(POWER)
                && ratio.has(left.torque() > 0 ? Sign.PI_BELOW : Sign.PI_ABOVE)
                && !ratio.has(left.torque() > 0 ? Sign.PI_ABOVE : Sign.PI_BELOW)) {
            return BY_CIRCUMFERENCE;
        }
        return ratio.has(Sign.PER_MINUTE)
                ? PER_MINUTE
                : left.radian() != 0 && ratio.volumes() == left.radian() && unit.convertsTo(FLOW)
                        ? PER_RADIAN
                        : AS_WRITTEN;
    }

    private static Revolutions ofCounted(Rotation ratio, boolean ownPi, Measure unit) {
        Angles left = ratio.angles();
        double counted = left.counted();
        if (ratio.twoPi() == counted) {
            return ratio.has(Sign.VAGUE_TWO_PI) && !unit.convertsTo(SPEED) ? OWN_PI : AS_WRITTEN;
        }
        // Energy for each cycle is often in N·m too, so a torque settles the matter only for rpm.
        if (left.angle() == 0 || (isTorque(left) && left.rpm() != 0)) {
            return ownPi
                    ? OWN_PI
                    : new Revolutions(Math.pow(Angles.TURN, counted), ratio.has(Sign.NEAR_PI) ? NOT_PI : "");
        }
        boolean frequency = left.rpm() == 0 && left.rev() == 0 && !isTorque(left);

        if (!isTorque(left)
                && !unit.isMoreThanTime()
                && ratio.isAngularRoot(counted < 0 ? Sign.PI_BELOW : Sign.PI_ABOVE)) {
            return ROOT;
        }
        boolean circumference = ownPi && (unit.convertsTo(SPEED) || unit.convertsTo(FLOW));
        return frequency || circumference || ratio.volumes() == counted || !ratio.has(Sign.MORE_THAN_TIME)
                ? AS_WRITTEN
                : COUNTED;
    }

    /** Only revs are left, and each holds its 2π. */
    private static Revolutions ofAngles(Rotation ratio, Measure unit) {
        Angles left = ratio.angles();
        boolean anyPi = ratio.has(Sign.PI_ABOVE) || ratio.has(Sign.PI_BELOW);
        if (left.angle() == 0 || ratio.twoPi() == -left.rev()) {
            return AS_WRITTEN;
        } else if (ratio.twoPi() == left.rev()) {
            return TWICE;
        } else if (isTorque(left)) {
            return AS_WRITTEN;
        } else if (ratio.volumes() == left.rev() && !anyPi) {
            return new Revolutions(Math.pow(Angles.TURN, -left.rev()), "");
        }
        return unit.convertsTo(SPEED) || unit.convertsTo(FLOW) || !unit.isMoreThanTime() ? ANGLE : AS_WRITTEN;
    }

    private static boolean isTorque(Angles left) {
        return Angles.plus(left.angle(), -left.torque()) == 0;
    }

    private static boolean hasOwnPi(Rotation side) {
        return side.angles().counted() > 0
                ? side.has(Sign.PI_ABOVE)
                : side.angles().counted() < 0 && side.has(Sign.PI_BELOW);
    }

    /** The factor, with any doubt noted. */
    public double take(Place place, Doubts doubts) {
        if (!doubt.isEmpty()) {
            doubts.add("revolutions", place, doubt);
        }
        return factor;
    }
}
