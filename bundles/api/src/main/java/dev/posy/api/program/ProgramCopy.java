package dev.posy.api.program;

import dev.posy.api.Constraint;
import dev.posy.api.Monomial;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Copies parts of a program into a builder, with their labels but without its choices and extras, until {@link #finish}. */
public final class ProgramCopy {
    private ProgramCopy() {}

    public static Variable[] variables(Program program, ProgramBuilder builder) {
        program.labels().forEach(builder::subsystem);
        return IntStream.range(0, program.variables().size())
                .mapToObj(j -> program.isHelper(j)
                        ? builder.helper(program.variables().get(j))
                        : builder.variable(program.variables().get(j)))
                .toArray(Variable[]::new);
    }

    public static void costs(Program program, ProgramBuilder builder, Variable[] variables, IntPredicate wanted) {
        IntStream.range(0, program.costTermCount())
                .filter(wanted)
                .forEach(i -> costBeside(program, i, builder, term(program, i, j -> variables[j])));
    }

    /** Adds a cost with the label of one of the program's terms. */
    public static void costBeside(Program program, int sibling, ProgramBuilder builder, Posynomial cost) {
        if (program.label(sibling) == Program.UNLABELLED) {
            builder.cost(cost);
        } else {
            builder.subsystem(program.labels().get(program.label(sibling))).cost(cost);
        }
    }

    public static void constraints(Program program, ProgramBuilder builder, IntPredicate wanted) {
        IntStream.range(0, program.constraints().size())
                .filter(wanted)
                .forEach(k -> builder.copyConstraint(program, k));
    }

    /** The program's variables, costs and constraints, which keep their indices. */
    public static Variable[] terms(Program program, ProgramBuilder builder) {
        Variable[] copies = variables(program, builder);
        costs(program, builder, copies, i -> true);
        constraints(program, builder, k -> true);
        return copies;
    }

    /** Builds a copy that has all the program's constraints, with its choices, its start and its extras but for some kinds. */
    public static Program finish(
            Program program, ProgramBuilder builder, Variable[] variables, Set<Class<? extends Extra>> without) {
        program.extras(Extra.class).stream()
                .filter(extra -> !without.contains(extra.getClass()))
                .forEach(builder::add);
        program.choices().forEach((j, choice) -> builder.choose(variables[j], choice));
        return builder.build().withStart(program.start());
    }

    /** Adds a constraint with the name and the label of one of the program's. */
    public static void requireBeside(Program program, int sibling, ProgramBuilder builder, Constraint constraint) {
        int label = program.label(program.firstTerm(sibling));
        if (label == Program.UNLABELLED) {
            builder.require(program.constraints().get(sibling), constraint);
        } else {
            builder.subsystem(program.labels().get(label))
                    .require(program.constraints().get(sibling), constraint);
        }
    }

    public static Constraint constraint(Program program, int constraint, IntFunction<Variable> variables) {
        return new Constraint(
                sum(
                        program,
                        IntStream.range(program.firstTerm(constraint), program.firstTerm(constraint + 1)),
                        variables),
                program.isEquality(constraint));
    }

    public static Posynomial sum(Program program, IntStream terms, IntFunction<Variable> variables) {
        return Posynomial.of(terms.mapToObj(i -> term(program, i, variables)).toList());
    }

    public static Monomial term(Program program, int term, IntFunction<Variable> variables) {
        Map<Variable, Double> powers = new HashMap<>();
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            powers.put(variables.apply(program.variable(p)), program.exponent(p));
        }
        return Monomial.of(program.coefficient(term), powers);
    }

    /** Some of a term's powers, with a coefficient of 1. */
    public static Monomial powers(Program program, int term, Variable[] variables, IntPredicate wanted) {
        Map<Variable, Double> powers = new HashMap<>();
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            if (wanted.test(program.variable(p))) {
                powers.put(variables[program.variable(p)], program.exponent(p));
            }
        }
        return Monomial.of(1, powers);
    }
}
