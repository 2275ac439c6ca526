package dev.posy.solver.series;

import dev.posy.api.program.Exponential;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.api.tree.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * exp(u) ≤ v, with the series written out up to a degree. However low that is, the row is a relaxation. The condition is convex, so it is
 * never split: its cut is a series of twice the degree.
 */
record Truncation(Exponential exponential, int degree, List<Row> rows) implements Condition {
    /** Enough for any exponential that is a floating-point number. */
    private static final int MOST_DEGREE = 1024;

    /** A share of the sum that no gap can tell. */
    private static final double NEGLIGIBLE = Search.SMALLEST_GAP / 10;

    /** As the program's own constraint has it. */
    static Truncation of(Exponential exponential) {
        return new Truncation(exponential, Exponential.DEGREE, List.of());
    }

    @Override
    public LogTerm quantity() {
        return LogTerm.variable(exponential.argument());
    }

    @Override
    public Interval range() {
        return Interval.ALL;
    }

    @Override
    public Optional<Condition> within(Interval limits) {
        return Optional.of(this);
    }

    @Override
    public double violation(Point point) {
        double u = Math.exp(quantity().at(point));
        return u + (exponential.lessOne() ? Math.log(-Math.expm1(-u)) : 0) - point.log(exponential.value());
    }

    @Override
    public List<Condition> branch(Point point) {
        if (degree == MOST_DEGREE
                || !(violation(point) > 0)
                || remainder(Math.exp(quantity().at(point))) <= NEGLIGIBLE) {
            return List.of();
        }
        List<LogTerm> terms = new ArrayList<>();
        LogTerm term = LogTerm.variable(exponential.value()).pow(-1);
        for (int k = 0; k <= 2 * degree; term = term.times(quantity(), 1).plus(-Math.log(++k))) {
            if (k > 0 || !exponential.lessOne()) {
                terms.add(term);
            }
        }
        return List.of(new Truncation(exponential, 2 * degree, List.of(new Row(exponential.constraint(), terms))));
    }

    /** At least the share of exp(u) − 1 that lies beyond the degree: the next term, and a geometric series for the rest. */
    private double remainder(double u) {
        if (u >= degree) {
            return 1;
        }
        double logNext = 0;
        for (int k = 1; k <= degree + 1; k++) {
            logNext += Math.log(u / k);
        }
        return Math.exp(logNext - u) / -Math.expm1(-u) / (1 - u / (degree + 2));
    }

    @Override
    public boolean allows(Point direction) {
        return quantity().at(direction) <= 1e-9;
    }

    @Override
    public IntStream variables() {
        return IntStream.of(exponential.argument(), exponential.value());
    }
}
