package dev.posy.modelling.bridge;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.bridge.rules.Bridge;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A rule that puts an equal sum in the place of a compound's power, wherever that stands. */
abstract class Substitution implements Bridge {
    final Algebra algebra;

    Substitution(Algebra algebra) {
        this.algebra = algebra;
    }

    /** The power as another sum, if the precondition holds. {@code helps} says that a larger value is the better there. */
    abstract Optional<List<Term>> of(Compound compound, Scalar exponent, boolean helps);

    /** A helper is positive, so it cannot stand for what may be negative, nor stay below what may be zero all over a region. */
    static boolean defiesAHelper(Compound compound, boolean helps) {
        return compound.range().least() < 0 || (helps && compound.hasPlateau());
    }

    @Override
    public final Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        Optional<List<Term>> small = substitute(inequality.small(), false, place);
        Optional<List<Term>> large = substitute(inequality.large(), true, place);
        return small.or(() -> large)
                .map(any ->
                        List.of(new Inequality(small.orElse(inequality.small()), large.orElse(inequality.large()))));
    }

    /** Empty if the rule fires on no term. */
    final Optional<List<Term>> substitute(List<Term> sum, boolean large, Place place) {
        List<Term> terms = new ArrayList<>();
        boolean fired = false;
        for (Term term : sum) {
            Optional<List<Term>> other = term.isPowerLaw() ? Optional.empty() : substitute(term, large, place);
            fired |= other.isPresent();
            terms.addAll(other.orElse(List.of(term)));
        }
        return fired ? Optional.of(algebra.merged(terms, place)) : Optional.empty();
    }

    private Optional<List<Term>> substitute(Term term, boolean large, Place place) {
        for (Power power : term.powers()) {
            if (power.symbol() instanceof Compound compound && power.exponent().value() > 0) {
                Optional<List<Term>> sum = of(
                        compound, power.exponent(), large == (term.coefficient().value() > 0));
                if (sum.isPresent()) {
                    return Optional.of(algebra.product(List.of(List.of(term.without(power)), sum.get()), place));
                }
            }
        }
        return Optional.empty();
    }
}
