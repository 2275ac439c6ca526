package dev.posy.modelling.bridge;

import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A compound that is never positive is the negative of one that is never negative: max(a, b) is −min(−a, −b). */
final class Flip extends Substitution {
    private final Map<Compound, Term> opposites = new HashMap<>();

    Flip(Algebra algebra) {
        super(algebra);
    }

    @Override
    Optional<List<Term>> of(Compound compound, Scalar exponent, boolean helps) {
        if (!(compound.isExtreme() || compound.kind == Compound.Kind.SUM)
                || compound.range().most() > 0
                || compound.range().least() >= 0) {
            return Optional.empty();
        }
        Term opposite = opposites.computeIfAbsent(
                compound,
                unused -> Term.of(algebra.compound(
                        switch (compound.kind) {
                            case MAX -> Compound.Kind.MIN;
                            case MIN -> Compound.Kind.MAX;
                            default -> compound.kind;
                        },
                        compound.parts.stream().map(algebra::negated).toList(),
                        compound.range()::negated,
                        compound.place)));
        return Optional.of(
                List.of(algebra.power(algebra.negated(List.of(opposite)).get(0), exponent)));
    }
}
