package dev.posy.modelling.algebra;

import dev.posy.api.factorable.Operation;
import dev.posy.api.fit.Law;
import dev.posy.modelling.written.Operator;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What each operator does to intervals: its values, its slopes, and whether it has a value all over them. */
public final class IntervalArithmetic {
    private static final Interval ONE = Interval.of(1);
    private static final Interval PER_DECADE = Interval.of(1 / Math.log(10));
    private static final Interval SINES = new Interval(-1, 1);

    private IntervalArithmetic() {}

    /** Its values, where it has any. */
    public static Interval value(Operator operator, Interval[] operands) {
        Interval x = operands[0];
        return switch (operator) {
            case SUM -> fold(operands, -1, Interval::plus);
            case PRODUCT, WHEN -> product(operands, -1);
            case NEGATION -> x.negated();
            case RECIPROCAL -> x.pow(-1);
            case POWER, FIXED_POWER -> power(x, operands[1]);
            case MAX -> fold(operands, -1, Interval::max);
            case MIN -> fold(operands, -1, Interval::min);
            case BLEND -> new Interval(blend(operands, Interval::least), blend(operands, Interval::most));
            case EXP -> x.exp();
            case LOG -> x.log();
            case LOG10 -> x.log().times(PER_DECADE);
            case SIN -> wave(x, Math::sin, Math.PI / 2);
            case COS -> wave(x, Math::cos, 0);
            case TAN ->
                wave(x, Math::sin, Math.PI / 2).times(wave(x, Math::cos, 0).pow(-1));
            case ASIN -> rising(x.meet(SINES), Math::asin);
            case ACOS -> rising(x.meet(SINES).negated(), sine -> Math.acos(-sine));
            case ATAN -> rising(x, Math::atan);
            case ABS -> x.max(x.negated()).meet(Interval.NOT_NEGATIVE);
            case CEIL -> rising(x, number -> -floor(-number));
            case FLOOR -> rising(x, IntervalArithmetic::floor);
            case ROUND -> rising(x, number -> Math.copySign(floor(Math.abs(number) + 0.5), number));
            case LMTD -> mean(x.meet(Interval.POSITIVE), operands[1].meet(Interval.POSITIVE));
        };
    }

    public static boolean isDefined(Operator operator, Interval[] operands) {
        Interval x = operands[0];
        return switch (operator) {
            case RECIPROCAL -> x.least() > 0 || x.most() < 0;
            case POWER, FIXED_POWER ->
                x.least() > 0
                        || ((x.least() == 0 || isWhole(operands[1])) && (x.most() < 0 || operands[1].least() >= 0));
            case LOG, LOG10, LMTD, BLEND -> Stream.of(operands).allMatch(operand -> operand.least() > 0);
            case TAN -> Double.isFinite(value(operator, operands).middle());
            case ASIN, ACOS -> x.least() >= -1 && x.most() <= 1;
            default -> true;
        };
    }

    /** The slopes of the result in one operand. At a kink they are those of both sides, and at a jump they have no limit. */
    public static Interval slope(Operator operator, Interval[] operands, int own, Interval result) {
        Interval x = operands[own];
        return switch (operator) {
            case SUM -> ONE;
            case PRODUCT, WHEN -> product(operands, own);
            case NEGATION -> ONE.negated();
            case RECIPROCAL -> x.pow(-2).negated();
            case POWER, FIXED_POWER ->
                own == 1
                        ? result.times(operands[0].log())
                        : operands[1].times(power(x, operands[1].plus(ONE.negated())));
            case MAX -> lead(x, operands.length == 1 ? x : fold(operands, own, Interval::max));
            case MIN ->
                lead(
                        x.negated(),
                        operands.length == 1
                                ? x.negated()
                                : fold(operands, own, Interval::min).negated());
            case BLEND -> own < operands.length / 2 ? Interval.NOT_NEGATIVE : Interval.ALL;
            case EXP -> result;
            case LOG -> x.pow(-1);
            case LOG10 -> x.pow(-1).times(PER_DECADE);
            case SIN -> wave(x, Math::cos, 0);
            case COS -> wave(x, Math::sin, Math.PI / 2).negated();
            case TAN -> wave(x, Math::cos, 0).pow(-2);
            case ASIN -> ONE.plus(x.pow(2).negated()).pow(-0.5);
            case ACOS -> ONE.plus(x.pow(2).negated()).pow(-0.5).negated();
            case ATAN -> ONE.plus(x.pow(2)).pow(-1);
            case ABS -> x.least() >= 0 ? ONE : x.most() <= 0 ? ONE.negated() : SINES;
            case CEIL, FLOOR, ROUND -> result.least() == result.most() ? Interval.ZERO : Interval.NOT_NEGATIVE;
            // The mean is homogeneous and rises in both, so each elasticity lies between 0 and 1.
            case LMTD -> result.times(x.pow(-1)).join(Interval.ZERO);
        };
    }

    private static Interval fold(Interval[] operands, int without, BinaryOperator<Interval> combine) {
        Interval all = null;
        for (int o = 0; o < operands.length; o++) {
            if (o != without) {
                all = all == null ? operands[o] : combine.apply(all, operands[o]);
            }
        }
        return all == null ? ONE : all;
    }

    /** A factor of zero takes its term away, whether or not the others have a value. */
    private static Interval product(Interval[] factors, int without) {
        for (int f = 0; f < factors.length; f++) {
            if (f != without && factors[f].least() == 0 && factors[f].most() == 0) {
                return Interval.ZERO;
            }
        }
        return fold(factors, without, Interval::times);
    }

    private static boolean isWhole(Interval number) {
        return number.least() == number.most() && number.least() == Math.rint(number.least());
    }

    private static Interval power(Interval base, Interval exponent) {
        if (exponent.least() != exponent.most()) {
            return base.most() == 0
                    ? base.pow(exponent.least())
                    : exponent.times(base.log()).exp();
        }
        return exponent.least() == 0 ? ONE : base.pow(exponent.least());
    }

    private static Interval lead(Interval own, Interval rivals) {
        return own.least() >= rivals.most() ? ONE : own.most() <= rivals.least() ? Interval.ZERO : new Interval(0, 1);
    }

    private static Interval rising(Interval x, DoubleUnaryOperator function) {
        return x.isEmpty() ? x : new Interval(function.applyAsDouble(x.least()), function.applyAsDouble(x.most()));
    }

    /** What only rounding has kept from a whole number is that number. */
    private static double floor(double number) {
        return Math.floor(number + 1e-12 * Math.min(1e10, Math.abs(number)));
    }

    private static Interval wave(Interval x, DoubleUnaryOperator function, double crest) {
        Interval values =
                Interval.of(function.applyAsDouble(x.least())).join(Interval.of(function.applyAsDouble(x.most())));
        for (int height : new int[] {1, -1}) {
            double turn = crest + (height == 1 ? 0 : Math.PI);
            if (Math.ceil((x.least() - turn) / (2 * Math.PI)) <= Math.floor((x.most() - turn) / (2 * Math.PI))) {
                values = values.join(Interval.of(height));
            }
        }
        return values;
    }

    private static Interval mean(Interval one, Interval other) {
        return one.isEmpty() || other.isEmpty()
                ? Interval.EMPTY
                : new Interval(
                        Operation.logarithmicMean(one.least(), other.least()),
                        Math.max(one.most(), other.most()) == Double.POSITIVE_INFINITY
                                ? Double.POSITIVE_INFINITY
                                : Operation.logarithmicMean(one.most(), other.most()));
    }

    private static double blend(Interval[] operands, ToDoubleFunction<Interval> end) {
        int count = operands.length / 2;
        double[] logs = Arrays.stream(operands, 0, count)
                .mapToDouble(end)
                .map(term -> Math.log(Math.max(term, Double.MIN_NORMAL)))
                .toArray();
        return Arrays.stream(logs).anyMatch(Double::isInfinite)
                ? Double.POSITIVE_INFINITY
                : Math.exp(Law.blend(
                        logs,
                        Arrays.stream(operands, count, 2 * count)
                                .mapToDouble(Interval::middle)
                                .toArray()));
    }
}
