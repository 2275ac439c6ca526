package dev.posy.api;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The values that a discrete variable may take: the whole numbers from 1 on, or those of a catalogue. */
public final class Choice {
    /** Beyond this, a solve's tolerances no longer tell one whole number from the next. */
    static final double LARGEST_WHOLE = 1e9;

    private static final Choice WHOLE = new Choice(new double[0]);

    /** In ascending order; empty for whole numbers. */
    private final double[] values;

    private Choice(double[] values) {
        this.values = values;
    }

    public static Choice wholeNumbers() {
        return WHOLE;
    }

    /** A catalogue of one or more positive values, in any order. */
    public static Choice of(Collection<Double> values) {
        if (values.isEmpty()
                || !values.stream().allMatch(value -> value >= Double.MIN_NORMAL && Double.isFinite(value))) {
            throw new IllegalArgumentException("a catalogue needs one or more values, all positive and finite");
        }
        return new Choice(values.stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray());
    }

    /** The values in ascending order; empty for whole numbers. */
    public Optional<List<Double>> catalogue() {
        return values.length == 0
                ? Optional.empty()
                : Optional.of(Arrays.stream(values).boxed().toList());
    }

    public double least() {
        return values.length == 0 ? 1 : values[0];
    }

    public double most() {
        return values.length == 0 ? LARGEST_WHOLE : values[values.length - 1];
    }

    /** The largest allowed value that is at most this one, or else the least. */
    public double floor(double value) {
        int found = Arrays.binarySearch(values, value);
        return value <= least()
                ? least()
                : values.length == 0 ? Math.min(most(), Math.floor(value)) : values[found >= 0 ? found : -found - 2];
    }

    /** The smallest allowed value that is at least this one, or else the most. */
    public double ceiling(double value) {
        int found = Arrays.binarySearch(values, value);
        return value >= most()
                ? most()
                : values.length == 0 ? Math.max(1, Math.ceil(value)) : values[found >= 0 ? found : -found - 1];
    }

    /** The allowed value that is nearest in ratio. */
    public double nearest(double value) {
        return value / floor(value) < ceiling(value) / value ? floor(value) : ceiling(value);
    }
}
