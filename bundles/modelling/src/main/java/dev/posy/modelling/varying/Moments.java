package dev.posy.modelling.varying;

import dev.posy.modelling.written.Operator;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The mean of a formula over one distribution, where it is a sum of powers of that parameter. The mean of a power is a moment, and exact. */
public final class Moments {
    private static final int MOST_TERMS = 10_000;
    private static final int HIGHEST_POWER = 8;

    /** A coefficient times the quantity to a power. */
    private record Power(Step coefficient, Step exponent) {
        Power times(Power other) {
            return new Power(coefficient.times(other.coefficient), exponent.plus(other.exponent));
        }
    }

    private final int coordinate;

    /** For each step that has the quantity in it. Empty if it is no sum of powers. */
    private final Map<Step, Optional<List<Power>>> expansions = new HashMap<>();

    private Moments(int coordinate) {
        this.coordinate = coordinate;
    }

    /** {@code moment} gives the mean of the coordinate's quantity to an exponent. Empty if the formula has another form. */
    public static Optional<Step> mean(Step formula, int coordinate, UnaryOperator<Step> moment) {
        Moments moments = new Moments(coordinate);
        Step.all(List.of(formula), step -> step.isQuantityOf(coordinate)).forEach(moments::expand);
        return moments.powersOf(formula)
                .map(powers -> Step.sum(powers.stream()
                        .map(power -> power.exponent.equals(Step.ZERO)
                                ? power.coefficient
                                : power.coefficient.times(moment.apply(power.exponent)))
                        .toList()));
    }

    /** E qᵃ = exp(a²σ² / 2), where {@code high} is q at one standard deviation. */
    public static UnaryOperator<Step> lognormal(Step high) {
        Step deviation = high.apply(Operator.LOG);
        return a -> a.times(deviation)
                .apply(Operator.POWER, Step.number(2))
                .times(Step.number(0.5))
                .apply(Operator.EXP);
    }

    /** E qᵃ = (highᵇ − lowᵇ) / (b (high − low)) for b = a + 1. As a ratio of logarithmic means it has no 0/0, but needs positive ends. */
    public static UnaryOperator<Step> uniform(Step low, Step high, boolean positive) {
        return a -> {
            Step b = a.plus(Step.ONE);
            Step upper = high.apply(Operator.POWER, b);
            Step lower = low.apply(Operator.POWER, b);
            return positive
                    ? upper.apply(Operator.LMTD, lower).over(high.apply(Operator.LMTD, low))
                    : upper.minus(lower).over(b.times(high.minus(low)));
        };
    }

    private Optional<List<Power>> powersOf(Step step) {
        return expansions.getOrDefault(step, Optional.of(List.of(new Power(step, Step.ZERO))));
    }

    private void expand(Step step) {
        if (step.isQuantityOf(coordinate)) {
            expansions.put(step, Optional.of(List.of(new Power(Step.ONE, Step.ONE))));
        } else if (step.operands.stream().anyMatch(expansions::containsKey)) {
            List<List<Power>> operands = step.operands.stream()
                    .map(this::powersOf)
                    .flatMap(Optional::stream)
                    .toList();
            expansions.put(
                    step,
                    step.kind == Step.Kind.APPLIED && operands.size() == step.operands.size()
                            ? apply(step, operands)
                            : Optional.empty());
        }
    }

    private Optional<List<Power>> apply(Step step, List<List<Power>> operands) {
        List<Power> last = operands.get(operands.size() - 1);
        return switch (step.operator) {
            case SUM ->
                Optional.of(operands.stream().flatMap(List::stream).toList())
                        .filter(sum -> sum.size() <= Math.max(MOST_TERMS, operands.size()));
            case NEGATION -> Optional.of(each(last, coefficient -> coefficient.apply(Operator.NEGATION)));
            case WHEN ->
                Optional.of(each(last, coefficient -> step.operands.get(0).apply(Operator.WHEN, coefficient)));
            case PRODUCT -> product(operands);
            case RECIPROCAL -> power(last, Step.number(-1));
            case POWER, FIXED_POWER ->
                expansions.containsKey(step.operands.get(1))
                        ? Optional.empty()
                        : power(operands.get(0), step.operands.get(1));
            default -> Optional.empty();
        };
    }

    private static List<Power> each(List<Power> sum, UnaryOperator<Step> change) {
        return sum.stream()
                .map(power -> new Power(change.apply(power.coefficient), power.exponent))
                .toList();
    }

    private static Optional<List<Power>> product(List<List<Power>> factors) {
        return factors.stream().mapToDouble(List::size).reduce(1, (count, more) -> count * more) > MOST_TERMS
                ? Optional.empty()
                : factors.stream()
                        .reduce((left, right) -> left.stream()
                                .flatMap(one -> right.stream().map(one::times))
                                .toList());
    }

    private static Optional<List<Power>> power(List<Power> base, Step exponent) {
        if (base.size() == 1 && exponent.constant) {
            return Optional.of(List.of(new Power(
                    base.get(0).coefficient.apply(Operator.POWER, exponent),
                    base.get(0).exponent.times(exponent))));
        }
        double whole = exponent.value();
        return whole >= 1 && whole <= HIGHEST_POWER && whole == Math.rint(whole)
                ? product(Collections.nCopies((int) whole, base))
                : Optional.empty();
    }
}
