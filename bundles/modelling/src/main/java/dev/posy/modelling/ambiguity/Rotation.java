package dev.posy.modelling.ambiguity;

import dev.posy.modelling.units.Angles;
import dev.posy.modelling.units.Measure;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the factors of a product show of how its author counts turns.
 *
 * @param twoPi the power of 2π that the author wrote
 * @param volumes the power of factors that are volumes, as a pump's swept volume is
 */
public record Rotation(Angles angles, double twoPi, double volumes, Set<Sign> signs) {
    /** Something that one of the factors shows. */
    public enum Sign {
        /** A π multiplies the product, and may or may not be half of a 2π. */
        PI_ABOVE,
        PI_BELOW,
        /** The 2π is hidden in a name, or is only roughly one, so it may be no turn's. */
        VAGUE_TWO_PI,
        /** A factor is more than a time or a count per minute, so that turns need not simply be counted. */
        MORE_THAN_TIME,
        /** A factor is in 1/min, as some data sheets write rpm. */
        PER_MINUTE,
        /** A number with which handbooks turn minutes into seconds. */
        SIXTY,
        /** A factor is a root such as that of stiffness over mass, which is in radians a second. */
        ANGULAR_ROOT,
        /** A named number is near π or 2π, and is taken for neither. */
        NEAR_PI
    }

    public static final Rotation NONE = new Rotation(Angles.NONE, 0, 0, Set.of());
    private static final Rotation PHYSICAL = new Rotation(Angles.NONE, 0, 0, Set.of(Sign.MORE_THAN_TIME));
    private static final Measure FREQUENCY = Measure.of("1/min");

    /** 60 and its kin, then 2π/60 and the constants of the power formulas for kW and N·m, hp and lbf·ft, and hp and lbf·in. */
    private static final double[] SIXTIES = {60, 30, 120, 0.10472, 9.549, 9549, 5252, 63025};

    private static final Pattern PI = Pattern.compile("(?i)(?:two_?)?(?:pi|π)_?2?|tau");
    private static final Measure SPEED = Measure.of("m/s");
    private static final Pattern WORK = Pattern.compile("(?i:work|energy|blow|stroke|impact)|^[WE](?:_|$)");

    public static Rotation of(Measure unit) {
        boolean bareRate = unit.angles().equals(Angles.NONE) && unit.convertsTo(FREQUENCY);
        if (bareRate && unit.factor() == FREQUENCY.factor()) {
            return NONE.with(Sign.PER_MINUTE);
        }
        Rotation plain = unit.isMoreThanTime() || bareRate ? PHYSICAL : NONE;
        return unit.isVolume() || !unit.angles().equals(Angles.NONE)
                ? new Rotation(unit.angles(), 0, unit.isVolume() ? 1 : 0, plain.signs)
                : plain;
    }

    /** Of a quantity with a name. Work is measured in N·m too, and is no torque. */
    public static Rotation of(String name, Measure unit) {
        Angles angles = unit.angles();
        return angles.torque() != 0 && WORK.matcher(Degrees.ownName(name)).find() && !name.contains("orque")
                ? new Rotation(angles.times(new Angles(0, 0, 0, 0, 1), -angles.torque()), 0, 0, PHYSICAL.signs)
                : of(unit);
    }

    /** A pure number may be π or 60 in disguise. */
    public static Rotation of(double number) {
        for (double sixty : SIXTIES) {
            if (isNear(number, sixty)) {
                return NONE.with(Sign.SIXTY);
            }
        }
        return isNear(number, Angles.TURN) ? NONE.with(Sign.PI_ABOVE).withTwoPi(1) : NONE.timesNumber(number);
    }

    /** A number with a name, such as a gear ratio of 3.14, is π only if the name says so, or five digits do. */
    public static Rotation ofNamedNumber(String name, double number) {
        Rotation plain = of(number).without(Sign.SIXTY);
        boolean exact = Math.abs(number / Math.PI - 1) < 1e-5 || Math.abs(number / Angles.TURN - 1) < 1e-5;
        return plain.equals(NONE) || exact || PI.matcher(Degrees.ownName(name)).matches()
                ? plain
                : NONE.with(Sign.NEAR_PI);
    }

    /** Of a root that has this unit. That of a wave's speed is divided by a length to give cycles, and not radians. A π under the root is a round section's. */
    public Rotation ofRoot(Measure root) {
        boolean rate = Math.abs(Math.abs(root.powerOfTime()) - 1) < 1e-9;
        return rate
                        && angles.counted() == 0
                        && !root.convertsTo(SPEED)
                        && !Measure.ONE.times(root, -1).convertsTo(SPEED)
                ? without(Sign.PI_ABOVE).without(Sign.PI_BELOW).with(Sign.ANGULAR_ROOT)
                : this;
    }

    /** With note taken of a constant factor that is roughly π, 2π or the reciprocal of the latter. */
    public Rotation timesNumber(double number) {
        if (isNear(number, Math.PI)) {
            return with(Sign.PI_ABOVE);
        }
        double power =
                Math.abs(number / Angles.TURN - 1) < 4e-3 ? 1 : Math.abs(number * Angles.TURN - 1) < 4e-3 ? -1 : 0;
        return power == 0 || twoPi != 0 ? this : withTwoPi(power).with(Sign.VAGUE_TWO_PI);
    }

    /** Near enough for 3.14 to be π. */
    public static boolean isNear(double number, double constant) {
        return Math.abs(number / constant - 1) < 6e-4;
    }

    public boolean has(Sign sign) {
        return signs.contains(sign);
    }

    private Rotation with(Sign sign) {
        return new Rotation(angles, twoPi, volumes, union(Set.of(sign)));
    }

    public Rotation without(Sign sign) {
        return has(sign)
                ? new Rotation(
                        angles,
                        twoPi,
                        volumes,
                        signs.stream().filter(other -> other != sign).collect(Collectors.toSet()))
                : this;
    }

    private Set<Sign> union(Set<Sign> more) {
        return signs.containsAll(more)
                ? signs
                : signs.isEmpty()
                        ? more
                        : Stream.concat(signs.stream(), more.stream()).collect(Collectors.toSet());
    }

    /** This times the other to a power. */
    public Rotation times(Rotation other, double power) {
        if (other.equals(NONE)) {
            return this;
        }
        Set<Sign> theirs = power > 0 || other.has(Sign.PI_ABOVE) == other.has(Sign.PI_BELOW)
                ? other.signs
                : other.without(Sign.PI_ABOVE)
                        .without(Sign.PI_BELOW)
                        .with(other.has(Sign.PI_ABOVE) ? Sign.PI_BELOW : Sign.PI_ABOVE)
                        .signs;
        return new Rotation(
                angles.times(other.angles, power),
                Angles.plus(twoPi, power * other.twoPi),
                Angles.plus(volumes, power * other.volumes),
                union(theirs));
    }

    public Rotation withTwoPi(double power) {
        return power == twoPi ? this : new Rotation(angles, power, volumes, signs);
    }

    /** Of a sum: what either addend shows, and a 2π only if both have it. */
    public Rotation plus(Rotation other) {
        return equals(other)
                ? this
                : new Rotation(
                        angles.equals(Angles.NONE) && !other.angles.hasTurns() ? other.angles : angles,
                        twoPi == other.twoPi ? twoPi : 0,
                        volumes,
                        union(other.signs));
    }

    /** Under a name. The 2π in a quantity that does not rotate, such as a wall's area, may be no turn's. */
    public Rotation named(Measure unit) {
        Rotation named = without(Sign.SIXTY);
        if (angles.hasTurns() || unit.isDimensionless()) {
            return named;
        }
        named = unit.isVolume() ? new Rotation(angles, twoPi, 1, named.signs) : named;
        return twoPi == 0 ? named : named.with(Sign.VAGUE_TWO_PI);
    }

    /** Of a number under a name, which may be 6.28 by chance. */
    public Rotation namedNumber(double number) {
        return twoPi != 0 && Math.abs(number / Angles.TURN - 1) > 1e-4 ? with(Sign.VAGUE_TWO_PI) : without(Sign.SIXTY);
    }

    /** Under a declared unit, which says afresh what the quantity is. */
    public Rotation declared(Rotation unit, boolean pureNumber) {
        if (pureNumber
                ? !angles.hasTurns() && unit.angles.equals(Angles.NONE)
                : angles.hasTurns() && angles.equals(unit.angles)) {
            return without(Sign.SIXTY);
        }
        if (angles.hasTurns() || unit.angles.angle() != 0) {
            return unit;
        }
        Rotation declared = twoPi != 0 ? unit.withTwoPi(twoPi).with(Sign.VAGUE_TWO_PI) : unit;
        return isAngularRoot(Sign.PI_BELOW) ? declared.with(Sign.ANGULAR_ROOT) : declared;
    }

    /** Whether this has a root in radians a second, and not the π that would turn it into cycles. */
    boolean isAngularRoot(Sign converting) {
        return has(Sign.ANGULAR_ROOT) && !has(converting);
    }
}
