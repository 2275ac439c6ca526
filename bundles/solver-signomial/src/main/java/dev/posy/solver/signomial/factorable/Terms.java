package dev.posy.solver.signomial.factorable;

import dev.posy.api.Program;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import dev.posy.api.program.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Adds to a program's formulas what its terms say. Only another search gives it any, such as the cuts of an outside function. */
final class Terms {
    private final Program program;
    private final List<Operation> steps;
    private final Map<Integer, Integer> stepOfVariable = new HashMap<>();

    private Terms(Program program, Formulas formulas) {
        this.program = program;
        steps = new ArrayList<>(formulas.steps());
        formulas.unknowns().forEach(unknown -> stepOfVariable.put(unknown.variable(), unknown.step()));
    }

    static Formulas with(Program program, Formulas formulas) {
        Terms terms = new Terms(program, formulas);
        List<Formulas.Requirement> requirements = new ArrayList<>(formulas.requirements());
        for (int k = 0; k < program.constraints().size(); k++) {
            int from = program.firstTerm(k);
            int to = program.firstTerm(k + 1);
            if (program.firstPower(from) < program.firstPower(to)) {
                requirements.add(new Formulas.Requirement(
                        terms.sum(from, to, -1), program.isEquality(k), Formulas.Requirement.ALWAYS, k));
            }
        }
        int objective =
                new Objective(program).isEncoded() ? formulas.objective() : terms.sum(0, program.costTermCount(), 0);
        return new Formulas(terms.steps, formulas.unknowns(), requirements, objective, formulas.kinks());
    }

    private int sum(int from, int to, double constant) {
        Map<Integer, Double> addends = new TreeMap<>();
        double rest = constant;
        for (int i = from; i < to; i++) {
            if (program.firstPower(i) == program.firstPower(i + 1)) {
                rest += program.coefficient(i);
            } else {
                addends.merge(product(i), program.coefficient(i), Double::sum);
            }
        }
        return add(
                Operation.Kind.SUM,
                addends.keySet().stream().mapToInt(step -> step).toArray(),
                DoubleStream.concat(addends.values().stream().mapToDouble(c -> c), DoubleStream.of(rest))
                        .toArray());
    }

    private int product(int term) {
        return IntStream.range(program.firstPower(term), program.firstPower(term + 1))
                .map(p -> {
                    int base = Objects.requireNonNull(stepOfVariable.get(program.variable(p)));
                    return program.exponent(p) == 1
                            ? base
                            : add(Operation.Kind.POWER, new int[] {base}, program.exponent(p));
                })
                .reduce((one, other) -> add(Operation.Kind.PRODUCT, new int[] {one, other}))
                .orElseThrow();
    }

    private int add(Operation.Kind kind, int[] operands, double... numbers) {
        steps.add(new Operation(kind, operands, numbers));
        return steps.size() - 1;
    }
}
