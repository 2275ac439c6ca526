package dev.posy.modelling.algebra;

import java.util.List;
import java.util.stream.Stream;

/** {@code small} ≤ {@code large}. */
public record Inequality(List<Term> small, List<Term> large) {
    public Stream<Term> terms() {
        return Stream.concat(small.stream(), large.stream());
    }

    public Inequality reversed() {
        return new Inequality(/* small= */ large, /* large= */ small);
    }

    public int size() {
        return small.size() + large.size();
    }

    /** Whether this is a sum of power laws below one more, as a program has it. */
    public boolean isGeometric() {
        for (int t = 0; t < small.size(); t++) {
            if (!small.get(t).isPowerLaw()) {
                return false;
            }
        }
        return large.size() == 1 && large.get(0).isPowerLaw();
    }
}
