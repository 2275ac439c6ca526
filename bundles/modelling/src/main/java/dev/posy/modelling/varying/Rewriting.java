package dev.posy.modelling.varying;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.IntervalArithmetic;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Operator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Replaces some steps within others. What has become all numbers is worked out, and what is shared stays so. */
public final class Rewriting implements UnaryOperator<Step> {
    private final UnaryOperator<Step> replacement;
    private final Map<Step, Step> done = new HashMap<>();

    /** {@code replacement} returns a step that is to stay. */
    public Rewriting(UnaryOperator<Step> replacement) {
        this.replacement = replacement;
    }

    /** Puts these numbers in the place of some coordinates. */
    public static Rewriting at(Map<Integer, Double> coordinates) {
        return new Rewriting(step -> step.kind == Step.Kind.COORDINATE && coordinates.containsKey(step.index)
                ? Step.number(coordinates.get(step.index))
                : step);
    }

    /** Puts its value at one design in the place of each certain formula. */
    public static Rewriting by(Verdict design) {
        return new Rewriting(step ->
                step.kind == Step.Kind.CERTAIN ? Step.number(design.valueOrNaN(step.formula, Measure.ONE)) : step);
    }

    @Override
    public Step apply(Step root) {
        for (Step step : Step.all(List.of(root), this::isReplaced)) {
            if (!done.containsKey(step)) {
                done.put(
                        step,
                        rebuilt(step, step.operands.stream().map(done::get).toList()));
            }
        }
        return Objects.requireNonNull(done.get(root));
    }

    private boolean isReplaced(Step step) {
        Step other = done.containsKey(step) ? step : replacement.apply(step);
        if (!other.equals(step)) {
            done.put(step, other);
        }
        return done.containsKey(step);
    }

    /** As the judge has it, a factor of zero takes its term away, whether or not the rest has a value. */
    private static Step rebuilt(Step step, List<Step> operands) {
        if (step.kind != Step.Kind.APPLIED) {
            return operands.equals(step.operands) ? step : step.with(operands);
        } else if (step.operator == Operator.WHEN && operands.get(0).kind == Step.Kind.NUMBER) {
            return operands.get(0).value() == 0 ? Step.ZERO : operands.get(1);
        } else if (step.operator == Operator.PRODUCT && operands.stream().anyMatch(factor -> factor.value() == 0)) {
            return Step.ZERO;
        } else if (operands.stream().allMatch(operand -> operand.kind == Step.Kind.NUMBER)) {
            return Step.number(IntervalArithmetic.value(
                            step.operator,
                            operands.stream()
                                    .map(operand -> Interval.of(operand.value()))
                                    .toArray(Interval[]::new))
                    .middle());
        }
        return operands.equals(step.operands) ? step : step.with(operands);
    }
}
