package dev.posy.modelling.algebra;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Tape.Operation;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.written.Undefined;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Arithmetic on sums of {@link Term}s. Like terms are merged and zeros dropped, so zero is the empty sum. */
public final class Algebra {
    /** A product of sums that would have more terms than this is not multiplied out, if that can be avoided. */
    private static final int WORTH_EXPANDING = 256;

    public static final int MOST_TERMS = 1_000_000;
    /** A whole power of a difference that must be multiplied out may have this many, and no higher exponent, since terms cancel. */
    private static final int MOST_OF_A_POWER = 2000;

    private static final int HIGHEST_POWER = 12;
    /** So few terms are compared in pairs sooner than they are hashed. */
    private static final int FEW = 4;

    private static final int DEEPEST = 400;
    private static final double LARGEST_LOG = 700;
    private static final long MOST_WORK = 30_000_000;

    private static final Comparator<Power> BY_SYMBOL =
            Comparator.comparingInt(power -> power.symbol().number());

    /** Whether a program may have terms of either sign. */
    public final boolean signomials;

    public final Tape tape = new Tape();
    public final Exponentials exponentials = new Exponentials(this);
    private int symbols;
    private long work;
    private boolean exact = true;

    public Algebra(boolean signomials) {
        this.signomials = signomials;
    }

    /** Notes that the program is not the model. Without signomials the translation goes on, since it must still refuse what takes those. */
    public void giveUp() {
        if (signomials) {
            throw new BeyondLogarithms();
        }
        exact = false;
    }

    public boolean isExact() {
        return exact;
    }

    public int nextSymbol() {
        return symbols++;
    }

    public List<Term> constant(Scalar value) {
        return tape.sign(value) == 0 ? List.of() : List.of(Term.of(value));
    }

    /** The number that a sum is, if it has no symbols. */
    public static Optional<Scalar> asConstant(List<Term> sum) {
        return sum.isEmpty()
                ? Optional.of(Scalar.of(0))
                : Optional.of(sum.get(0))
                        .filter(term -> sum.size() == 1 && term.powers().isEmpty() && !term.isScaled())
                        .map(Term::coefficient);
    }

    /** The sum with like terms merged. */
    public List<Term> merged(List<Term> terms, Place place) {
        spend(terms.size(), terms.size(), place);
        if (terms.size() <= FEW && !hasLikeTerms(terms)) {
            return terms;
        }
        Map<List<Power>, Scalar> byPowers = new LinkedHashMap<>();
        List<Term> scaled = new ArrayList<>();
        for (Term term : terms) {
            if (term.isScaled()) {
                scaled.add(term);
            } else {
                byPowers.merge(
                        term.powers(), term.coefficient(), (old, added) -> tape.apply(Operation.ADD, old, added));
            }
        }
        List<Term> sum = new ArrayList<>(byPowers.size());
        byPowers.forEach((powers, coefficient) -> {
            if (tape.sign(coefficient) != 0) {
                sum.add(new Term(coefficient, powers));
            }
        });
        sum.addAll(scaled);
        return sum;
    }

    private static boolean hasLikeTerms(List<Term> terms) {
        for (int t = 1; t < terms.size(); t++) {
            for (int u = 0; u < t; u++) {
                if (terms.get(t).powers().equals(terms.get(u).powers())) {
                    return true;
                }
            }
        }
        return false;
    }

    public List<Term> sum(List<Term> one, List<Term> other, Place place) {
        return merged(Stream.concat(one.stream(), other.stream()).toList(), place);
    }

    /** The same relation, with each negative term moved across. */
    public Inequality bySign(List<Term> small, List<Term> large) {
        Inequality sides = new Inequality(new ArrayList<>(), new ArrayList<>());
        small.forEach(term -> put(term, sides.small(), sides.large()));
        large.forEach(term -> put(term, sides.large(), sides.small()));
        return sides;
    }

    private void put(Term term, List<Term> own, List<Term> other) {
        if (tape.sign(term.coefficient()) > 0) {
            own.add(term);
        } else {
            other.addAll(negated(List.of(term)));
        }
    }

    /** The same again, with the like terms of its two sides cancelled. */
    public Inequality cancelled(Inequality sides, Place place) {
        return bySign(
                exponentials.withOnesTakenOff(sum(sides.small(), negated(sides.large()), place), place), List.of());
    }

    public List<Term> negated(List<Term> sum) {
        return scaled(sum, Scalar.MINUS_ONE);
    }

    public List<Term> scaled(List<Term> sum, Scalar factor) {
        if (factor.equals(Scalar.ONE)) {
            return sum;
        }
        List<Term> scaled = new ArrayList<>(sum.size());
        for (Term term : sum) {
            scaled.add(
                    term.isScaled() || !isInRange(term.coefficient().value() * factor.value())
                            ? productInLogarithms(List.of(term, Term.of(factor)), term.powers())
                            : new Term(tape.times(term.coefficient(), factor), term.powers()));
        }
        return scaled;
    }

    /** The factors that are one term each are multiplied first, in one pass. */
    public List<Term> product(List<List<Term>> factors, Place place) {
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
            return List.of(times(whole(left, place), whole(right, place)));
        }
        spend(count, 0, place);
        return merged(
                left.stream()
                        .flatMap(one -> right.stream().map(other -> times(one, other)))
                        .toList(),
                place);
    }

    public Term times(Term left, Term right) {
        return product(List.of(left, right));
    }

    public List<Term> over(List<Term> sum, Term divisor) {
        return sum.stream().map(term -> ratio(term, divisor)).toList();
    }

    public Term ratio(Term above, Term below) {
        return times(above, power(below, Scalar.MINUS_ONE));
    }

    private Term product(List<Term> factors) {
        // The constants are multiplied apart, so that they take one step of the tape.
        Scalar constant = Scalar.ONE;
        Scalar varying = Scalar.ONE;
        boolean inRange = true;
        for (int f = 0; f < factors.size(); f++) {
            Term factor = factors.get(f);
            Scalar next = factor.coefficient();
            inRange = inRange
                    && !factor.isScaled()
                    && isInRange((next.step() < 0 ? constant : varying).value() * next.value());
            if (inRange && next.step() < 0) {
                constant = tape.times(constant, next);
            } else if (inRange) {
                varying = tape.times(varying, next);
            }
        }
        List<Power> powers = combined(factors, 0, factors.size());
        return inRange && isInRange(constant.value() * varying.value())
                ? new Term(tape.times(varying, constant), powers)
                : productInLogarithms(factors, powers);
    }

    private Term productInLogarithms(List<Term> factors, List<Power> powers) {
        int sign = 1;
        Scalar log = Scalar.ZERO;
        for (Term factor : factors) {
            sign *= tape.sign(factor.coefficient());
            log = tape.apply(Operation.ADD, log, logOfSize(factor));
        }
        return exponential(sign, log, powers);
    }

    private Scalar logOfSize(Term term) {
        Scalar size = tape.times(term.coefficient(), Scalar.of(tape.sign(term.coefficient())));
        return term.isScaled() ? term.scale() : tape.apply(Operation.LOG, size, Scalar.ONE);
    }

    /** The term ±e^log times some powers. It is scaled only for as long as its coefficient is out of range. */
    public Term exponential(int sign, Scalar log, List<Power> powers) {
        return Math.abs(log.value()) < LARGEST_LOG
                ? new Term(tape.times(tape.apply(Operation.EXP, log, Scalar.ONE), Scalar.of(sign)), powers)
                : new Term(Scalar.of(sign), log, powers);
    }

    public static boolean isInRange(double number) {
        return Math.abs(number) >= Double.MIN_NORMAL && Double.isFinite(number);
    }

    /** The powers of some factors, by halves, so that a long product takes n log n steps. */
    private List<Power> combined(List<Term> factors, int from, int to) {
        int middle = (from + to) / 2;
        return to - from > 1
                ? joined(combined(factors, from, middle), combined(factors, middle, to))
                : to == from ? List.of() : factors.get(from).powers();
    }

    /** Two lists of powers as one, in order and with each symbol once. */
    private List<Power> joined(List<Power> one, List<Power> other) {
        if (one.isEmpty() || other.isEmpty()) {
            return one.isEmpty() ? other : one;
        }
        List<Power> powers = new ArrayList<>(one.size() + other.size());
        for (int p = 0, q = 0; p < one.size() || q < other.size(); ) {
            int order = p == one.size() ? 1 : q == other.size() ? -1 : BY_SYMBOL.compare(one.get(p), other.get(q));
            Power power = order <= 0 ? one.get(p++) : other.get(q++);
            if (order == 0) {
                power = new Power(
                        power.symbol(),
                        tape.apply(
                                Operation.ADD, power.exponent(), other.get(q++).exponent()));
            }
            // An exponent that parameters bring to zero stays, for their sensitivities.
            if (power.exponent().value() != 0 || power.exponent().step() >= 0) {
                powers.add(power);
            }
        }
        return powers;
    }

    /** Unless the exponent is whole and not negative, the base must be a constant, or else its form or the proof must show that it is not negative. */
    public List<Term> power(List<Term> base, Scalar exponent, Supplier<Interval> proof, Place place) {
        if (base.isEmpty()) {
            if (tape.sign(exponent) < 0) {
                throw Undefined.byZero(place);
            }
            return exponent.value() == 0 ? constant(Scalar.ONE) : base;
        }
        Term first = base.get(0);
        double whole = exponent.isWhole() ? exponent.value() : -1;
        if (base.size() == 1 && (whole >= 0 || first.powers().isEmpty() || !first.mayBeNegative())) {
            if (tape.sign(first.coefficient()) < 0 && tape.fixed(exponent) != Math.rint(exponent.value())) {
                throw Undefined.root(place);
            }
            return List.of(power(first, exponent));
        }
        boolean small = whole >= 0 && Math.pow(base.size(), whole) <= WORTH_EXPANDING;
        // An even power of a difference is not monotone in it, so it gains nothing as a compound.
        return exponent.step() < 0 && (whole == 1 || (small && (isPositive(base) || whole % 2 == 0)))
                ? multipliedOut(base, exponent, place).orElseThrow()
                : List.of(power(Term.of(compound(Compound.Kind.SUM, List.of(base), proof, place)), exponent));
    }

    /** Empty unless the exponent is a small whole number that cannot be set, and the terms stay few. */
    public Optional<List<Term>> multipliedOut(List<Term> base, Scalar exponent, Place place) {
        double count = 1;
        for (int k = 1; k <= Math.min(exponent.value(), HIGHEST_POWER); k++) {
            count *= (base.size() + k - 1.0) / k;
        }
        if (exponent.step() >= 0
                || !exponent.isWhole()
                || exponent.value() > HIGHEST_POWER
                || (exponent.value() > 1 && count > MOST_OF_A_POWER)) {
            return Optional.empty();
        }
        List<Term> product = constant(Scalar.ONE);
        for (int factor = 0; factor < exponent.value(); factor++) {
            product = times(product, base, place);
        }
        return Optional.of(product);
    }

    public Term power(Term term, Scalar exponent) {
        List<Power> powers = term.powers().isEmpty()
                ? List.of()
                : new ArrayList<>(term.powers().size());
        for (Power power : exponent.equals(Scalar.ZERO) ? List.<Power>of() : term.powers()) {
            powers.add(new Power(power.symbol(), tape.times(power.exponent(), exponent)));
            if (exponent.value() < 0 && power.symbol() instanceof Term.Column column && column.canVanish) {
                giveUp();
            }
        }
        double base = term.coefficient().value();
        if (term.isScaled() || !isInRange(Math.pow(base, exponent.value()))) {
            int sign = base > 0 ? 1 : (int) Math.pow(-1, tape.fixed(exponent));
            return exponential(sign, tape.times(logOfSize(term), exponent), powers);
        }
        return new Term(
                term.coefficient().equals(Scalar.ONE)
                        ? Scalar.ONE
                        : tape.apply(Operation.POWER, term.coefficient(), exponent),
                powers);
    }

    /** The largest or the smallest of some sums. */
    public List<Term> extreme(Compound.Kind kind, List<List<Term>> parts, Supplier<Interval> proof, Place place) {
        Operation pick = kind == Compound.Kind.MAX ? Operation.MAX : Operation.MIN;
        List<List<Term>> rivals = new ArrayList<>(
                parts.stream().filter(part -> asConstant(part).isEmpty()).toList());
        parts.stream()
                .flatMap(part -> asConstant(part).stream())
                .reduce((one, other) -> tape.apply(pick, one, other))
                .ifPresent(best -> rivals.add(constant(best)));
        return rivals.size() == 1 ? rivals.get(0) : List.of(Term.of(compound(kind, rivals, proof, place)));
    }

    /** A sum as one symbol. */
    public Term whole(List<Term> sum, Place place) {
        return Term.of(compound(Compound.Kind.SUM, List.of(sum), place));
    }

    /** One whose form shows all that is known of its sign. */
    public Compound compound(Compound.Kind kind, List<List<Term>> parts, Place place) {
        return compound(kind, parts, () -> Interval.ALL, place);
    }

    /** {@code proof} is asked for its range if that is ever needed, and its form does not show it to be positive. */
    public Compound compound(Compound.Kind kind, List<List<Term>> parts, Supplier<Interval> proof, Place place) {
        Compound compound = new Compound(nextSymbol(), kind, parts, proof, place);
        if (compound.depth > DEEPEST) {
            throw place.fault(
                    "maxima, minima, functions and powers of sums are nested more than " + DEEPEST
                            + " deep here, which is the limit; along a chain, use a variable and a constraint in place of a let");
        }
        return compound;
    }

    /** Whether each coefficient is. */
    public boolean isPositive(List<Term> sum) {
        for (Term term : sum) {
            if (tape.sign(term.coefficient()) <= 0) {
                return false;
            }
        }
        return true;
    }

    private void spend(long terms, long effort, Place place) {
        work += effort;
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the model is no longer wanted");
        } else if (terms > MOST_TERMS) {
            throw place.fault(
                    "this multiplies out to more than 1,000,000 terms, which is the limit for one expression");
        } else if (work > MOST_WORK) {
            throw place.fault("the model multiplies out to more than 30,000,000 terms, which is the limit");
        }
    }
}
