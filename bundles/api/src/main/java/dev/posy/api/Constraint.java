package dev.posy.api;

/** {@code left} ≤ 1, or {@code left} = 1 for an equality, which must be a monomial. */
public record Constraint(Posynomial left, boolean equality) {
    public Constraint {
        if (equality && left.terms().size() != 1) {
            throw new IllegalArgumentException("an equality must have exactly one term, not "
                    + left.terms().size());
        }
    }
}
