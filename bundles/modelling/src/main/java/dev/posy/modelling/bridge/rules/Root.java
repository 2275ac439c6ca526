package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape.Operation;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * m·Cᵏ ≤ u is C ≤ (u/m)^(1/k), if m and u are positive and the power rises with C: k is odd, or C is not negative. The power
 * may stand on either side, and so may u, or u may be zero.
 */
public record Root(Algebra algebra) implements Bridge {
    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        if (inequality.size() > 2
                || inequality.terms().anyMatch(term -> term.coefficient().value() < 0)) {
            return Optional.empty();
        }
        List<Power> doubtful = inequality
                .terms()
                .flatMap(term -> term.powers().stream())
                .filter(Root::isDoubtful)
                .toList();
        if (doubtful.size() != 1 || !rises(doubtful.get(0))) {
            return Optional.empty();
        }
        Power power = doubtful.get(0);
        Compound compound = (Compound) power.symbol();
        Term own = inequality
                .terms()
                .filter(term -> term.powers().contains(power))
                .findFirst()
                .orElseThrow();
        boolean asItIs = power.exponent().equals(Scalar.ONE)
                && compound.kind != Compound.Kind.SUM
                && (inequality.size() == 2 || own.powers().size() == 1);
        // A helper keeps the price of a constraint, and below a positive power it is exact.
        if (asItIs || (inequality.large().contains(own) && !power.mayBeNegative())) {
            return Optional.empty();
        }
        algebra.tape.fixed(power.exponent());
        Scalar inverse = algebra.tape.apply(Operation.POWER, power.exponent(), Scalar.MINUS_ONE);
        List<Term> base = compound.kind == Compound.Kind.SUM ? compound.parts.get(0) : List.of(Term.of(compound));
        UnaryOperator<List<Term>> root = side -> side.stream()
                .flatMap(term -> term.equals(own)
                        ? base.stream()
                        : Stream.of(algebra.power(algebra.ratio(term, own.without(power)), inverse)))
                .toList();
        return Optional.of(List.of(new Inequality(root.apply(inequality.small()), root.apply(inequality.large()))));
    }

    private static boolean isDoubtful(Power power) {
        return !power.isPositive();
    }

    private static boolean rises(Power power) {
        return power.isOdd() || !power.mayBeNegative();
    }
}
