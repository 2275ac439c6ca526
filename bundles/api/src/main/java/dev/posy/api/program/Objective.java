package dev.posy.api.program;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Program;
import java.util.Arrays;
import java.util.Optional;

/** What a program's cost stands for: itself, or an objective of either sign if it is a {@link SignedCost} or {@link Factorable}. */
public final class Objective {
    private final Program program;
    private final Optional<SignedCost> signed;
    private final Optional<Factorable> factorable;

    public Objective(Program program) {
        this.program = program;
        signed = program.extras(SignedCost.class).stream()
                .filter(cost -> isCost(cost.variable()))
                .findFirst();
        factorable = program.extras(Factorable.class).stream()
                .filter(whole -> isCost(whole.variable()))
                .findFirst();
    }

    /** A search may have given the program a cost of its own. */
    private boolean isCost(int variable) {
        return program.costTermCount() == 1
                && program.firstPower(1) == 1
                && program.variable(0) == variable
                && program.exponent(0) == 1;
    }

    /** Whether the cost holds a value of either sign. */
    public boolean isEncoded() {
        return signed.isPresent() || factorable.isPresent();
    }

    /** The value that a cost stands for. */
    public double valueOf(double cost) {
        return isEncoded() ? Factorable.valueOf(Math.log(cost / program.coefficient(0))) : cost;
    }

    /** The same design, with its cost worked out from the rest. Where the objective is a small difference, a tolerance would let it drift. */
    public double[] settled(double[] design) {
        double[] logs = design.clone();
        if (isEncoded()) {
            logs[program.variable(0)] = Factorable.logOf(valueAt(logs));
        }
        return logs;
    }

    public Optional<SignedCost> signed() {
        return signed;
    }

    public double valueAt(double[] logs) {
        return signed.map(cost -> cost.valueAt(program, logs))
                .or(() -> factorable.map(
                        whole -> whole.valuesAt(logs)[whole.formulas().objective()]))
                .orElseGet(() -> Math.exp(program.logCost(logs)));
    }

    /** The size of the terms of which it is a difference. */
    public double scaleAt(double[] logs) {
        return signed.map(cost -> Math.exp(logs[cost.helper()]))
                .or(() -> factorable.map(whole -> scaleOf(whole, logs)))
                .orElseGet(() -> valueAt(logs));
    }

    /** Formulas are worked out as they stand, so they can tell a far smaller difference than logarithms can. */
    private static double scaleOf(Factorable whole, double[] logs) {
        double[] values = whole.valuesAt(logs);
        int objective = whole.formulas().objective();
        return Math.max(Math.abs(values[objective]), 1e-3 * whole.formulas().sizes(values)[objective]);
    }

    /** The program's cost for a value. */
    public double costOf(double value) {
        return isEncoded() ? program.coefficient(0) * SignedCost.encode(value) : Math.max(0, value);
    }

    /**
     * Whether a design shows a bound to be false. One that uses its tolerance may cost a little less than a true bound, by the
     * tolerance times the constraints' weights.
     */
    public boolean contradicts(Design design, Bound bound) {
        double[] logs = design.logs();
        double value = valueAt(logs);
        double leverage = Arrays.stream(bound.weights().toArray())
                .skip(program.costTermCount())
                .map(Math::abs)
                .sum();
        return bound.value() > costOf(value + 10 * Design.TOLERANCE * (scaleAt(logs) + Math.abs(value) * leverage));
    }
}
