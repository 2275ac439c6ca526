package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape.Operation;
import dev.posy.modelling.algebra.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** R ≤ Σ k log S is exp(R) ≤ Π Sᵏ, whatever the signs of the logarithms. Each S is positive, since its log has a value. */
public final class Logarithms implements Bridge {
    private final Algebra algebra;

    public Logarithms(Algebra algebra) {
        this.algebra = algebra;
    }

    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        if (inequality.terms().allMatch(term -> argumentIn(term).isEmpty())) {
            return Optional.empty();
        }
        List<Term> room = algebra.sum(inequality.large(), algebra.negated(inequality.small()), place);
        List<Term> logs =
                room.stream().filter(term -> argumentIn(term).isPresent()).toList();
        List<Term> rest =
                room.stream().filter(term -> argumentIn(term).isEmpty()).toList();
        if (logs.isEmpty()) {
            return Optional.of(List.of(new Inequality(List.of(), rest)));
        }
        // Dividing by the first k leaves a lone log(1 + x) with no power on its sum.
        Scalar share = algebra.tape.apply(Operation.POWER, size(logs.get(0)), Scalar.MINUS_ONE);
        List<List<Term>> below = new ArrayList<>(
                List.of(List.of(algebra.exponentials.exp(algebra.negated(algebra.scaled(rest, share)), place))));
        List<List<Term>> above = new ArrayList<>();
        for (int t = 0; t < logs.size(); t++) {
            List<Term> argument = argumentIn(logs.get(t)).orElseThrow();
            boolean helps = logs.get(t).coefficient().value() > 0;
            if (!helps && Term.signOf(argument).least() < 0) {
                return Optional.empty();
            }
            Scalar exponent = t == 0 ? Scalar.ONE : algebra.tape.times(size(logs.get(t)), share);
            (helps ? above : below).add(algebra.power(argument, exponent, () -> Interval.POSITIVE, place));
        }
        return Optional.of(List.of(new Inequality(algebra.product(below, place), algebra.product(above, place))));
    }

    private Scalar size(Term term) {
        return algebra.tape.times(term.coefficient(), Scalar.of(algebra.tape.sign(term.coefficient())));
    }

    private static Optional<List<Term>> argumentIn(Term term) {
        return term.multipleOf()
                .filter(compound -> compound.kind == Compound.Kind.LOG)
                .map(log -> log.parts.get(0));
    }
}
