package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape.Operation;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** P·S ≤ m·S is P ≤ m, if S is positive. The factor is found by long division, so it need not have been written as one. */
public record CommonFactor(Algebra algebra) implements Bridge {
    /** The division takes a pass over the sums for each term of the quotient. */
    private static final int MOST_WORK = 10_000;

    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        List<Term> small = inequality.small();
        List<Term> large = inequality.large();
        if (large.size() < 2
                || small.size() < large.size()
                || inequality.terms().anyMatch(term -> term.isScaled() || !term.isPositive())) {
            return Optional.empty();
        }
        Term divisor = Collections.max(large, CommonFactor::lexically);
        List<Term> quotient = new ArrayList<>();
        List<Term> rest = small;
        while (!rest.isEmpty()) {
            quotient.add(algebra.ratio(Collections.max(rest, CommonFactor::lexically), divisor));
            List<Term> taken = algebra.product(List.of(List.of(quotient.get(quotient.size() - 1)), large), place);
            rest = algebra.sum(rest, algebra.negated(taken), place);
            if (!algebra.isPositive(rest) || quotient.size() * small.size() > MOST_WORK) {
                return Optional.empty();
            }
        }
        // Two parameters that happen to be equal make no common factor: each has a sensitivity of its own.
        return algebra.tape.areAlwaysEqual(algebra.tape.times(total(quotient), total(large)), total(small))
                ? Optional.of(List.of(new Inequality(quotient, List.of(Term.ONE))))
                : Optional.empty();
    }

    /** At a design that no model would hit by chance. */
    private Scalar total(List<Term> sum) {
        ToDoubleFunction<Power> log =
                power -> power.exponent().value() * Math.sin(power.symbol().number() + 1) / 100;
        return sum.stream()
                .map(term -> algebra.tape.times(
                        term.coefficient(),
                        Scalar.of(
                                Math.exp(term.powers().stream().mapToDouble(log).sum()))))
                .reduce(Scalar.ZERO, (one, next) -> algebra.tape.apply(Operation.ADD, one, next));
    }

    /** An order that products keep: by the exponent of the first symbol in which two terms differ. */
    private static int lexically(Term one, Term other) {
        TreeMap<Integer, Double> lead = new TreeMap<>();
        one.powers()
                .forEach(power ->
                        lead.put(power.symbol().number(), power.exponent().value()));
        other.powers()
                .forEach(power ->
                        lead.merge(power.symbol().number(), -power.exponent().value(), Double::sum));
        return (int) Math.signum(
                lead.values().stream().filter(by -> by != 0).findFirst().orElse(0.0));
    }
}
