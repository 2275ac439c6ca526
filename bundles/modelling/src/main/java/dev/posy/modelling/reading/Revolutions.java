package dev.posy.modelling.reading;

import dev.posy.modelling.Place;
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
    private static final Measure FLOW = Measure.of("m^3/s");
    private static final String SPELLINGS =
            "; write what goes with each revolution per rev, as in [mm/rev], and a radius or an arm per rad, as in [mm/rad]";
    private static final Revolutions COUNTED =
            new Revolutions(1, "a revolution is read as 1 here, but it could be 2π radians" + SPELLINGS);
    private static final Revolutions ANGLE =
            new Revolutions(1, "a revolution is read as 2π radians here, but it could count as 1" + SPELLINGS);
    private static final Revolutions OWN_PI = new Revolutions(
            1,
            "the π in this formula is taken to turn revolutions into radians, so no 2π is added; if it does not, give the speed in [rev/min], and if it does, in [1/min]");
    private static final Revolutions TWICE = new Revolutions(
            1,
            "a rev is 2π already, and this formula has a 2π of its own; leave that out, or give the speed in [1/min]");

    /** {@code unit} has the dimension that the two share. */
    public static Revolutions between(Rotation one, Rotation other, Measure unit) {
        if (!one.angles().hasTurns() && !other.angles().hasTurns()) {
            return AS_WRITTEN;
        }
        Rotation ratio = one.times(other, -1);
        Angles left = ratio.angles();
        double counted = left.counted();
        if (counted == 0 && left.rev() == 0) {
            // Both sides turn alike, but only one has a torque.
            boolean lopsided = one.angles().rpm() != 0
                    && left.torque() != 0
                    && left.torque() != left.angle()
                    && ratio.twoPi() == 0;
            return lopsided ? COUNTED : AS_WRITTEN;
        } else if (counted == 0) {
            return ofAngles(ratio);
        } else if (ratio.twoPi() == counted) {
            return AS_WRITTEN;
        }
        boolean ownPi = hasOwnPi(one) || hasOwnPi(other);
        // Energy for each cycle is often in N·m too, so a torque settles the matter only for rpm.
        if (left.angle() == 0 || (isTorque(left) && left.rpm() != 0)) {
            return ownPi ? OWN_PI : new Revolutions(Math.pow(Angles.TURN, counted), "");
        }
        boolean frequency = left.rpm() == 0 && left.rev() == 0 && !isTorque(left);
        boolean circumference = ownPi && (unit.convertsTo(SPEED) || unit.convertsTo(FLOW));
        return frequency || circumference || ratio.volumes() == counted || !ratio.moreThanTime() ? AS_WRITTEN : COUNTED;
    }

    /** Only revs are left, and each holds its 2π. */
    private static Revolutions ofAngles(Rotation ratio) {
        Angles left = ratio.angles();
        if (left.angle() == 0 || ratio.twoPi() == -left.rev()) {
            return AS_WRITTEN;
        } else if (ratio.twoPi() == left.rev()) {
            return TWICE;
        } else if (isTorque(left)) {
            return AS_WRITTEN;
        }
        return ratio.volumes() == left.rev() && !ratio.piAbove() && !ratio.piBelow()
                ? new Revolutions(Math.pow(Angles.TURN, -left.rev()), "")
                : ANGLE;
    }

    private static boolean isTorque(Angles left) {
        return Angles.plus(left.angle(), -left.torque()) == 0;
    }

    private static boolean hasOwnPi(Rotation side) {
        return side.angles().counted() > 0 ? side.piAbove() : side.angles().counted() < 0 && side.piBelow();
    }

    /** The factor, with any doubt noted. */
    public double take(Place place, Doubts doubts) {
        if (!doubt.isEmpty()) {
            doubts.add("revolutions", place, doubt);
        }
        return factor;
    }
}
