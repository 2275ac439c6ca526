package dev.posy.modelling.algebra;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Compound.Kind;
import dev.posy.modelling.algebra.Term.Power;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings exp of variables into the forms that a program can hold: exp(P) and exp(P) − 1 of a positive sum P. */
public final class Exponentials {

    private final Algebra algebra;

    private final Map<Compound, Term> lessOne = new HashMap<>();

    /** Most models have no exp, and are spared the search for it. */
    private boolean any;

    Exponentials(Algebra algebra) {
        this.algebra = algebra;
    }

    /** exp(P − c) is exp(P)/eᶜ, and exp(c − P) is eᶜ/exp(P). Of any other difference there is only a value to report. */
    public Term exp(List<Term> argument, Place place) {
        List<Term> varying = argument.stream().filter(term -> !isConstant(term)).toList();
        Scalar constant = argument.stream()
                .filter(Exponentials::isConstant)
                .map(Term::coefficient)
                .findFirst()
                .orElse(Scalar.ZERO);
        Term factor = algebra.exponential(1, constant, List.of());
        if (varying.isEmpty()) {
            return factor;
        }
        any = true;
        List<Term> opposite = algebra.negated(varying);
        if (isPositive(argument)) {
            return function(Kind.EXP, argument, place);
        } else if (isPositive(varying)) {
            return algebra.times(factor, function(Kind.EXP, varying, place));
        } else if (isPositive(opposite)) {
            return algebra.times(factor, algebra.power(function(Kind.EXP, opposite, place), Scalar.MINUS_ONE));
        }
        return function(Kind.EXP_OF_DIFFERENCE, argument, place);
    }

    private Term function(Kind kind, List<Term> argument, Place place) {
        return Term.of(algebra.compound(kind, List.of(argument), place));
    }

    /** The same sum, with c·m·exp(P) − d·m written as c·m·(exp(P) − 1) + (c − d)·m. */
    public List<Term> withOnesTakenOff(List<Term> sum, Place place) {
        if (!any || algebra.isPositive(sum)) {
            return sum;
        }
        Set<List<Power>> subtracted = sum.stream()
                .filter(term -> term.coefficient().value() < 0)
                .map(Term::powers)
                .collect(Collectors.toSet());
        return algebra.merged(
                sum.stream().flatMap(term -> split(term, subtracted)).toList(), place);
    }

    private Stream<Term> split(Term term, Set<List<Power>> subtracted) {
        for (Power power : term.coefficient().value() > 0 && !term.isScaled() ? term.powers() : List.<Power>of()) {
            if (power.symbol() instanceof Compound exp
                    && exp.kind == Kind.EXP
                    && power.exponent().equals(Scalar.ONE)) {
                Term rest = term.without(power);
                if (subtracted.contains(rest.powers())) {
                    Term less = lessOne.computeIfAbsent(
                            exp, unused -> function(Kind.EXP_LESS_ONE, exp.parts.get(0), exp.place));
                    return Stream.of(algebra.times(rest, less), rest);
                }
            }
        }
        return Stream.of(term);
    }

    private boolean isPositive(List<Term> sum) {
        return algebra.isPositive(sum) && Term.signOf(sum).least() >= 0;
    }

    private static boolean isConstant(Term term) {
        return term.powers().isEmpty() && !term.isScaled();
    }
}
