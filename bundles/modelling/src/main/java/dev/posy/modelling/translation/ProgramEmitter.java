package dev.posy.modelling.translation;

import dev.posy.api.program.Reversed;
import dev.posy.api.program.SignedCost;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.bridge.Bridges;
import dev.posy.modelling.bridge.Domains;
import dev.posy.modelling.expansion.Effect;
import dev.posy.modelling.expansion.Emitted;
import dev.posy.modelling.expansion.Expander;
import dev.posy.modelling.expansion.Input;
import dev.posy.modelling.expansion.Misuse;
import dev.posy.modelling.expansion.SignProver;
import dev.posy.modelling.expansion.Target;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes costs and relations into a program, once the bridges have rewritten them, or says why they have no place there. */
final class ProgramEmitter {
    private final Algebra algebra;
    private final Bridges bridges;
    private final Domains domains;
    private final Emitted out;
    private final Helpers helpers;
    private final boolean hasConditions;

    /** Whether what counts as positive here may yet be zero. */
    private final boolean mayVanish;

    ProgramEmitter(Algebra algebra, Bridges bridges, Domains domains, Emitted out, SignProver prover, Input input) {
        hasConditions = input.draft().hasMenus;
        mayVanish = input.leeway() != Expander.Leeway.NONE;
        this.algebra = algebra;
        this.bridges = bridges;
        this.domains = domains;
        this.out = out;
        helpers = new Helpers(algebra, out, this, prover);
    }

    /** The same target, for what counts only where a condition holds. That is a product of switches. */
    Target under(Target target, Formula when, Term condition) {
        return when.isConstant()
                ? target
                : target.under(when, helpers.replace(condition, Effect.HARM, target.helperAt(target.place())));
    }

    /** Adds a positive term to the cost. */
    void cost(Term term, Target target) {
        out.cost(helpers.replace(term, Effect.HARM, target), target);
    }

    /** Makes a sum of either sign the cost, as {@link SignedCost} says. A factor of 1/ε makes that the reciprocal of a positive maximum. */
    void signedCost(List<Term> sum, boolean maximize, Target target) {
        Plain g = out.newHelper("objective", target);
        Inequality sides = algebra.bySign(maximize ? algebra.negated(sum) : sum, List.of());
        sides.small().add(algebra.ratio(Term.of(Scalar.of(SignedCost.EPSILON)), Term.of(g)));
        sides.large().add(Term.of(g));
        Plain h = belowSum(sides, target);
        out.builder.add(new SignedCost(g.variable().index(), h.variable().index(), out.builder.constraintCount() - 2));
        out.cost(algebra.times(Term.of(Scalar.of(maximize ? 1 / SignedCost.EPSILON : 1)), Term.of(g)), target);
    }

    void require(WrittenModel.Requirement requirement, Term condition, Inequality sides) {
        Target target = under(
                new Target(requirement.subsystem(), requirement.name(), requirement.place(), false),
                requirement.when(),
                condition);
        if (requirement.isEquality()) {
            equal(sides.small(), sides.large(), target);
        } else {
            atMost(sides.small(), sides.large(), target);
        }
        finish(target);
    }

    /** Ends a statement, with the conditions under which its formulas have a value. */
    void finish(Target target) {
        for (Optional<Domains.Condition> next = domains.next(); next.isPresent(); next = domains.next()) {
            Domains.Condition condition = next.get();
            if (condition.compound() == null || !helpers.isKeptPositive(condition.compound(), target.guard())) {
                if (hasConditions) {
                    // It has come with the first use of its formula, and another may stand under another condition.
                    algebra.giveUp();
                }
                Optional.ofNullable(condition.compound()).ifPresent(this::use);
                atMost(List.of(), condition.sum(), target.helperAt(condition.place()));
            }
        }
        out.endStatement();
    }

    /** Notes that the present statement has a compound in it. */
    void use(Compound compound) {
        if (compound.narrowedAt != null) {
            narrow(compound.narrowedAt, Misuse.ONLY_POSITIVE);
        }
    }

    /** Notes that the present statement asks more than was written, and what to say if that leaves no design. */
    void narrow(Place place, String cause) {
        out.narrow(() -> place.fault(cause));
    }

    List<Term> withKnownSigns(List<Term> sum, boolean large, Place place) {
        return bridges.withKnownSigns(sum, large, place);
    }

    void atMost(List<Term> small, List<Term> large, Target target) {
        Inequality given = new Inequality(small, large);
        if (!given.isGeometric()) {
            // A rule may rest on a compound's sign, and leave no helper for it.
            given.terms().flatMap(Term::compounds).forEach(this::use);
        }
        bridges.rewrite(given, target.place(), sides -> emit(sides, target));
    }

    private void emit(Inequality sides, Target target) {
        if (sides.small().isEmpty()) {
            return;
        } else if (sides.large().isEmpty() && mayVanish) {
            algebra.giveUp();
        } else if (sides.large().isEmpty()) {
            sides.terms().flatMap(Term::compounds).forEach(this::use);
            throw out.narrowing().orElseGet(() -> Misuse.neverHolds(sides.small(), target));
        } else if (sides.large().size() == 1) {
            Term divisor = algebra.power(sides.large().get(0), Scalar.MINUS_ONE);
            List<Term> terms = new ArrayList<>(sides.small().size());
            sides.small()
                    .forEach(term -> terms.add(helpers.replace(algebra.times(term, divisor), Effect.HARM, target)));
            out.constraint(terms, false, target);
        } else if (algebra.signomials) {
            belowSum(sides, target);
        } else {
            throw Misuse.sumOnLargeSide(target);
        }
    }

    /** P ≤ Q for a sum Q, as {@link Reversed} says. Returns the helper. */
    private Plain belowSum(Inequality sides, Target target) {
        List<Term> small = helpers.replace(sides.small(), Effect.HARM, target);
        List<Term> large = helpers.replace(sides.large(), Effect.GOOD, target);
        Plain h = out.newHelper("sum", target);
        out.constraint(algebra.over(small, Term.of(h)), false, target);
        out.reversed(algebra.over(large, Term.of(h)), h.variable().index(), target.helperAt(target.place()));
        return h;
    }

    void equal(List<Term> left, List<Term> right, Target target) {
        Place place = target.place();
        Inequality sides =
                algebra.bySign(bridges.withKnownSigns(left, false, place), bridges.withKnownSigns(right, false, place));
        sides = sides.small().size() == 1 && sides.large().size() == 1 ? sides : algebra.cancelled(sides, place);
        sides = bridges.withPositiveFactors(sides, place);
        sides.terms().flatMap(Term::compounds).forEach(this::use);
        if (sides.small().isEmpty() || sides.large().isEmpty()) {
            // What is never negative is zero if it is at most zero.
            atMost(sides.terms().toList(), List.of(), target);
            return;
        }
        Term ratio = algebra.ratio(sides.small().get(0), sides.large().get(0));
        if (sides.size() == 2 && ratio.isPowerLaw()) {
            out.constraint(List.of(helpers.replace(ratio, Effect.BOTH, target)), true, target);
        } else if (algebra.signomials) {
            equalSums(sides, target);
        } else {
            throw Misuse.sumInEquality(target);
        }
    }

    /** P = Q with a sum on either side, or with helpers. The author's constraint has the right side as its divisor. */
    private void equalSums(Inequality sides, Target target) {
        List<Term> left = helpers.replace(sides.small(), Effect.BOTH, target);
        List<Term> right = helpers.replace(sides.large(), Effect.BOTH, target);
        Term divisor = right.size() == 1 ? right.get(0) : Term.of(out.newHelper("sum", target));
        if (left.size() == 1) {
            out.constraint(algebra.over(left, divisor), true, target);
        } else {
            out.reversed(algebra.over(left, divisor), Reversed.EQUALITY, target);
        }
        if (right.size() > 1) {
            out.reversed(algebra.over(right, divisor), Reversed.EQUALITY, target.helperAt(target.place()));
        }
    }
}
