package dev.posy.modelling.bridge;

import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import java.util.List;
import java.util.Optional;

/** A whole power of a difference is a signomial, whatever its sign. */
final class MultiplyOut extends Substitution {
    MultiplyOut(Algebra algebra) {
        super(algebra);
    }

    @Override
    Optional<List<Term>> of(Compound compound, Scalar exponent, boolean helps) {
        // A compound whose sign is known only by a condition is part of that condition, and stays.
        boolean needed = compound.kind == Compound.Kind.SUM
                && compound.range().least() < 0
                && (algebra.signomials || exponent.equals(Scalar.ONE));
        return needed ? algebra.multipliedOut(compound.parts.get(0), exponent, compound.place) : Optional.empty();
    }
}
