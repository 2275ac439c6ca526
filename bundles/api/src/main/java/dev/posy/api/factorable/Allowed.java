package dev.posy.api.factorable;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * The values that a variable may take, whatever its constraints say.
 *
 * @param least {@link Double#MIN_VALUE} for a variable that is above zero
 * @param step zero, or the distance between its values from {@code least} on; or from zero, if that is infinite
 * @param list empty, or all its values in ascending order
 */
public record Allowed(double least, double most, double step, double[] list) {
    public static final Allowed POSITIVE = from(Double.MIN_VALUE);

    /** Where a variable that is above zero would best be zero, a search of formulas makes it this. */
    public static final double LEAST_POSITIVE = 1e-30;

    /** By this share of a step, rounding may have moved a value. */
    private static final double ROUNDING = 1e-9;

    private static final MathContext DIGITS = new MathContext(14);

    public static Allowed from(double least) {
        return new Allowed(least, Double.POSITIVE_INFINITY, 0, new double[0]);
    }

    /** The last step is the one that does not pass {@code most}. */
    public static Allowed steps(double least, double most, double step) {
        Allowed endless = new Allowed(least, Double.POSITIVE_INFINITY, step, new double[0]);
        return new Allowed(least, Math.max(least, endless.floor(most)), step, endless.list);
    }

    public static Allowed of(double... values) {
        double[] list = Arrays.stream(values)
                .map(value -> value + 0)
                .sorted()
                .distinct()
                .toArray();
        return new Allowed(list[0], list[list.length - 1], 0, list);
    }

    /** Those of a list that pass a test. Empty if none does. */
    public Optional<Allowed> only(DoublePredicate wanted) {
        return Optional.of(Arrays.stream(list).filter(wanted).toArray())
                .filter(left -> left.length > 0)
                .map(Allowed::of);
    }

    public boolean isDiscrete() {
        return step > 0 || list.length > 0;
    }

    /** The largest that is at most a number, or −∞. */
    public double floor(double value) {
        if (list.length > 0) {
            int found = Arrays.binarySearch(list, value + ROUNDING * Math.abs(value));
            return found == -1 ? Double.NEGATIVE_INFINITY : list[found >= 0 ? found : -found - 2];
        }
        double below = step == 0 ? value : at(Math.floor(stepsTo(value) + ROUNDING));
        return below < least ? Double.NEGATIVE_INFINITY : Math.min(most, below);
    }

    /** The smallest that is at least a number, or +∞. */
    public double ceiling(double value) {
        if (list.length > 0) {
            int found = Arrays.binarySearch(list, value - ROUNDING * Math.abs(value));
            return found == ~list.length ? Double.POSITIVE_INFINITY : list[found >= 0 ? found : ~found];
        }
        double above = step == 0 ? value : at(Math.ceil(stepsTo(value) - ROUNDING));
        return above > most ? Double.POSITIVE_INFINITY : Math.max(least, above);
    }

    /** The next of a discrete variable after one of them, or +∞. */
    public double after(double value) {
        return ceiling(list.length > 0 ? Math.nextUp(value + 2 * ROUNDING * Math.abs(value)) : value + step / 2);
    }

    public double before(double value) {
        return floor(list.length > 0 ? Math.nextDown(value - 2 * ROUNDING * Math.abs(value)) : value - step / 2);
    }

    public double nearest(double value) {
        double below = floor(value);
        double above = ceiling(value);
        return value - below <= above - value ? below : above;
    }

    /** The nearest as a person would write it: three steps of 0.1 are 0.3. */
    public double written(double value) {
        return step > 0 ? BigDecimal.valueOf(nearest(value)).round(DIGITS).doubleValue() : nearest(value);
    }

    private double stepsTo(double value) {
        return (value - (Double.isFinite(least) ? least : 0)) / step;
    }

    private double at(double steps) {
        double value = (Double.isFinite(least) ? least : 0) + steps * step;
        return Math.abs(value) < ROUNDING * step ? 0 : value;
    }
}
