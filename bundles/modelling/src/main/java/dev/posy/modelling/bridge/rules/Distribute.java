package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** a + m·max(b, c) ≤ d is a + m·b ≤ d and a + m·c ≤ d, if m is not negative; and likewise for min on the large side. */
public final class Distribute implements Bridge {
    /** A max or min of more choices than this is written out only once. After that its helper stands for it. */
    private static final int WORTH_REPEATING = 16;

    private final Algebra algebra;
    private final Set<Compound> writtenOut = new HashSet<>();

    public Distribute(Algebra algebra) {
        this.algebra = algebra;
    }

    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        List<Term> small = inequality.small();
        List<Term> large = inequality.large();
        return distribute(small, large, Compound.Kind.MAX, place)
                .map(sums -> sums.map(sum -> new Inequality(sum, large)).toList())
                .or(() -> distribute(large, small, Compound.Kind.MIN, place)
                        .map(sums -> sums.map(sum -> new Inequality(small, sum)).toList()));
    }

    private Optional<Stream<List<Term>>> distribute(
            List<Term> side, List<Term> other, Compound.Kind kind, Place place) {
        Compound alone = side.size() == 1 ? side.get(0).multipleOf().orElse(null) : null;
        if (alone != null && alone.kind == kind && algebra.isPositive(side)) {
            return isWorthIt(alone) || !helperIsExact(alone, other)
                    ? Optional.of(alone.parts.stream()
                            .map(part -> algebra.scaled(part, side.get(0).coefficient())))
                    : Optional.empty();
        }
        // Among other terms a helper is smaller, where it can stand. Several would multiply each other's choices.
        List<Term> doubtful = side.stream()
                .filter(term -> term.compounds().anyMatch(Distribute::mayVanish))
                .toList();
        for (Power power : doubtful.size() == 1 ? doubtful.get(0).powers() : List.<Power>of()) {
            Term multiplier = doubtful.get(0).without(power);
            if (power.symbol() instanceof Compound compound
                    && compound.kind == kind
                    && mayVanish(compound)
                    && power.exponent().equals(Scalar.ONE)
                    && !multiplier.mayBeNegative()
                    && isWorthIt(compound)) {
                algebra.tape.sign(multiplier.coefficient());
                List<Term> rest =
                        side.stream().filter(term -> !doubtful.contains(term)).toList();
                return Optional.of(compound.parts.stream()
                        .map(part ->
                                algebra.sum(rest, algebra.product(List.of(List.of(multiplier), part), place), place)));
            }
        }
        return Optional.empty();
    }

    private static boolean mayVanish(Compound compound) {
        return compound.isExtreme() && compound.range().least() <= 0;
    }

    private boolean isWorthIt(Compound compound) {
        return writtenOut.add(compound) || compound.choices <= WORTH_REPEATING;
    }

    /** A helper is positive, so what it stands for must be. Nor can it cancel a term of the other side. */
    private static boolean helperIsExact(Compound compound, List<Term> other) {
        return compound.kind == Compound.Kind.MIN
                ? Term.signOf(other).least() > 0 || !mayVanish(compound)
                : !mayVanish(compound)
                        && other.stream()
                                        .filter(term -> term.coefficient().value() > 0)
                                        .count()
                                == 1;
    }
}
