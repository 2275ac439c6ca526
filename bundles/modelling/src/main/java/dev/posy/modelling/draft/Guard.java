package dev.posy.modelling.draft;

import java.util.List;
import java.util.stream.Stream;

/** A condition on the design: each of some formulas, which are 1 or 0, is 1. */
public final class Guard {
    public static final Guard ALWAYS = new Guard(List.of());

    public final List<Node> conjuncts;

    public Guard(List<Node> conjuncts) {
        this.conjuncts = conjuncts;
    }

    public boolean isAlways() {
        return conjuncts.isEmpty();
    }

    public Guard and(Guard other) {
        Guard more = other.beyond(this);
        return more.isAlways()
                ? this
                : isAlways()
                        ? other
                        : new Guard(Stream.concat(conjuncts.stream(), more.conjuncts.stream())
                                .toList());
    }

    /** What is left of this where another is known to hold. */
    public Guard beyond(Guard known) {
        return isAlways() || known.isAlways()
                ? this
                : new Guard(conjuncts.stream()
                        .filter(part -> !known.conjuncts.contains(part))
                        .toList());
    }
}
