package dev.posy.modelling.translation;

import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.expansion.Effect;
import dev.posy.modelling.expansion.Emitted;
import dev.posy.modelling.expansion.Misuse;
import dev.posy.modelling.expansion.SignProver;
import dev.posy.modelling.expansion.Target;
import dev.posy.modelling.written.Undefined;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Puts helper variables in the place of compounds, none of which can be negative by now. Where a larger value does harm, the helper
 * is kept at least the compound; where it does good, at most. That is exact, since the optimum presses the helper against its limit.
 */
final class Helpers {
    private record Use(Compound compound, Effect effect, Term guard) {}

    private final Algebra algebra;
    private final Emitted out;
    private final ProgramEmitter emitter;
    private final Disjunction disjunction;
    private final Map<Use, Plain> known = new HashMap<>();

    Helpers(Algebra algebra, Emitted out, ProgramEmitter emitter, SignProver prover) {
        disjunction = new Disjunction(algebra, out, emitter, prover);
        this.algebra = algebra;
        this.out = out;
        this.emitter = emitter;
    }

    /** A helper is positive, and so is what it stays below. */
    boolean isKeptPositive(Compound compound, Term guard) {
        return known.containsKey(new Use(compound, Effect.GOOD, guard))
                || known.containsKey(new Use(compound, Effect.BOTH, guard));
    }

    List<Term> replace(List<Term> sum, Effect effect, Target user) {
        return sum.stream().map(term -> replace(term, effect, user)).toList();
    }

    Term replace(Term term, Effect effect, Target user) {
        if (term.isPowerLaw()) {
            return term.isScaled() ? asPowerOfRoot(term, user) : term;
        }
        List<Power> powers = new ArrayList<>(term.powers().size());
        for (Power power : term.powers()) {
            if (!(power.symbol() instanceof Compound compound)) {
                powers.add(power);
            } else if (algebra.tape.sign(power.exponent()) != 0) {
                emitter.use(compound);
                Effect own = effect.toThePower(power.exponent().value());
                powers.add(new Power(
                        helper(
                                new Use(
                                        compound,
                                        own == Effect.HARM && isTied(compound) ? Effect.BOTH : own,
                                        user.guard()),
                                user),
                        power.exponent()));
            }
        }
        Term plain = new Term(term.coefficient(), term.scale(), powers);
        return plain.isScaled() ? asPowerOfRoot(plain, user) : plain;
    }

    /** Among signomials a difference equals its helper, which the search can then set exactly, however large the terms that cancel. */
    private boolean isTied(Compound compound) {
        return algebra.signomials && compound.algebraic && !algebra.isPositive(compound.parts.get(0));
    }

    /** A term t whose coefficient is out of range is uᵏ, with a helper u = t^(1/k) whose coefficient is not. */
    private Term asPowerOfRoot(Term term, Target user) {
        if (term.powers().isEmpty()) {
            throw Undefined.outOfRange(user.place());
        }
        double degree = term.powers().stream()
                .mapToDouble(power -> Math.abs(power.exponent().value()))
                .reduce(Math.abs(term.scale().value()) / 100, Math::max);
        Term root = Term.of(out.newHelper("root", user));
        out.constraint(
                List.of(algebra.ratio(algebra.power(term, Scalar.of(1 / degree)), root)),
                true,
                user.helperAt(user.place()));
        return algebra.power(root, Scalar.of(degree));
    }

    private Plain helper(Use use, Target user) {
        Plain helper = known.get(use);
        if (helper != null) {
            return helper;
        }
        Compound compound = use.compound;
        Misuse.check(compound, use.effect, algebra);
        Target target = user.helperAt(compound.place);
        if (compound.outside != null) {
            Emitted.Call call = out.outside(
                    compound.outside,
                    IntStream.range(0, compound.parts.size())
                            .filter(p -> p % 3 > 0)
                            .mapToObj(p -> compound.parts.get(p).get(0))
                            .toList(),
                    user);
            for (int j = 0; j < call.inputs().size(); j++) {
                Term ratio = algebra.ratio(
                        compound.parts.get(3 * j).get(0), Term.of(call.inputs().get(j)));
                out.constraint(List.of(replace(ratio, Effect.BOTH, target)), true, target);
            }
            known.put(use, call.value());
            return call.value();
        }
        Compound.Kind kind = compound.kind == Compound.Kind.EXP_LESS_ONE ? Compound.Kind.EXP : compound.kind;
        helper = out.newHelper(kind.name().toLowerCase(Locale.ROOT), user);
        known.put(use, helper);
        define(helper, use, target);
        return helper;
    }

    private void define(Plain helper, Use use, Target target) {
        Compound compound = use.compound;
        List<Term> alone = List.of(Term.of(helper));
        List<Term> first = compound.parts.get(0);
        boolean harmful = use.effect == Effect.HARM;
        switch (compound.kind) {
            case BLEND -> emitter.atMost(shares(compound, alone.get(0)), List.of(Term.ONE), target);
            case LOG -> emitter.atMost(List.of(algebra.exponentials.exp(alone, compound.place)), first, target);
            case EXP, EXP_LESS_ONE -> {
                // P ≤ u and exp(u) ≤ v.
                Plain u = out.newHelper("exponent", target);
                emitter.atMost(first, List.of(Term.of(u)), target);
                out.exponential(u, compound.kind == Compound.Kind.EXP_LESS_ONE, helper, target);
            }
            default -> {
                if (use.effect == Effect.BOTH) {
                    emitter.equal(first, alone, target);
                } else if (compound.kind == (harmful ? Compound.Kind.MIN : Compound.Kind.MAX)) {
                    if (Term.of(compound).isSwitched()) {
                        algebra.giveUp();
                    }
                    disjunction.define(helper, compound, target);
                } else {
                    compound.parts.forEach(
                            part -> emitter.atMost(harmful ? part : alone, harmful ? alone : part, target));
                }
            }
        }
    }

    /** Σ (partₖ / w)^sharpnessₖ. */
    private List<Term> shares(Compound blend, Term whole) {
        return IntStream.range(0, blend.parts.size())
                .mapToObj(k -> algebra.power(
                        algebra.over(blend.parts.get(k), whole),
                        Scalar.of(blend.sharpness[k]),
                        () -> Interval.POSITIVE,
                        blend.place))
                .flatMap(List::stream)
                .toList();
    }
}
