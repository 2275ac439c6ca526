package dev.posy.solver.signomial.local;

import dev.posy.api.Constraint;
import dev.posy.api.Monomial;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.program.Extra;
import dev.posy.api.program.ProgramCopy;
import dev.posy.api.program.Reversed;
import dev.posy.api.program.SignedCost;
import dev.posy.api.tree.LogTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A program without its signomials, being built from one with them. The variables and constraints that they share keep their indices. */
final class Variant {
    private static final double LARGEST_LOG = 600;

    private final Program program;
    private final ProgramBuilder builder;
    private final Variable[] own;
    private final List<Variable> variables;

    /** {@code replaced} has other terms for some constraints. One with none says nothing. */
    Variant(Program program, Function<Variant, Map<Integer, List<LogTerm>>> replaced) {
        this.program = program;
        builder = Program.builder(program.name());
        own = ProgramCopy.variables(program, builder);
        variables = new ArrayList<>(List.of(own));
        Map<Integer, List<LogTerm>> others = replaced.apply(this);
        for (int k = 0; k < program.constraints().size(); k++) {
            if (others.containsKey(k)) {
                require(k, others.getOrDefault(k, List.of()));
            } else {
                builder.copyConstraint(program, k);
            }
        }
    }

    LogTerm newVariable() {
        variables.add(builder.helper("(signomial " + variables.size() + ")"));
        return LogTerm.variable(variables.size() - 1);
    }

    /** With the label of one of the program's terms, or with none for −1. */
    void cost(int sibling, LogTerm term) {
        if (sibling < 0) {
            builder.cost(monomial(term));
        } else {
            ProgramCopy.costBeside(program, sibling, builder, monomial(term));
        }
    }

    /** Adds Σ terms ≤ 1 with the label of one of the program's constraints, or with none for −1. Returns its index. */
    int require(int sibling, List<LogTerm> terms) {
        Constraint constraint = (terms.isEmpty()
                        ? Monomial.of(0.5)
                        : terms.size() == 1
                                ? monomial(terms.get(0)
                                        .pow(Math.min(
                                                1,
                                                LARGEST_LOG
                                                        / Math.abs(terms.get(0).offset()))))
                                : Posynomial.of(
                                        terms.stream().map(this::monomial).toList()))
                .atMost(1);
        if (sibling < 0) {
            builder.require("(search)", constraint);
        } else {
            ProgramCopy.requireBeside(program, sibling, builder, constraint);
        }
        return builder.constraintCount() - 1;
    }

    /** Keeps a term's logarithm within those of two limits that are finite. */
    void confine(int sibling, LogTerm term, double least, double most) {
        if (Double.isFinite(least)) {
            require(sibling, List.of(term.pow(-1).plus(least)));
        }
        if (Double.isFinite(most)) {
            require(sibling, List.of(term.plus(-most)));
        }
    }

    private Monomial monomial(LogTerm term) {
        return term.toMonomial(variables::get);
    }

    /** With {@code chosen} logarithms, the discrete variables are fixed at those. */
    Program build(double @Nullable [] chosen) {
        if (chosen == null) {
            return ProgramCopy.finish(program, builder, own, Set.of(Reversed.class, SignedCost.class));
        }
        program.choices()
                .forEach((j, choice) ->
                        builder.require("(search)", own[j].equalTo(Monomial.of(choice.nearest(Math.exp(chosen[j]))))));
        program.extras(Extra.class).stream()
                .filter(extra -> !(extra instanceof Reversed || extra instanceof SignedCost))
                .forEach(builder::add);
        return builder.build();
    }
}
