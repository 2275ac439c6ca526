package dev.posy.modelling.expansion;

import dev.posy.api.InputException;
import dev.posy.api.Variable;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.bridge.Domains;
import dev.posy.modelling.signs.BoundPropagation;
import dev.posy.modelling.signs.Ranges;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves ranges from all of a model's limits and constraints, wherever they are written. That takes an expansion of its own, which
 * most models never need.
 */
public final class SignProver implements Expander.Prover {
    private record Knowledge(BoundPropagation limits, Ranges ranges) {}

    private final Input input;
    private final List<Variable> variables;
    private final Tape tape;
    private @Nullable Knowledge knowledge;

    /** A proof holds only at the present values of the parameters, so it voids each replay of the tape. */
    public SignProver(Input input, List<Variable> variables, Tape tape) {
        this.input = input;
        this.variables = variables;
        this.tape = tape;
    }

    @Override
    public Interval rangeOf(Formula formula, List<Formula> columns, List<Term> terms) {
        return known().ranges.of(formula, columns).meet(enclose(terms));
    }

    public Interval enclose(List<Term> sum) {
        return known().limits.of(sum);
    }

    private Knowledge known() {
        if (knowledge == null) {
            tape.freeze();
            knowledge = gather();
        }
        return knowledge;
    }

    private Knowledge gather() {
        Algebra algebra = new Algebra(false);
        Expander expander = new Expander(
                input,
                variables,
                algebra,
                new Domains(algebra, new Doubts()),
                (formula, columns, terms) -> Interval.ALL);
        List<Interval> box = new ArrayList<>(Collections.nCopies(variables.size(), Interval.POSITIVE));
        input.model()
                .domains()
                .forEach((j, domain) -> box.set(
                        j,
                        Interval.POSITIVE.meet(new Interval(
                                domain.allowed().least(), domain.allowed().most()))));

        BoundPropagation limits = new BoundPropagation(
                box,
                input.model().requirements().stream()
                        .flatMap(requirement -> powerLawsOf(requirement, expander, algebra))
                        .toList());
        return new Knowledge(
                limits,
                new Ranges(
                        j -> input.zeros().contains(j)
                                ? Interval.ZERO
                                : input.model().domainOf(j).isTabular() ? new Interval(0, 1) : limits.ofVariable(j),
                        expander::valueOf));
    }

    /** Only a constraint with no compound counts. No rule that needs a sign rewrites those, so no proof can rest on itself. */
    private Stream<Inequality> powerLawsOf(WrittenModel.Requirement requirement, Expander expander, Algebra algebra) {
        try {
            Inequality sides = algebra.cancelled(expander.sides(requirement), requirement.place());
            return !sides.terms()
                            .allMatch(term -> term.isPowerLaw()
                                    && !term.isScaled()
                                    && term.powers().stream()
                                            .allMatch(power -> power.symbol() instanceof Term.Plain plain
                                                    && input.model().applies(requirement.when(), plain.number())))
                    ? Stream.empty()
                    : requirement.isEquality() ? Stream.of(sides, sides.reversed()) : Stream.of(sides);
        } catch (InputException metByTheTranslation) {
            return Stream.empty();
        }
    }
}
