package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * a + b/D ≤ c/D is a·D + b ≤ c, if D is positive. It fires where a difference divides the large side, since a helper for that would
 * take signomials.
 */
public record ClearDenominator(Algebra algebra) implements Bridge {
    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        return inequality.large().stream()
                .flatMap(term -> term.powers().stream())
                .filter(power -> isDividingDifference(power) && isOnlyPowerOfIt(power, inequality))
                .findFirst()
                .map(divisor -> List.of(new Inequality(
                        cleared(inequality.small(), divisor, place), cleared(inequality.large(), divisor, place))));
    }

    private boolean isDividingDifference(Power power) {
        return power.symbol() instanceof Compound compound
                && compound.kind == Compound.Kind.SUM
                && power.exponent().equals(Scalar.MINUS_ONE)
                && !algebra.isPositive(compound.parts.get(0))
                && power.isPositive();
    }

    private static boolean isOnlyPowerOfIt(Power divisor, Inequality inequality) {
        return inequality
                .terms()
                .flatMap(term -> term.powers().stream())
                .allMatch(power -> !power.symbol().equals(divisor.symbol()) || power.equals(divisor));
    }

    private List<Term> cleared(List<Term> side, Power divisor, Place place) {
        List<Term> difference = ((Compound) divisor.symbol()).parts.get(0);
        return algebra.merged(
                side.stream()
                        .flatMap(term -> term.powers().contains(divisor)
                                ? Stream.of(term.without(divisor))
                                : algebra.product(List.of(List.of(term), difference), place).stream())
                        .toList(),
                place);
    }
}
