package dev.posy.modelling.bridge;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.bridge.rules.Bridge;
import java.util.List;
import java.util.Optional;

/**
 * Where every term can be zero, a relation may hold as 0 ≤ 0 whatever else is chosen. A program divides by the large side and so
 * loses those designs, and the author is told.
 */
record KeepFactorPositive(Algebra algebra, Domains domains) implements Bridge {
    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        if (inequality.small().isEmpty()
                || inequality.terms().anyMatch(term -> term.isPositive() || term.mayBeNegative())) {
            return Optional.empty();
        }
        return inequality.large().stream()
                .flatMap(term -> term.powers().stream())
                .filter(power -> !power.isPositive())
                .findFirst()
                .map(power -> (Compound) power.symbol())
                .map(factor ->
                        List.of(new Inequality(kept(inequality.small(), factor), kept(inequality.large(), factor))));
    }

    private List<Term> kept(List<Term> side, Compound factor) {
        Term positive = Term.of(domains.narrowed(factor));
        return side.stream()
                .map(term -> term.powers().stream()
                        .filter(power -> power.symbol().equals(factor))
                        .findFirst()
                        .map(power -> algebra.times(term.without(power), algebra.power(positive, power.exponent())))
                        .orElse(term))
                .toList();
    }
}
