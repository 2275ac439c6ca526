package dev.posy.modelling.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * Records the arithmetic that turns parameters into coefficients and exponents. Played forwards it re-prices a model,
 * and played backwards it gives every sensitivity at once.
 */
public final class Tape {

    /** What a step does with its two operands. */
    public enum Operation {
        INPUT((x, y) -> x),
        /** A step of its own for a parameter that is worked out from others. */
        COPY((x, y) -> x),
        ADD((x, y) -> x + y),
        MULTIPLY((x, y) -> x * y),
        POWER(Math::pow),
        EXP((x, y) -> Math.exp(x)),
        LOG((x, y) -> Math.log(x)),
        SIN((x, y) -> Math.sin(x)),
        COS((x, y) -> Math.cos(x)),
        ASIN((x, y) -> Math.asin(x)),
        ATAN((x, y) -> Math.atan(x)),
        /** What only rounding has kept from a whole number is that number. */
        FLOOR((x, y) -> Math.floor(x + 1e-12 * Math.min(1e10, Math.abs(x)))),
        LMTD(dev.posy.api.factorable.Operation::logarithmicMean),
        MAX(Math::max),
        MIN(Math::min);

        @SuppressWarnings("ImmutableEnumChecker")
        private final DoubleBinaryOperator function;

        Operation(DoubleBinaryOperator function) {
            this.function = function;
        }

        /** What the errors of the operands do to the result. */
        double error(Scalar x, Scalar y, double result) {
            return switch (this) {
                case INPUT, COPY, SIN, COS, ASIN, ATAN -> x.error();
                case FLOOR -> 0;
                case ADD -> x.error() + y.error();
                case MULTIPLY -> Math.abs(x.value()) * y.error() + Math.abs(y.value()) * x.error();
                case POWER -> x.value() == 0 ? 0 : Math.abs(result * y.value() / x.value()) * x.error();
                case EXP -> result * x.error();
                case LOG -> x.error() / x.value();
                case MAX, MIN, LMTD -> Math.max(x.error(), y.error());
            };
        }

        /** Whether a result is so much smaller than its operand that it could be nothing but rounding error. */
        boolean hasCancelled(double x, double result) {
            return (this == ADD || this == LOG || this == SIN || this == COS) && Math.abs(result) < 1e-9 * Math.abs(x);
        }
    }

    // The steps, which are millions in a large model. An operand is an earlier step, or −1 for the constant.
    private Operation[] operations = new Operation[16];
    private int[] lefts = new int[16];
    private int[] rights = new int[16];
    private double[] constants = new double[16];
    private double[] recorded = new double[16];
    private int size;
    /** The steps whose sign, or whose very value, shaped the program. */
    private final BitSet signMatters = new BitSet();

    private final BitSet valueMatters = new BitSet();

    /** Whether something rests on the values of so many steps that there is to be no replay. */
    private boolean frozen;

    /** The steps at other values of the inputs, which no model would hit by chance. */
    private double[] generic = {};

    private int genericSize;

    public Scalar input(double value) {
        return record(
                Operation.INPUT,
                Scalar.of(value),
                Scalar.ONE,
                value,
                Scalar.of(value).error());
    }

    public Scalar copy(Scalar of) {
        return record(Operation.COPY, of, Scalar.ONE, of.value(), of.error());
    }

    public Scalar times(Scalar left, Scalar right) {
        return left.equals(Scalar.ONE)
                ? right
                : right.equals(Scalar.ONE) ? left : apply(Operation.MULTIPLY, left, right);
    }

    public Scalar apply(Operation operation, Scalar left, Scalar right) {
        double value = operation.function.applyAsDouble(left.value(), right.value());
        double error = operation.error(left, right, value) + Scalar.ROUNDING * Math.abs(value);
        // What is all rounding error is zero, so that 0.3 − 0.1 − 0.2 drops its term, and 0/0 cannot pass for a number.
        if (Math.abs(value) <= error && operation.hasCancelled(left.value(), value)) {
            value = 0;
            error = 0;
        }
        return left.step() < 0 && right.step() < 0
                ? new Scalar(value, -1, error)
                : record(operation, left, right, value, error);
    }

    private Scalar record(Operation operation, Scalar left, Scalar right, double value, double error) {
        if (size == recorded.length) {
            reserve(2 * size);
        }
        operations[size] = operation;
        lefts[size] = left.step();
        rights[size] = right.step();
        constants[size] = left.step() < 0 ? left.value() : right.value();
        recorded[size] = value;
        return new Scalar(value, size++, error);
    }

    /** Makes room for so many steps at once. */
    public void reserve(int steps) {
        int length = Math.max(steps, recorded.length);
        operations = Arrays.copyOf(operations, length);
        lefts = Arrays.copyOf(lefts, length);
        rights = Arrays.copyOf(rights, length);
        constants = Arrays.copyOf(constants, length);
        recorded = Arrays.copyOf(recorded, length);
    }

    private double operand(int[] side, int step, double[] values) {
        return side[step] < 0 ? constants[step] : values[side[step]];
    }

    /** −1, 0 or 1. A replay is void if this would change. */
    public int sign(Scalar scalar) {
        if (scalar.step() >= 0) {
            signMatters.set(scalar.step());
        }
        return (int) Math.signum(scalar.value());
    }

    /** The value. A replay is void if it would change. */
    public double fixed(Scalar scalar) {
        if (scalar.step() >= 0) {
            valueMatters.set(scalar.step());
        }
        return scalar.value();
    }

    /** Makes every replay void. */
    public void freeze() {
        frozen = true;
    }

    /** Whether two numbers are equal whatever the parameters are, as far as a trial at odd values of them shows. */
    public boolean areAlwaysEqual(Scalar one, Scalar other) {
        generic = generic.length < size ? Arrays.copyOf(generic, recorded.length) : generic;
        for (; genericSize < size; genericSize++) {
            int s = genericSize;
            double value =
                    operations[s].function.applyAsDouble(operand(lefts, s, generic), operand(rights, s, generic));
            boolean parameter = operations[s] == Operation.INPUT || operations[s] == Operation.COPY;
            generic[s] = parameter ? value * (1 + Math.sin(s + 1) / 100) : value;
        }
        return Math.abs(one.in(generic) / other.in(generic) - 1) < 1e-12;
    }

    /** Each step's value with some inputs changed; empty if the program would then have another shape. */
    public Optional<double[]> replay(Map<Integer, Double> inputs) {
        double[] values = new double[size];
        for (int s = 0; s < values.length; s++) {
            double x =
                    operations[s] == Operation.INPUT ? inputs.getOrDefault(s, recorded[s]) : operand(lefts, s, values);
            double y = operand(rights, s, values);
            boolean same = x == operand(lefts, s, recorded) && y == operand(rights, s, recorded);
            values[s] = same ? recorded[s] : operations[s].function.applyAsDouble(x, y);
            if (!Double.isFinite(values[s])
                    || (!same && (frozen || operations[s].hasCancelled(x, values[s])))
                    || (values[s] != 0 && Math.abs(values[s]) < Double.MIN_NORMAL)
                    || (signMatters.get(s) && Math.signum(values[s]) != Math.signum(recorded[s]))
                    || (valueMatters.get(s) && values[s] != recorded[s])) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
    }

    /** Not to be changed. It may be longer than the tape. */
    public double[] recorded() {
        return recorded;
    }

    public double recorded(int step) {
        return recorded[step];
    }

    public boolean isInput(int step) {
        return operations[step] == Operation.INPUT;
    }

    /** Carries the derivatives of some function with respect to the steps back to the steps that they came from. */
    public void propagate(double[] values, double[] derivatives) {
        for (int s = size - 1; s >= 0; s--) {
            if (derivatives[s] != 0) {
                double x = operand(lefts, s, values);
                double y = operand(rights, s, values);
                double byLeft = switch (operations[s]) {
                    case INPUT, COPY, ADD -> 1;
                    case MULTIPLY -> y;
                    case POWER -> x == 0 ? 0 : y * values[s] / x;
                    case EXP -> values[s];
                    case LOG -> 1 / x;
                    case SIN -> Math.cos(x);
                    case COS -> -Math.sin(x);
                    case ASIN -> Math.abs(x) < 1 ? 1 / Math.sqrt(1 - x * x) : 0;
                    case ATAN -> 1 / (1 + x * x);
                    case FLOOR -> 0;
                    case LMTD -> dev.posy.api.factorable.Operation.slopeOfMean(Math.log(y / x));
                    case MAX, MIN -> values[s] == x ? 1 : 0;
                };
                double byRight = switch (operations[s]) {
                    case INPUT, COPY, EXP, LOG, SIN, COS, ASIN, ATAN, FLOOR -> 0;
                    case LMTD -> dev.posy.api.factorable.Operation.slopeOfMean(Math.log(x / y));
                    case ADD -> 1;
                    case MULTIPLY -> x;
                    case POWER -> x > 0 ? values[s] * Math.log(x) : 0;
                    case MAX, MIN -> 1 - byLeft;
                };
                add(derivatives, lefts[s], derivatives[s] * byLeft);
                add(derivatives, rights[s], derivatives[s] * byRight);
            }
        }
    }

    public static void add(double[] derivatives, int step, double derivative) {
        if (step >= 0) {
            derivatives[step] += derivative;
        }
    }
}
