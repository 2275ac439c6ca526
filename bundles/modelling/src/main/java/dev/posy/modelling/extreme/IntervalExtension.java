package dev.posy.modelling.extreme;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.IntervalArithmetic;
import dev.posy.modelling.varying.CaseRows;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Formula;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out what some steps can come to over a box, and their slopes there. The steps have no certain formulas left in them. For one thread. */
public final class IntervalExtension {
    private final CaseRows cases;
    private final Step[] steps;
    private final Map<Step, Integer> positions = new HashMap<>();
    private final int[] roots;
    private final int[][] operands;
    private final Interval[][] arguments;
    private final Interval[] values;
    private boolean defined;

    public IntervalExtension(List<Step> roots, CaseRows cases) {
        this.cases = cases;
        steps = Step.all(roots).toArray(Step[]::new);
        Stream.of(steps).forEach(step -> positions.put(step, positions.size()));
        this.roots = roots.stream().mapToInt(positions::get).toArray();
        operands = Stream.of(steps)
                .map(step -> step.operands.stream().mapToInt(positions::get).toArray())
                .toArray(int[][]::new);
        arguments = Stream.of(operands).map(own -> new Interval[own.length]).toArray(Interval[][]::new);
        values = Stream.of(steps).map(step -> Interval.of(step.value())).toArray(Interval[]::new);
    }

    /** Over a box, with each adjustable variable anywhere in an interval of its own unit. */
    public IntervalExtension over(Box box, Function<Formula.Unknown, Interval> adjustable) {
        return evaluate(box.row(), box::side, adjustable);
    }

    public IntervalExtension over(Box box) {
        return over(box, unknown -> Interval.ALL);
    }

    public IntervalExtension at(Realisation point, ToDoubleFunction<Formula.Unknown> adjustable) {
        return evaluate(
                point.row(),
                j -> Interval.of(point.coordinate(j)),
                unknown -> Interval.of(adjustable.applyAsDouble(unknown)));
    }

    public IntervalExtension at(Realisation point) {
        return at(point, unknown -> Double.NaN);
    }

    private IntervalExtension evaluate(
            int row, IntFunction<Interval> coordinates, Function<Formula.Unknown, Interval> adjustable) {
        defined = true;
        for (int s = 0; s < steps.length; s++) {
            Step step = steps[s];
            for (int o = 0; o < operands[s].length; o++) {
                arguments[s][o] = values[operands[s][o]];
            }
            values[s] = switch (step.kind) {
                case NUMBER, CERTAIN -> values[s];
                case COORDINATE -> coordinates.apply(step.index);
                case COLUMN ->
                    row == Box.ANY_CASE
                            ? cases.hull(step.index, arguments[s][0])
                            : Double.isNaN(cases.cell(row, step.index))
                                    ? arguments[s][0]
                                    : Interval.of(cases.cell(row, step.index));
                case ADJUSTABLE ->
                    adjustable
                            .apply((Formula.Unknown) step.formula)
                            .times(Interval.of(
                                    ((Formula.Unknown) step.formula).unit().factor()));
                case APPLIED -> IntervalArithmetic.value(step.operator, arguments[s]);
            };
            defined &= step.kind != Step.Kind.APPLIED || IntervalArithmetic.isDefined(step.operator, arguments[s]);
            if (step.kind == Step.Kind.COLUMN) {
                arguments[s][0] = row == Box.ANY_CASE
                        ? new Interval(0, 1)
                        : Interval.of(Double.isNaN(cases.cell(row, step.index)) ? 1 : 0);
            }
        }
        return this;
    }

    /** Whether every step has a value everywhere. Otherwise the intervals hold only where they do. */
    public boolean isDefined() {
        return defined;
    }

    public Interval of(Step step) {
        return values[Objects.requireNonNull(positions.get(step))];
    }

    public Interval root(int root) {
        return values[roots[root]];
    }

    /** That of a root at a point, or NaN. */
    public double value(int root) {
        return root(root).middle();
    }

    /** The slopes, in each coordinate, of the sum of the roots with a weight for each. One backward pass gives them all. */
    public IntFunction<Interval> slopes(IntFunction<Interval> weights) {
        Interval[] adjoints = new Interval[steps.length];
        Arrays.fill(adjoints, Interval.ZERO);
        for (int r = 0; r < roots.length; r++) {
            adjoints[roots[r]] = adjoints[roots[r]].plus(weights.apply(r));
        }
        Map<Integer, Interval> slopes = new HashMap<>();
        for (int s = steps.length - 1; s >= 0; s--) {
            Step step = steps[s];
            if (step.kind == Step.Kind.COORDINATE) {
                slopes.merge(step.index, adjoints[s], Interval::plus);
            }
            for (int o = 0; o < operands[s].length && !adjoints[s].equals(Interval.ZERO); o++) {
                if (step.operands.get(o).uncertain) {
                    // The argument of a column has been replaced by its slope.
                    Interval slope = step.kind == Step.Kind.COLUMN
                            ? arguments[s][0]
                            : IntervalArithmetic.slope(step.operator, arguments[s], o, values[s]);
                    adjoints[operands[s][o]] =
                            adjoints[operands[s][o]].plus(adjoints[s].times(slope.isEmpty() ? Interval.ALL : slope));
                }
            }
        }
        return j -> slopes.getOrDefault(j, Interval.ZERO);
    }

    /**
     * d log |root| / d log quantity, for each root. It is exact for a power law, where plain slopes are not, and for a sum of one sign it
     * lies among those of the addends.
     */
    public List<Interval> elasticities(int coordinate) {
        Interval[] all = new Interval[steps.length];
        for (int s = 0; s < steps.length; s++) {
            List<Interval> own =
                    Arrays.stream(operands[s]).mapToObj(o -> all[o]).toList();
            all[s] = steps[s].isQuantityOf(coordinate)
                    ? (values[s].least() > 0 ? Interval.of(1) : Interval.ALL)
                    : own.stream().allMatch(Interval.ZERO::equals) ? Interval.ZERO : elasticity(s, own);
        }
        return Arrays.stream(roots).mapToObj(root -> all[root]).toList();
    }

    private Interval elasticity(int s, List<Interval> own) {
        if (steps[s].kind == Step.Kind.COLUMN) {
            return own.get(0).join(Interval.ZERO);
        }
        return switch (steps[s].operator) {
            case PRODUCT, WHEN -> own.stream().reduce(Interval.ZERO, Interval::plus);
            case NEGATION, ABS -> own.get(0);
            case RECIPROCAL -> own.get(0).negated();
            case POWER, FIXED_POWER ->
                own.get(1).equals(Interval.ZERO) ? own.get(0).times(arguments[s][1]) : Interval.ALL;
            case SUM, MAX, MIN, LMTD -> {
                Interval hull = IntStream.range(0, own.size())
                        .filter(o -> steps[s].operands.get(o).value() != 0)
                        .mapToObj(own::get)
                        .reduce(Interval.EMPTY, Interval::join);
                yield hull.least() == hull.most() || Stream.of(arguments[s]).allMatch(addend -> addend.least() >= 0)
                        ? hull
                        : Interval.ALL;
            }
            default -> Interval.ALL;
        };
    }
}
