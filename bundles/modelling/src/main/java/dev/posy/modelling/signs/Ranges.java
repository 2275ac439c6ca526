package dev.posy.modelling.signs;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The ranges of formulas as they were written, over a box. That shows what the multiplied-out terms hide, as that (x − 3)² + 1 is
 * positive. For one thread.
 */
public final class Ranges {
    /** Along a longer chain of definitions, nothing is claimed. */
    private static final int DEEPEST = 50;

    private final IntFunction<Interval> variables;
    private final ToDoubleFunction<Formula.Shared> constants;
    private final Map<Formula.Shared, Interval> known = new HashMap<>();
    private int depth;

    /**
     * Over a box.
     *
     * @param variables the range of each by its index, in its own unit
     * @param constants the values of those that have no variables, or NaN
     */
    public Ranges(IntFunction<Interval> variables, ToDoubleFunction<Formula.Shared> constants) {
        this.variables = variables;
        this.constants = constants;
    }

    /** {@code columns} fill its holes. */
    public Interval of(Formula formula, List<Formula> columns) {
        if (formula instanceof Formula.Applied applied) {
            return apply(
                    applied.operator(),
                    applied.operands().stream()
                            .map(operand -> of(operand, columns))
                            .toList(),
                    applied);
        } else if (formula instanceof Formula.Hole hole) {
            return of(columns.get(hole.column()), List.of());
        } else if (formula instanceof Formula.Shared shared) {
            return of(shared);
        } else if (formula instanceof Formula.Unknown unknown) {
            return variables
                    .apply(unknown.index())
                    .times(Interval.of(unknown.unit().factor()));
        } else if (formula instanceof Formula.Cell cell) {
            DoubleSummaryStatistics cells = IntStream.rangeClosed(1, cell.cells().length)
                    .mapToDouble(cell::inBaseUnits)
                    .summaryStatistics();
            return new Interval(cells.getMin(), cells.getMax());
        } else if (formula instanceof Formula.Row row) {
            return of(row.body(), row.operands());
        } else if (formula instanceof Formula.Call call) {
            return of(call.result(), columns);
        }
        return Interval.of(((Formula.Literal) formula).value());
    }

    private Interval of(Formula.Shared shared) {
        if (shared.isConstant()) {
            double value = constants.applyAsDouble(shared);
            return Double.isNaN(value) ? Interval.ALL : Interval.of(value);
        }
        Interval range = known.get(shared);
        if (range == null) {
            depth++;
            range = shared instanceof Formula.Definition definition
                    ? depth > DEEPEST ? Interval.ALL : of(definition.formula, List.of())
                    : Interval.POSITIVE;
            depth--;
            known.put(shared, range);
        }
        return range;
    }

    private static Interval apply(Operator operator, List<Interval> operands, Formula formula) {
        Interval first = operands.get(0);
        return switch (operator) {
            case SUM -> operands.stream().reduce(Interval::plus).orElseThrow();
            case PRODUCT ->
                IntStream.range(0, operands.size())
                                .anyMatch(f -> formula.operands().get(f).isConstant()
                                        && operands.get(f).equals(Interval.ZERO))
                        ? Interval.ZERO
                        : operands.stream().reduce(Interval::times).orElseThrow();
            case NEGATION -> first.negated();
            case RECIPROCAL -> first.pow(-1);
            case POWER, FIXED_POWER ->
                operands.get(1).least() == operands.get(1).most()
                        ? first.pow(operands.get(1).least())
                        : Interval.ALL;
            case MAX -> operands.stream().reduce(Interval::max).orElseThrow();
            case MIN -> operands.stream().reduce(Interval::min).orElseThrow();
            case EXP -> first.exp();
            case LOG -> first.log();
            case LOG10 -> first.log().times(Interval.of(1 / Math.log(10)));
            case ABS -> first.max(first.negated()).meet(Interval.NOT_NEGATIVE);
            case LMTD -> Interval.POSITIVE;
            case WHEN ->
                new Interval(
                        Math.min(0, operands.get(1).least()),
                        Math.max(0, operands.get(1).most()));
            default -> Interval.ALL;
        };
    }
}
