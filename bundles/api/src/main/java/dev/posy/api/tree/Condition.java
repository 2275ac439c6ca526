package dev.posy.api.tree;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One thing that a design must meet beyond a program's terms, as one node of the tree has it: a variable is a whole number, say, and
 * here lies between 3 and 7. The node's relaxation keeps the {@link #quantity} within the {@link #range}, and has the {@link #rows}.
 * Everything is in logarithms. A condition is immutable, and many threads use it at once.
 */
@ConsumerType
public interface Condition {
    /** What the tree narrows and splits. It is the same at every node. */
    LogTerm quantity();

    Interval range();

    /**
     * Propagates: the same condition where the quantity also lies within these limits, with its range as narrow as that makes it. Empty
     * if no design is left. The range may stay wider than the limits, but must lose no design within them, nor one that only rounding of 1e-12 puts outside.
     */
    Optional<Condition> within(Interval limits);

    /** The same, given the range of any monomial. One that has other variables than its quantity's may learn from those. */
    default Optional<Condition> propagate(Function<LogTerm, Interval> ranges) {
        Interval left = range().and(ranges.apply(quantity()));
        return left.isEmpty() ? Optional.empty() : left.equals(range()) ? Optional.of(this) : within(left);
    }

    /** The value of its quantity that a point of the relaxation comes nearest to. That is the point's own, unless the rows know better. */
    default double valueAt(Point point) {
        return quantity().at(point);
    }

    /** Relaxes: constraints that every design within the range meets. A node is solved fastest if only their numbers change. */
    default List<Row> rows() {
        return List.of();
    }

    /** The logarithm of the factor by which a point of the relaxation misses it. Zero or less if it is met. */
    double violation(Point point);

    /**
     * Branches: narrower conditions that together lose no design, and of which none has the point if it is a violation. It is also asked of
     * points that meet it. The first is tried first. One alone, with tighter rows, is a cut, and takes this one's place in the same node.
     * With none, it can be refined no further.
     */
    List<Condition> branch(Point point);

    /** Whether the quantity is a variable that takes only certain values. The tree then rounds it in search of designs. */
    default boolean isDiscrete() {
        return false;
    }

    /** Whether it lets a design go as far as it likes along a direction in which the relaxation's cost vanishes. */
    default boolean allows(Point direction) {
        return false;
    }

    /** Every variable that it names at any node. It belongs to the subsystem that has them. */
    default IntStream variables() {
        return Stream.concat(Stream.of(quantity()), rows().stream().flatMap(row -> row.terms().stream()))
                .flatMapToInt(term -> IntStream.range(0, term.size()).map(term::variableOf));
    }
}
