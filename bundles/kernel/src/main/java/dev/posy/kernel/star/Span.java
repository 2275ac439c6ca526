package dev.posy.kernel.star;

import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import java.util.List;
import java.util.Optional;

/** A range of a coupling variable or a price. Every value is allowed, and it is split wherever it is asked to be. */
record Span(LogTerm quantity, Interval range) implements Condition {
    static Span of(int variable, Interval range) {
        return new Span(LogTerm.variable(variable), range);
    }

    @Override
    public Optional<Condition> within(Interval limits) {
        return Optional.of(range.and(limits)).filter(left -> !left.isEmpty()).map(left -> new Span(quantity, left));
    }

    @Override
    public double violation(Point point) {
        return 0;
    }

    @Override
    public List<Condition> branch(Point point) {
        double value = range.nearest(quantity.at(point));
        return List.of(
                new Span(quantity, range.and(Interval.upTo(value))),
                new Span(quantity, range.and(Interval.from(value))));
    }
}
