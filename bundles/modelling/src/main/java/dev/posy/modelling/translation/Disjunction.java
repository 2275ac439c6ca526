package dev.posy.modelling.translation;

import dev.posy.api.Choice;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.BeyondLogarithms;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.expansion.Emitted;
import dev.posy.modelling.expansion.SignProver;
import dev.posy.modelling.expansion.Target;
import java.util.List;

/**
 * States that at least one of some inequalities holds, as choices that the search branches on. Each P ≤ Q becomes P ≤ z·Q, where z
 * is 1 or else so large that the inequality holds anyway. The last z is 1 just when no other is.
 */
record Disjunction(Algebra algebra, Emitted out, ProgramEmitter emitter, SignProver prover) {
    /** An inequality between positive sums, and a factor on its large side that makes it hold at every design. */
    private record Disjunct(Inequality sides, double enough) {}

    /** A max is at least its helper if any part is, and a min is at most its helper if any part is. */
    void define(Plain helper, Compound extreme, Target target) {
        List<Disjunct> disjuncts = extreme.parts.stream()
                .map(part -> disjunct(helper, extreme, part))
                .toList();
        Disjunct last = disjuncts.get(disjuncts.size() - 1);
        Term lastFactor = Term.ONE;
        for (Disjunct disjunct : disjuncts.subList(0, disjuncts.size() - 1)) {
            Plain factor = out.newHelper("choice", target);
            out.choose(factor.variable(), Choice.of(List.of(1.0, disjunct.enough)), extreme.place);
            require(disjunct, Term.of(factor), target);
            Term opposite = algebra.ratio(Term.of(Scalar.of(disjunct.enough)), Term.of(factor));
            lastFactor = algebra.times(
                    lastFactor, algebra.power(opposite, Scalar.of(Math.log(last.enough) / Math.log(disjunct.enough))));
        }
        require(last, lastFactor, target);
    }

    private void require(Disjunct disjunct, Term factor, Target target) {
        emitter.atMost(
                disjunct.sides.small(),
                disjunct.sides.large().stream()
                        .map(term -> algebra.times(term, factor))
                        .toList(),
                target);
    }

    private Disjunct disjunct(Plain helper, Compound extreme, List<Term> part) {
        Place place = extreme.place;
        boolean max = extreme.kind == Compound.Kind.MAX;
        // The part is gains − losses, and the losses move to the helper's side.
        Inequality signs = algebra.bySign(List.of(), emitter.withKnownSigns(part, max, place));
        Interval own = prover.enclose(List.of(Term.of(extreme))).plus(prover.enclose(signs.small()));
        Interval gains = prover.enclose(signs.large());
        double most = (max ? own : gains).most();
        double least = (max ? gains : own).least();
        if (most > Double.MAX_VALUE) {
            throw new BeyondLogarithms();
        }
        // No factor can lift a side that is zero, so both sides then get a constant.
        double lift = least > most * 1e-6 ? 0 : Math.max(1, most);
        List<Term> constant = algebra.constant(Scalar.of(lift));
        Inequality sides = new Inequality(
                algebra.sum(algebra.sum(List.of(Term.of(helper)), signs.small(), place), constant, place),
                algebra.sum(signs.large(), constant, place));
        return new Disjunct(max ? sides : sides.reversed(), 2 * Math.max(1, (most + lift) / (least + lift)));
    }
}
