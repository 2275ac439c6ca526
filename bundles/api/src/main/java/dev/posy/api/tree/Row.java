package dev.posy.api.tree;

import java.util.List;

/** A constraint Σ terms ≤ 1 that a {@link Condition} adds to the relaxation. Immutable. */
public final class Row {
    private final int constraint;
    private final List<LogTerm> terms;

    /** {@code constraint} is the program's that it helps to state. That one gets its weight, and stands for it in a conflict. */
    public Row(int constraint, List<LogTerm> terms) {
        this.constraint = constraint;
        this.terms = List.copyOf(terms);
    }

    public int constraint() {
        return constraint;
    }

    public List<LogTerm> terms() {
        return terms;
    }
}
