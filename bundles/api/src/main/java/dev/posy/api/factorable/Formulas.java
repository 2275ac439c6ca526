package dev.posy.api.factorable;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A factorable program: each formula is a sequence of simple steps, and the objective is to be made small. Every step must have a value.
 *
 * @param objective a sum, like the step of each requirement, and no operand of another
 * @param kinks for each step with a kink, the constraint of the program whose weight is the share of its first branch at an optimum
 */
public record Formulas(
        List<Operation> steps,
        List<Unknown> unknowns,
        List<Requirement> requirements,
        int objective,
        Map<Integer, Integer> kinks) {
    /** A variable of the program, and the step that stands for it. It has a {@code start} unless that is NaN. */
    public record Unknown(int variable, int step, Allowed allowed, double start) {}

    /**
     * A step is at most zero, or exactly.
     *
     * @param guard a step that is 1 where this must hold and else 0; or {@link #ALWAYS}
     * @param constraint the one of the program that has its name and takes its weight
     */
    public record Requirement(int step, boolean equality, int guard, int constraint) {
        public static final int ALWAYS = -1;

        public boolean applies(double[] values) {
            return guard == ALWAYS || values[guard] > 0.5;
        }

        public double miss(double[] values) {
            return !applies(values) ? 0 : equality ? Math.abs(values[step]) : Math.max(0, values[step]);
        }
    }

    /** Works the other steps out from those of the variables. Returns whether each has a value. */
    public boolean evaluate(double[] values) {
        boolean defined = true;
        for (int s = 0; s < values.length; s++) {
            Operation step = steps.get(s);
            values[s] = step.kind() == Operation.Kind.VARIABLE ? values[s] : step.valueAt(values);
            defined &= Double.isFinite(values[s]);
        }
        return defined;
    }

    /** For each step, how large the terms are that have cancelled in it. Its rounding error is in proportion to that. */
    public double[] sizes(double[] values) {
        double[] sizes = new double[values.length];
        for (int s = 0; s < values.length; s++) {
            Operation step = steps.get(s);
            boolean sum = step.kind() == Operation.Kind.SUM;
            sizes[s] = Math.abs(sum ? step.numbers()[step.operands().length] : values[s]);
            for (int k = 0; k < step.operands().length; k++) {
                int operand = step.operands()[k];
                double cancelled =
                        sizes[operand] - (sum || step.kind() == Operation.Kind.LOG ? 0 : Math.abs(values[operand]));
                sizes[s] += cancelled > 0 ? Math.abs(step.slope(k, values)) * cancelled : 0;
            }
        }
        return sizes;
    }

    /** The worst miss of a requirement, as a share of its size. */
    public double violation(double[] values) {
        double[] sizes = sizes(values);
        double worst = 0;
        for (Requirement requirement : requirements) {
            double miss = requirement.miss(values);
            worst = miss > 0 ? Math.max(worst, miss / sizes[requirement.step]) : worst;
        }
        return worst;
    }

    /**
     * What a requirement's multiplier is multiplied by to give its weight, which is the share by which the objective gains from a share more
     * of its large side.
     */
    public double weightOf(Requirement requirement, double[] values, double[] sizes) {
        Operation sum = steps.get(requirement.step);
        double terms = Math.abs(sum.numbers()[sum.operands().length]);
        for (int k = 0; k < sum.operands().length; k++) {
            terms += Math.abs(sum.numbers()[k] * values[sum.operands()[k]]);
        }
        return terms / 2 / scaleOfObjective(values, sizes);
    }

    /** The derivative of the objective at an optimum by each step, given the weight of each constraint. */
    public double[] derivatives(double[] values, IntToDoubleFunction weights) {
        double[] sizes = sizes(values);
        double[] derivatives = new double[values.length];
        derivatives[objective] = 1;
        for (Requirement requirement : requirements) {
            double weight = weights.applyAsDouble(requirement.constraint);
            derivatives[requirement.step] += weight == 0 ? 0 : weight / weightOf(requirement, values, sizes);
        }
        for (int s = values.length - 1; s >= 0; s--) {
            Operation step = steps.get(s);
            Integer kink = kinks.get(s);
            for (int k = 0; derivatives[s] != 0 && k < step.operands().length; k++) {
                double slope = kink == null ? step.slope(k, values) : step.slopeOfKink(k, weights.applyAsDouble(kink));
                derivatives[step.operands()[k]] += derivatives[s] * slope;
            }
        }
        return derivatives;
    }

    /**
     * The steps of which more is never better.
     *
     * @param signs 1 for a step that is never negative, −1 for one that is never positive, and else 0
     */
    public boolean[] harmful(IntUnaryOperator signs) {
        boolean[] harms = new boolean[steps.size()];
        boolean[] helps = new boolean[steps.size()];
        harms[objective] = true;
        for (Requirement requirement : requirements) {
            harms[requirement.step] = true;
            helps[requirement.step] = requirement.equality;
        }
        for (int s = steps.size() - 1; s >= 0; s--) {
            Operation step = steps.get(s);
            int[] operands = step.operands();
            for (int k = 0; k < (step.kind() == Operation.Kind.MAX ? 2 : operands.length); k++) {
                double slope = switch (step.kind()) {
                    case SUM, POWER -> step.numbers()[k];
                    case PRODUCT -> signs.applyAsInt(operands[1 - k]);
                    case EVEN_POWER -> step.numbers()[0] * signs.applyAsInt(operands[0]);
                    case ODD_POWER -> Math.max(0, step.numbers()[0]);
                    default -> 1;
                };
                harms[operands[k]] |= (slope >= 0 && harms[s]) || (slope <= 0 && helps[s]);
                helps[operands[k]] |= (slope >= 0 && helps[s]) || (slope <= 0 && harms[s]);
            }
        }
        boolean[] harmful = new boolean[steps.size()];
        IntStream.range(0, harmful.length).forEach(s -> harmful[s] = !helps[s]);
        return harmful;
    }

    /** What a relative change of the objective is relative to, also where that is zero. */
    public double scaleOfObjective(double[] values, double[] sizes) {
        return Math.max(Math.max(Math.abs(values[objective]), 1e-12 * sizes[objective]), Double.MIN_NORMAL);
    }
}
