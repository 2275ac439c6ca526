package dev.posy.modelling;

import dev.posy.modelling.draft.Guard;
import dev.posy.modelling.draft.Node;
import java.util.List;
import java.util.function.Supplier;

/** A condition that the design decides: a binary variable is 1, a subsystem is built, or any combination of those. */
public final class Switch {
    final Guard guard;
    private final Supplier<Switch> opposite;

    private Switch(Guard guard, Supplier<Switch> opposite) {
        this.guard = guard;
        this.opposite = opposite;
    }

    /** Each conjunct is a switch by itself. */
    static Switch of(Guard guard) {
        return guard.conjuncts.stream().map(Switch::of).reduce(Switch::and).orElseThrow();
    }

    private static Switch of(Node on) {
        return new Switch(
                new Guard(List.of(on)),
                () -> new Switch(new Guard(List.of(Expression.index(1).minus(new Expression(on)).node)), () -> of(on)));
    }

    public Switch and(Switch other) {
        return new Switch(guard.and(other.guard), () -> not().or(other.not()));
    }

    public Switch or(Switch other) {
        return new Switch(
                new Guard(List.of(Expression.max(List.of(product(), other.product())).node)),
                () -> not().and(other.not()));
    }

    public Switch not() {
        return opposite.get();
    }

    /** 1 where it holds, and 0 where it does not. */
    public Expression value() {
        return Expression.index(1).when(this);
    }

    private Expression product() {
        return Expression.product(guard.conjuncts.stream().map(Expression::new).toList());
    }
}
