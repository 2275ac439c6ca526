package dev.posy.api.tree;

/** A closed range, in a tree that of a logarithm. Its ends may be infinite. */
public record Interval(double least, double most) {
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Interval at(double log) {
        return new Interval(log, log);
    }

    public static Interval from(double least) {
        return new Interval(least, Double.POSITIVE_INFINITY);
    }

    public static Interval upTo(double most) {
        return new Interval(Double.NEGATIVE_INFINITY, most);
    }

    public boolean isEmpty() {
        return least > most;
    }

    public double width() {
        return most - least;
    }

    /** What both have, which may be empty. */
    public Interval and(Interval other) {
        return new Interval(Math.max(least, other.least), Math.min(most, other.most));
    }

    public Interval widened(double margin) {
        return new Interval(least - margin, most + margin);
    }

    public double nearest(double log) {
        return Math.max(least, Math.min(most, log));
    }

    /** The least of slope · x for x within it. */
    public double least(double slope) {
        return slope == 0 ? 0 : slope * (slope > 0 ? least : most);
    }
}
