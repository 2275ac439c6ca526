package dev.posy.modelling.bridge;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.bridge.rules.Bridge;
import dev.posy.modelling.bridge.rules.Cancel;
import dev.posy.modelling.bridge.rules.ClearDenominator;
import dev.posy.modelling.bridge.rules.CommonFactor;
import dev.posy.modelling.bridge.rules.Distribute;
import dev.posy.modelling.bridge.rules.Logarithms;
import dev.posy.modelling.bridge.rules.MoveAcross;
import dev.posy.modelling.bridge.rules.Root;
import dev.posy.modelling.bridge.rules.Vanish;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Applies the rules until none fires. Every coefficient is then positive, and no compound can be negative. */
public final class Bridges {
    /** In the order in which they are tried. Only the last two can narrow a model, and they say so. */
    final List<Bridge> rules;

    private final List<Substitution> exact;
    private final KeepPositive narrowing;
    private final KeepFactorPositive factors;

    public Bridges(Algebra algebra, Domains domains) {
        exact = List.of(new Flip(algebra), new MultiplyOut(algebra), new Shift(algebra, this::withKnownSigns));
        narrowing = new KeepPositive(algebra, domains);
        factors = new KeepFactorPositive(algebra, domains);
        rules = Stream.of(
                        List.of(
                                new Distribute(algebra),
                                new Logarithms(algebra),
                                new MoveAcross(algebra),
                                new Cancel(algebra),
                                new ClearDenominator(algebra),
                                new ImpliedSign(algebra, domains),
                                new Root(algebra),
                                new Vanish(),
                                new CommonFactor(algebra)),
                        exact,
                        List.<Bridge>of(narrowing, factors))
                .<Bridge>flatMap(List::stream)
                .toList();
    }

    /** Hands on each inequality that this one comes to. */
    public void rewrite(Inequality inequality, Place place, Consumer<Inequality> done) {
        for (Bridge rule : inequality.isGeometric() ? List.<Bridge>of() : rules) {
            List<Inequality> rewritten = rule.rewrite(inequality, place).orElse(null);
            if (rewritten != null) {
                rewritten.forEach(next -> rewrite(next, place, done));
                return;
            }
        }
        done.accept(inequality);
    }

    /** The same sum, as far as possible with no compound that can be negative. It is to be made small, or else large. */
    public List<Term> exactly(List<Term> sum, boolean large, Place place) {
        return substituted(exact, sum, large, place);
    }

    /** The same, with those that are left kept positive. */
    public List<Term> withKnownSigns(List<Term> sum, boolean large, Place place) {
        return substituted(List.of(narrowing), exactly(sum, large, place), large, place);
    }

    /** The two sides of an equality, one of which can be divided by. */
    public Inequality withPositiveFactors(Inequality sides, Place place) {
        return factors.rewrite(sides, place)
                .map(next -> withPositiveFactors(next.get(0), place))
                .orElse(sides);
    }

    private static List<Term> substituted(List<Substitution> rules, List<Term> sum, boolean large, Place place) {
        for (Substitution rule : Term.signOf(sum).least() > 0 && !large ? List.<Substitution>of() : rules) {
            List<Term> next = rule.substitute(sum, large, place).orElse(null);
            if (next != null) {
                return substituted(rules, next, large, place);
            }
        }
        return sum;
    }
}
