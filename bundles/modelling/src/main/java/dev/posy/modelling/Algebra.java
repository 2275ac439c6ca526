package dev.posy.modelling;

import dev.posy.modelling.Tape.Operation;
import dev.posy.modelling.Tape.Scalar;
import dev.posy.modelling.Term.Compound;
import dev.posy.modelling.Term.Power;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Arithmetic on sums of {@link Term}s. Like terms are merged and zeros dropped, so zero is the empty sum. */
final class Algebra {
    /** A product of sums that would have more terms than this is not multiplied out, if that can be avoided. */
    private static final int WORTH_EXPANDING = 256;

    static final int MOST_TERMS = 1_000_000;
    private static final long MOST_WORK = 30_000_000;

    private static final Comparator<Power> BY_SYMBOL =
            Comparator.comparingInt(power -> power.symbol().number());

    final Tape tape = new Tape();
    private int symbols;
    private long work;

    int nextSymbol() {
        return symbols++;
    }

    List<Term> constant(Scalar value) {
        return tape.sign(value) == 0 ? List.of() : List.of(Term.of(value));
    }

    /** The number that a sum is, if it has no symbols. */
    static Optional<Scalar> asConstant(List<Term> sum) {
        return sum.isEmpty()
                ? Optional.of(Scalar.of(0))
                : Optional.of(sum.get(0))
                        .filter(term -> sum.size() == 1 && term.powers().isEmpty())
                        .map(Term::coefficient);
    }

    /** The sum with like terms merged. */
    List<Term> merged(List<Term> terms, Place place) {
        spend(terms.size(), terms.size(), place);
        Map<List<Power>, Scalar> byPowers = new LinkedHashMap<>();
        terms.forEach(term -> byPowers.merge(
                term.powers(), term.coefficient(), (old, added) -> tape.apply(Operation.ADD, old, added)));
        List<Term> sum = new ArrayList<>(byPowers.size());
        byPowers.forEach((powers, coefficient) -> {
            if (tape.sign(coefficient) != 0) {
                sum.add(new Term(coefficient, powers));
            }
        });
        return sum;
    }

    List<Term> negated(List<Term> sum) {
        return scaled(sum, Scalar.MINUS_ONE);
    }

    List<Term> scaled(List<Term> sum, Scalar factor) {
        List<Term> scaled = new ArrayList<>(sum.size());
        sum.forEach(term -> scaled.add(new Term(tape.times(term.coefficient(), factor), term.powers())));
        return scaled;
    }

    /** The factors that are one term each are multiplied first, in one pass. */
    List<Term> product(List<List<Term>> factors, Place place) {
        List<Term> single = new ArrayList<>(factors.size());
        for (List<Term> factor : factors) {
            if (factor.size() == 1) {
                single.add(factor.get(0));
            }
        }
        List<Term> product = List.of(product(single));
        spend(1, product.get(0).powers().size() / 16, place);
        for (List<Term> factor : factors) {
            product = factor.size() == 1 ? product : times(product, factor, place);
        }
        return product;
    }

    private List<Term> times(List<Term> left, List<Term> right, Place place) {
        long count = (long) left.size() * right.size();
        if (left.size() > 1 && right.size() > 1 && count > WORTH_EXPANDING && isPositive(left) && isPositive(right)) {
            return List.of(times(
                    compound(Compound.Kind.SUM, List.of(left), place),
                    compound(Compound.Kind.SUM, List.of(right), place)));
        }
        spend(count, 0, place);
        return merged(
                left.stream()
                        .flatMap(one -> right.stream().map(other -> times(one, other)))
                        .toList(),
                place);
    }

    Term times(Term left, Term right) {
        return product(List.of(left, right));
    }

    private Term product(List<Term> factors) {
        double constant = 1;
        Scalar coefficient = Scalar.ONE;
        List<Power> all = new ArrayList<>();
        for (Term factor : factors) {
            if (factor.coefficient().step() < 0) {
                constant *= factor.coefficient().value();
            } else {
                coefficient = tape.times(coefficient, factor.coefficient());
            }
            all.addAll(factor.powers());
        }
        all.sort(BY_SYMBOL);
        List<Power> powers = new ArrayList<>(all.size());
        for (int p = 0; p < all.size(); p++) {
            Power power = all.get(p);
            while (p + 1 < all.size()
                    && all.get(p + 1).symbol().number() == power.symbol().number()) {
                power = new Power(
                        power.symbol(),
                        tape.apply(Operation.ADD, power.exponent(), all.get(++p).exponent()));
            }
            // An exponent that parameters bring to zero stays, for their sensitivities.
            if (power.exponent().value() != 0 || power.exponent().step() >= 0) {
                powers.add(power);
            }
        }
        return new Term(tape.times(coefficient, Scalar.of(constant)), List.copyOf(powers));
    }

    List<Term> power(List<Term> base, Scalar exponent, Place place) {
        if (base.isEmpty()) {
            if (tape.sign(exponent) < 0) {
                throw place.fault("this divides by zero");
            }
            return exponent.value() == 0 ? constant(Scalar.ONE) : base;
        } else if (base.size() == 1) {
            Term term = base.get(0);
            if (tape.sign(term.coefficient()) < 0 && tape.fixed(exponent) != Math.rint(exponent.value())) {
                throw place.fault("this takes a fractional power of a negative number");
            }
            return List.of(power(term, exponent));
        }
        double whole = exponent.value();
        boolean small = whole == Math.rint(whole) && whole >= 0 && Math.pow(base.size(), whole) <= WORTH_EXPANDING;
        // An even power of a difference is not monotone in it, so it cannot stand as a compound.
        if (exponent.step() < 0 && (whole == 1 || (small && (isPositive(base) || whole % 2 == 0)))) {
            List<Term> product = constant(Scalar.ONE);
            for (int factor = 0; factor < whole; factor++) {
                product = times(product, base, place);
            }
            return product;
        }
        return List.of(power(compound(Compound.Kind.SUM, List.of(base), place), exponent));
    }

    Term power(Term term, Scalar exponent) {
        Scalar coefficient = term.coefficient().equals(Scalar.ONE)
                ? Scalar.ONE
                : tape.apply(Operation.POWER, term.coefficient(), exponent);
        List<Power> powers = new ArrayList<>(term.powers().size());
        for (Power power : exponent.equals(Scalar.of(0)) ? List.<Power>of() : term.powers()) {
            powers.add(new Power(power.symbol(), tape.times(power.exponent(), exponent)));
        }
        return new Term(coefficient, powers);
    }

    /** The largest or the smallest of some sums. */
    List<Term> extreme(Compound.Kind kind, List<List<Term>> parts, Place place) {
        Operation pick = kind == Compound.Kind.MAX ? Operation.MAX : Operation.MIN;
        List<List<Term>> rivals = new ArrayList<>(
                parts.stream().filter(part -> asConstant(part).isEmpty()).toList());
        parts.stream()
                .flatMap(part -> asConstant(part).stream())
                .reduce((one, other) -> tape.apply(pick, one, other))
                .ifPresent(best -> rivals.add(constant(best)));
        return rivals.size() == 1 ? rivals.get(0) : List.of(compound(kind, rivals, place));
    }

    Term compound(Compound.Kind kind, List<List<Term>> parts, Place place) {
        return Term.of(Scalar.ONE, new Compound(nextSymbol(), kind, parts, place));
    }

    boolean isPositive(List<Term> sum) {
        for (Term term : sum) {
            if (tape.sign(term.coefficient()) <= 0) {
                return false;
            }
        }
        return true;
    }

    private void spend(long terms, long effort, Place place) {
        work += effort;
        if (terms > MOST_TERMS) {
            throw place.fault(
                    "this multiplies out to more than 1,000,000 terms, which is the limit for one expression");
        } else if (work > MOST_WORK) {
            throw place.fault("the model multiplies out to more than 30,000,000 terms, which is the limit");
        }
    }
}
