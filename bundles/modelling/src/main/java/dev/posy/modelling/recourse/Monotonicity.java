package dev.posy.modelling.recourse;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.extreme.Box;
import dev.posy.modelling.extreme.IntervalExtension;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.written.Formula;
import java.util.List;
import java.util.stream.Stream;

/** Knows in which coordinates a block only ever gets worse, or only better, however its adjustable variables are set. */
final class Monotonicity {
    private final Problem problem;
    private final IntervalExtension enclosure;

    /** For each of the block's roots, the sign of the harm that more of it does. */
    private final List<Interval> harms;

    Monotonicity(Problem problem, Block reduced) {
        this.problem = problem;
        enclosure = new IntervalExtension(reduced.roots(), problem.cases);
        Interval bad = Interval.NOT_NEGATIVE;
        harms = Stream.concat(
                        reduced.costs.stream()
                                .flatMap(cost ->
                                        Stream.of(problem.written.maximize() ? bad.negated() : bad, Interval.ZERO)),
                        reduced.limits.stream()
                                .flatMap(limit -> limit.source().isEquality()
                                        ? Stream.of(Interval.ALL, Interval.ALL, Interval.ZERO)
                                        : Stream.of(bad, bad.negated(), Interval.ZERO)))
                .toList();
    }

    /** With those coordinates at their worse ends. Where a formula may have no value, either end could take the last setting away. */
    Box uphill(Box box) {
        if (box.open().isEmpty() || !enclosure.over(box, this::valuesOf).isDefined()) {
            return box;
        }
        return box.uphill(enclosure.slopes(harms::get));
    }

    private Interval valuesOf(Formula.Unknown adjustable) {
        return new Interval(
                problem.written.domainOf(adjustable.index()).allowed().least(), Double.POSITIVE_INFINITY);
    }
}
