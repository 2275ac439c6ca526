package dev.posy.modelling.bridge;

import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import java.util.List;
import java.util.Optional;

/** The last resort for a compound of either sign: only the designs at which it is positive are considered, and the author is told. */
final class KeepPositive extends Substitution {
    private final Domains domains;

    KeepPositive(Algebra algebra, Domains domains) {
        super(algebra);
        this.domains = domains;
    }

    @Override
    Optional<List<Term>> of(Compound compound, Scalar exponent, boolean helps) {
        return defiesAHelper(compound, helps)
                ? Optional.of(List.of(algebra.power(Term.of(domains.narrowed(compound)), exponent)))
                : Optional.empty();
    }
}
