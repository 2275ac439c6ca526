package dev.posy.modelling.translation;

import dev.posy.api.Choice;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import java.util.ArrayList;
import java.util.List;

/**
 * States that at least one of some inequalities holds, as a choice that the search branches on. Each P ≤ Q becomes P ≤ z·Q, where z
 * is 1 or else so large that the inequality holds anyway. Not every z may be large.
 */
record Disjunction(Algebra algebra, Emitted out, ProgramEmitter emitter, SignProver prover) {
    /** A max is at least its helper if any part is, and a min is at most its helper if any part is. */
    void define(Plain helper, Compound extreme, Target target) {
        Place place = extreme.place;
        boolean max = extreme.kind == Compound.Kind.MAX;
        Interval value = prover.enclose(List.of(Term.of(extreme)));
        List<Term> shares = new ArrayList<>();
        for (List<Term> part : extreme.parts) {
            Inequality signs = algebra.bySign(List.of(), emitter.withKnownSigns(part, max, place));
            List<Term> own = algebra.sum(List.of(Term.of(helper)), signs.small(), place);
            Interval ownRange = value.plus(prover.enclose(signs.small()));
            Interval otherRange = prover.enclose(signs.large());
            Interval small = max ? ownRange : otherRange;
            Interval large = max ? otherRange : ownRange;
            if (small.most() > Double.MAX_VALUE) {
                throw Misuse.withoutLimits(extreme);
            }
            // No factor can lift a side that is zero, so both sides then get a constant.
            double lift = large.least() > small.most() * 1e-6 ? 0 : Math.max(1, small.most());
            double most = 2 * Math.max(1, (small.most() + lift) / (large.least() + lift));
            List<Term> constant = algebra.constant(Scalar.of(lift));
            Plain factor = out.newHelper("choice", target);
            out.choose(factor.variable(), Choice.of(List.of(1.0, most)), place);
            shares.add(algebra.power(Term.of(factor), Scalar.of(1 / Math.log(most))));
            emitter.atMost(
                    algebra.sum(max ? own : signs.large(), constant, place),
                    algebra.over(
                            algebra.sum(max ? signs.large() : own, constant, place),
                            algebra.ratio(Term.ONE, Term.of(factor))),
                    target);
        }
        // Each share is 1 or e.
        emitter.atMost(
                algebra.product(shares.stream().map(List::of).toList(), place),
                List.of(Term.of(Scalar.of(Math.exp(shares.size() - 1 + 1e-6)))),
                target);
    }
}
