package dev.posy.api.factorable;

/**
 * One step of a formula. Its operands are the numbers of earlier steps. Where it has no value, that is NaN.
 *
 * @param numbers never to be changed, like the operands
 */
public record Operation(Kind kind, int[] operands, double[] numbers) {
    /** What a step does with its operands x and y, and its numbers. */
    public enum Kind {
        VARIABLE,
        /** Each operand times its number, and then the last number. */
        SUM,
        PRODUCT,
        /** x^e of an x that is not negative. */
        POWER,
        /** |x|^e. */
        EVEN_POWER,
        /** |x|^e with the sign of x. */
        ODD_POWER,
        EXP,
        LOG,
        /** The larger of x and y. The third operand is x − y. */
        MAX,
        /** The logarithmic mean of two positive numbers. */
        LMTD,
        /** The number of the row that the variable x has chosen. Rows count from 1. */
        CELL
    }

    /** The slope of a root at zero is taken this far from it. */
    private static final double NEARLY_ZERO = 1e-12;

    public double valueAt(double[] values) {
        if (kind == Kind.SUM) {
            double sum = numbers[operands.length];
            for (int k = 0; k < operands.length; k++) {
                sum += numbers[k] * values[operands[k]];
            }
            return sum;
        }
        double x = values[operands[0]];
        return switch (kind) {
            case PRODUCT -> x * values[operands[1]];
            case MAX -> Math.max(x, values[operands[1]]);
            case LMTD -> logarithmicMean(x, values[operands[1]]);
            case CELL -> numbers[(int) x - 1];
            default -> valueAt(x);
        };
    }

    /** Of a step with one operand. */
    public double valueAt(double x) {
        return switch (kind) {
            case POWER -> x < 0 ? Double.NaN : power(x, numbers[0]);
            case EVEN_POWER -> power(Math.abs(x), numbers[0]);
            case ODD_POWER -> Math.copySign(power(Math.abs(x), numbers[0]), x);
            case EXP -> Math.exp(x);
            default -> Math.log(x);
        };
    }

    private static double power(double size, double exponent) {
        return exponent == 1 ? size : exponent == -1 ? 1 / size : Math.pow(size, exponent);
    }

    /** Of a step with one operand. */
    public double slopeAt(double x) {
        if (kind == Kind.EXP || kind == Kind.LOG) {
            return kind == Kind.EXP ? Math.exp(x) : 1 / x;
        }
        double size = x == 0 && numbers[0] < 1 ? NEARLY_ZERO : Math.abs(x);
        return (kind == Kind.EVEN_POWER && x < 0 ? -1 : 1) * numbers[0] * power(size, numbers[0] - 1);
    }

    /** Whether it is the larger of two linear branches. Those of |x| are x and −x. */
    public boolean isKinked() {
        return kind == Kind.MAX || (kind == Kind.EVEN_POWER && numbers[0] == 1);
    }

    /** The derivative of a mixture of the two branches, which has this share of the first. */
    public double slopeOfKink(int position, double share) {
        return kind != Kind.MAX ? 2 * share - 1 : position == 0 ? share : position == 1 ? 1 - share : 0;
    }

    /** The derivative by the operand at a position. */
    public double slope(int position, double[] values) {
        return switch (kind) {
            case SUM -> numbers[position];
            case PRODUCT -> values[operands[1 - position]];
            case MAX -> position == (values[operands[0]] >= values[operands[1]] ? 0 : 1) ? 1 : 0;
            case LMTD -> slopeOfMean(Math.log(values[operands[1 - position]] / values[operands[position]]));
            case CELL, VARIABLE -> 0;
            default -> slopeAt(values[operands[0]]);
        };
    }

    /** The derivative by the number at a position. */
    public double slopeOfNumber(int position, double[] values) {
        if (kind == Kind.SUM) {
            return position < operands.length ? values[operands[position]] : 1;
        }
        double x = values[operands[0]];
        return kind == Kind.CELL ? (position + 1 == x ? 1 : 0) : x == 0 ? 0 : valueAt(x) * Math.log(Math.abs(x));
    }

    public static double logarithmicMean(double x, double y) {
        double log = Math.log(y / x);
        return !(x > 0 && y > 0) ? Double.NaN : log == 0 ? x : x * Math.expm1(log) / log;
    }

    /** That of the logarithmic mean by one of its two, where the other is e^log times as large. */
    public static double slopeOfMean(double log) {
        return Math.abs(log) < 1e-4 ? 0.5 + log / 6 : (Math.expm1(log) - log) / (log * log);
    }
}
