package dev.posy.kernel.star;

import dev.posy.api.tree.Interval;
import java.util.ArrayList;
import java.util.List;

/**
 * What a node asks of every subsystem: a cut that holds on a box of the coupling variables, and its cheapest design at a point z of it.
 *
 * @param near how far from z, in each coordinate, an earlier solve may have been and still serve
 * @param tolerance how far that design's relaxation may be from its conditions. If that is infinite, nothing is solved, and
 *     known cuts are carried to the prices at z as if their designs stayed, which is an estimate and no bound.
 */
record Question(double[] z, List<Interval> box, List<Limit> limits, double[] near, double tolerance) {
    /** One side of a branch on a subsystem's discrete variable: up to a value, or beyond it. */
    record Limit(int subsystem, int place, double value, boolean beyond) {
        /** No two allowed values are as near as this. */
        private static final double APART = 1e-10;

        Interval range() {
            return beyond ? Interval.from(value + APART) : Interval.upTo(value);
        }

        Limit opposite() {
            return new Limit(subsystem, place, value, !beyond);
        }
    }

    /** In so narrow a box, a piece that fits anywhere counts as fitting. It may fit on no more than a point. */
    private static final double NARROW = 1e-6;

    boolean isNarrow(int[] links) {
        for (int link : links) {
            if (box.get(link).width() >= NARROW) {
                return false;
            }
        }
        return true;
    }

    /** The least of slope · (a coordinate − its value at z), which is never positive. */
    double fall(int coordinate, double slope) {
        return box.get(coordinate).least(slope) - slope * z[coordinate];
    }

    /** Moves a coordinate whose range is a point. */
    Question at(int coordinate, double log) {
        double[] moved = z.clone();
        moved[coordinate] = log;
        List<Interval> ranges = new ArrayList<>(box);
        ranges.set(coordinate, Interval.at(log));
        return new Question(moved, ranges, limits, near, tolerance);
    }

    boolean isEstimate() {
        return Double.isInfinite(tolerance);
    }

    Question estimating() {
        return solving(near, Double.POSITIVE_INFINITY);
    }

    Question solving(double[] within, double error) {
        return new Question(z, box, limits, within, error);
    }
}
