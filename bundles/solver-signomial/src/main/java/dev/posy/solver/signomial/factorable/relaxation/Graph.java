package dev.posy.solver.signomial.factorable.relaxation;

import dev.posy.api.factorable.Allowed;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import dev.posy.kernel.DisjointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A factorable program with what every node of its tree must know of it, and the columns of its linear programs. Immutable. */
public final class Graph {
    /** A variable that chooses a row. Each row has a column, which is its share in a mixture of them. */
    public record Choice(int step, int rows, int firstColumn, int[] cells) {}

    public final Formulas formulas;
    public final Operation[] steps;

    /** For the step of each variable. */
    public final Allowed[] allowed;

    public final List<Choice> choices = new ArrayList<>();

    /** For each step, its place among the choices or that of its variable, or −1. */
    public final int[] choiceOf;

    /** Whether a step matters beyond having a value. */
    public final boolean[] live;

    /** Whether another step has it. A sum that none has needs no column. */
    public final boolean[] isOperand;

    /** Whether a step has no continuous variable in it. */
    public final boolean[] isDiscrete;

    /** The column of the logarithm of a step's size, or −1. The column of its value is its own number. */
    public final int[] logColumn;

    public final int columnCount;

    public Graph(Formulas formulas) {
        this.formulas = formulas;
        steps = formulas.steps().toArray(Operation[]::new);
        allowed = new Allowed[steps.length];
        Arrays.fill(allowed, Allowed.from(Double.NEGATIVE_INFINITY));
        formulas.unknowns().forEach(unknown -> allowed[unknown.step()] = unknown.allowed());
        isDiscrete = new boolean[steps.length];
        for (int s = 0; s < steps.length; s++) {
            isDiscrete[s] = is(s, Operation.Kind.VARIABLE)
                    ? allowed[s].isDiscrete()
                    : Arrays.stream(steps[s].operands()).allMatch(x -> isDiscrete[x]);
        }
        live = new boolean[steps.length];
        isOperand = new boolean[steps.length];
        findLive();
        logColumn = new int[steps.length];
        boolean[] lifted = lifted();
        int columns = steps.length;
        for (int s = 0; s < steps.length; s++) {
            logColumn[s] = lifted[s] ? columns++ : -1;
        }
        choiceOf = new int[steps.length];
        columnCount = findChoices(columns);
    }

    public boolean is(int step, Operation.Kind kind) {
        return steps[step].kind() == kind;
    }

    /** Whether a step is more than a variable, a sum or a cell, and so has to be relaxed. */
    public boolean isCurved(int step) {
        return live[step]
                && !is(step, Operation.Kind.VARIABLE)
                && !is(step, Operation.Kind.SUM)
                && !is(step, Operation.Kind.CELL);
    }

    private void findLive() {
        live[formulas.objective()] = true;
        for (Formulas.Requirement requirement : formulas.requirements()) {
            live[requirement.step()] = true;
            if (requirement.guard() != Formulas.Requirement.ALWAYS) {
                live[requirement.guard()] = true;
                isOperand[requirement.guard()] = true;
            }
        }
        for (int s = steps.length - 1; s >= 0; s--) {
            for (int operand : steps[s].operands()) {
                live[operand] |= live[s];
                isOperand[operand] = true;
            }
        }
    }

    /** Logarithms make products linear, and sums of power laws convex. So products get them, and all that is tied to those. */
    private boolean[] lifted() {
        DisjointSets tied = new DisjointSets(steps.length);
        for (int s = 0; s < steps.length; s++) {
            int[] operands = steps[s].operands();
            for (int k = 0; live[s] && !is(s, Operation.Kind.CELL) && k < operands.length; k++) {
                tied.union(s, operands[k]);
            }
        }
        boolean[] seeded = new boolean[steps.length];
        for (int s = 0; s < steps.length; s++) {
            seeded[tied.find(s)] |= live[s]
                    && is(s, Operation.Kind.PRODUCT)
                    && !Arrays.stream(steps[s].operands()).anyMatch(this::isSwitch);
        }
        boolean[] lifted = new boolean[steps.length];
        for (int s = 0; s < steps.length; s++) {
            lifted[s] = seeded[tied.find(s)] && (isOperand[s] || !is(s, Operation.Kind.SUM));
        }
        return lifted;
    }

    private boolean isSwitch(int step) {
        return is(step, Operation.Kind.CELL)
                ? Arrays.stream(steps[step].numbers()).allMatch(cell -> cell == 0 || cell == 1)
                : allowed[step].isDiscrete() && allowed[step].least() == 0 && allowed[step].most() == 1;
    }

    /** Returns how many columns there are in all. */
    private int findChoices(int firstColumn) {
        Map<Integer, List<Integer>> cells = IntStream.range(0, steps.length)
                .filter(s -> is(s, Operation.Kind.CELL))
                .boxed()
                .collect(Collectors.groupingBy(s -> steps[s].operands()[0], TreeMap::new, Collectors.toList()));
        Arrays.fill(choiceOf, -1);
        int columns = firstColumn;
        for (Map.Entry<Integer, List<Integer>> own : cells.entrySet()) {
            int rows = steps[own.getValue().get(0)].numbers().length;
            choiceOf[own.getKey()] = choices.size();
            own.getValue().forEach(cell -> choiceOf[cell] = choices.size());
            choices.add(new Choice(
                    own.getKey(),
                    rows,
                    columns,
                    own.getValue().stream().mapToInt(cell -> cell).toArray()));
            columns += rows;
        }
        return columns;
    }
}
