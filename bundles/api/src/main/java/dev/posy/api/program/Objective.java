package dev.posy.api.program;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Program;
import java.util.Arrays;
import java.util.Optional;

/** What a program's cost stands for: itself, or an objective of either sign if it is a {@link SignedCost}. */
public final class Objective {
    private final Program program;
    private final Optional<SignedCost> signed;

    public Objective(Program program) {
        this.program = program;
        // A search may have given the program a cost of its own.
        signed = program.extras(SignedCost.class).stream()
                .filter(cost -> program.costTermCount() == 1
                        && program.firstPower(1) == 1
                        && program.variable(0) == cost.variable()
                        && program.exponent(0) == 1)
                .findFirst();
    }

    public Optional<SignedCost> signed() {
        return signed;
    }

    public double valueAt(double[] logs) {
        return signed.map(cost -> cost.valueAt(program, logs)).orElseGet(() -> Math.exp(program.logCost(logs)));
    }

    /** The size of the terms of which it is a difference. */
    public double scaleAt(double[] logs) {
        return signed.map(cost -> Math.exp(logs[cost.helper()])).orElseGet(() -> valueAt(logs));
    }

    /** The program's cost for a value. */
    public double costOf(double value) {
        return signed.isPresent() ? program.coefficient(0) * SignedCost.encode(value) : Math.max(0, value);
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
