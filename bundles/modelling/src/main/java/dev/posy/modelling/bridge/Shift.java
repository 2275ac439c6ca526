package dev.posy.modelling.bridge;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * max(a, b) is max(a + s, b + s) − s, and likewise min. With s the sum of what the parts subtract, the new compound is positive.
 * Where that sum is long, s is a number that the compound's range shows to be enough.
 */
final class Shift extends Substitution {
    private static final int LONGEST_SHIFT = 16;

    /** Gives a sum in which no compound can be negative. */
    interface Resolution {
        List<Term> of(List<Term> sum, boolean large, Place place);
    }

    private final Resolution resolution;
    private final Map<Compound, Optional<List<Term>>> shifted = new HashMap<>();

    Shift(Algebra algebra, Resolution resolution) {
        super(algebra);
        this.resolution = resolution;
    }

    @Override
    Optional<List<Term>> of(Compound compound, Scalar exponent, boolean helps) {
        if (!algebra.signomials || !compound.isExtreme() || !exponent.isWhole() || !defiesAHelper(compound, helps)) {
            return Optional.empty();
        }
        if (!shifted.containsKey(compound)) {
            shifted.put(compound, shift(compound));
        }
        return Objects.requireNonNull(shifted.get(compound))
                .flatMap(sum -> algebra.multipliedOut(sum, exponent, compound.place));
    }

    private Optional<List<Term>> shift(Compound compound) {
        Place place = compound.place;
        List<List<Term>> parts = compound.parts.stream()
                .map(part -> resolution.of(resolution.of(part, true, place), false, place))
                .toList();
        List<Term> subtracted = subtractedIn(parts);
        double least = compound.range().least();
        boolean byTerms = subtracted.size() <= LONGEST_SHIFT;
        if (!byTerms && !(least > -Double.MAX_VALUE)) {
            return Optional.empty();
        }
        List<Term> shift = byTerms ? subtracted : algebra.constant(Scalar.of(-2 * least));
        // A part that the shift only brings to zero would leave the new compound a plateau.
        if (shift.isEmpty() || (byTerms && plus(parts, shift, place).contains(List.of()))) {
            shift = shift.isEmpty() ? List.of(Term.ONE) : algebra.scaled(shift, Scalar.of(2));
        }
        List<Term> positive = algebra.extreme(compound.kind, plus(parts, shift, place), () -> Interval.POSITIVE, place);
        return Optional.of(algebra.sum(positive, algebra.negated(shift), place));
    }

    private List<List<Term>> plus(List<List<Term>> parts, List<Term> shift, Place place) {
        return parts.stream().map(part -> algebra.sum(part, shift, place)).toList();
    }

    /**
     * Each product that a part subtracts, with the largest coefficient that it has in any. One that parameters decide counts twice,
     * as a plain number, so that its term does not cancel and take their sensitivities with it.
     */
    private List<Term> subtractedIn(List<List<Term>> parts) {
        Map<List<Object>, Term> largest = new LinkedHashMap<>();
        for (List<Term> part : parts) {
            algebra.bySign(part, List.of()).large().stream()
                    .map(Shift::fixed)
                    .forEach(term -> largest.merge(
                            List.of(term.powers(), term.scale()),
                            term,
                            (one, other) -> one.coefficient().value()
                                            >= other.coefficient().value()
                                    ? one
                                    : other));
        }
        return List.copyOf(largest.values());
    }

    private static Term fixed(Term term) {
        return term.coefficient().step() < 0
                ? term
                : new Term(Scalar.of(2 * term.coefficient().value()), term.scale(), term.powers());
    }
}
