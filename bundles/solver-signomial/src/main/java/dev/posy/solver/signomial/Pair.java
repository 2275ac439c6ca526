package dev.posy.solver.signomial;

import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.api.tree.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A sum of two that must not fall short, u + v ≥ w. With r = log(v/u), that is log w ≤ log u + log(1 + eʳ), which is convex in r and so
 * lies below its secant on a range of r. The secant's error falls as the square of that range.
 */
final class Pair implements Condition {
    /** A narrower range has a secant within rounding of the sum, and leaves a program no interior. */
    private static final double NARROWEST = 2e-4;

    /** Beyond this ratio the smaller part of a sum is lost in rounding. */
    private static final double FURTHEST = 40;

    /** Past a finite end, an endless range is cut no nearer and no further than these. */
    private static final double LEAST_STEP = 1;

    private static final double MOST_STEP = 8;

    /**
     * What is the same at every node.
     *
     * @param constraint the program's that it is part of
     * @param over w/u, or u/w for a difference
     * @param curve the convex function of r that this must stay below
     */
    private record Parts(int constraint, LogTerm ratio, LogTerm over, DoubleUnaryOperator curve, List<Row> rows) {}

    private final Parts parts;
    private final Interval range;
    private final List<Row> rows;

    /** {@code rows} hold whatever the range. */
    static Pair sum(int constraint, LogTerm u, LogTerm v, LogTerm w, List<Row> rows) {
        DoubleUnaryOperator softPlus = r -> Math.max(r, 0) + Math.log1p(Math.exp(-Math.abs(r)));
        return new Pair(new Parts(constraint, v.times(u, -1), w.times(u, -1), softPlus, rows), Interval.ALL);
    }

    /** 1 − ratio ≤ rest, or −log rest ≤ −log(1 − eʳ). The range of r must end below zero. */
    static Pair difference(int constraint, LogTerm ratio, Interval range, LogTerm rest) {
        return new Pair(
                new Parts(constraint, ratio, rest.pow(-1), r -> -Math.log(-Math.expm1(r)), List.of()),
                range.widened(NARROWEST / 2));
    }

    private Pair(Parts parts, Interval range) {
        this.parts = parts;
        this.range = range;
        List<Row> all = new ArrayList<>(parts.rows);
        if (!range.equals(Interval.ALL)) {
            all.add(new Row(parts.constraint, List.of(overSecant())));
        }
        rows = Collections.unmodifiableList(all);
    }

    private LogTerm overSecant() {
        double slope = Double.isInfinite(range.least())
                ? 0
                : Double.isInfinite(range.most()) ? 1 : (curve(range.most()) - curve(range.least())) / range.width();
        double end = Double.isInfinite(range.least()) ? range.most() : range.least();
        return parts.over.times(parts.ratio, -slope).plus(slope * end - curve(end));
    }

    private double curve(double r) {
        return parts.curve.applyAsDouble(r);
    }

    @Override
    public LogTerm quantity() {
        return parts.ratio;
    }

    @Override
    public Interval range() {
        return range;
    }

    @Override
    public List<Row> rows() {
        return rows;
    }

    @Override
    public Optional<Condition> within(Interval limits) {
        Interval wanted = limits.widened(Math.max(0, NARROWEST - limits.width()) / 2);
        Interval left = range.and(new Interval(
                wanted.least() < -FURTHEST ? Double.NEGATIVE_INFINITY : Math.min(FURTHEST, wanted.least()),
                wanted.most() > FURTHEST ? Double.POSITIVE_INFINITY : Math.max(-FURTHEST, wanted.most())));
        return range.and(limits).isEmpty()
                ? Optional.empty()
                : Optional.of(left.equals(range) || left.width() < NARROWEST / 2 ? this : new Pair(parts, left));
    }

    @Override
    public double violation(Point point) {
        return parts.over.at(point) - curve(Math.min(range.most(), parts.ratio.at(point)));
    }

    /** The halves meet near the point, and never very near an end. */
    @Override
    public List<Condition> branch(Point point) {
        double from = range.least();
        double to = range.most();
        if (range.width() <= 1.01 * NARROWEST || from >= FURTHEST || to <= -FURTHEST) {
            return List.of();
        }
        double at = range.nearest(parts.ratio.at(point));
        Interval steps = new Interval(LEAST_STEP, MOST_STEP);
        double cut;
        if (Double.isFinite(range.width())) {
            cut = (from + to) / 4 + at / 2;
        } else if (Double.isFinite(from) || Double.isFinite(to)) {
            cut = Double.isFinite(from) ? from + steps.nearest(at - from) : to - steps.nearest(to - at);
        } else {
            cut = Interval.at(0).widened(MOST_STEP).nearest(at);
        }
        Condition down = new Pair(parts, new Interval(from, cut));
        Condition up = new Pair(parts, new Interval(cut, to));
        return at < cut ? List.of(down, up) : List.of(up, down);
    }
}
