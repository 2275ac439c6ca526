package dev.posy.solver.signomial.local;

import dev.posy.api.Program;
import dev.posy.api.program.Limits;
import dev.posy.kernel.local.Reach;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The starts of a solve, which are the same in every solve of a program. They do not depend on the variables' units. */
final class Starts {
    private static final double SPREAD = 1.5;

    /** Limits that are further apart than this, in logarithms, say nothing of where a variable lies. */
    private static final double WIDEST = 25;

    private final Program program;
    private final Limits limits;
    private final Random random = new Random(0);
    private final Deque<Start> first = new ArrayDeque<>();
    private boolean drawsPoint;

    /** First come the caller's starting values, an earlier design, the author's values, and sums whose shares are about equal. */
    Starts(Program program, Map<Integer, Double> given, Optional<double[]> earlier) {
        this.program = program;
        limits = new Limits(program);
        startOf(given).ifPresent(first::add);
        earlier.map(Start::at).ifPresent(first::add);
        startOf(program.start()).ifPresent(first::add);
        first.add(anywhere(Start.NEARLY_EQUAL));
    }

    /** Then points within the limits take turns with random shares. */
    Start next() {
        if (!first.isEmpty()) {
            return first.remove();
        }
        drawsPoint = !drawsPoint;
        boolean logarithmic = random.nextBoolean();
        return drawsPoint
                ? new Start(pointOf(j -> draw(j, logarithmic)), Reach.NEAR, SPREAD, random.nextLong())
                : anywhere(SPREAD);
    }

    private Optional<Start> startOf(Map<Integer, Double> values) {
        return values.isEmpty()
                ? Optional.empty()
                : Optional.of(Start.at(
                        pointOf(j -> values.containsKey(j) ? Math.log(values.getOrDefault(j, 1.0)) : middleOf(j))));
    }

    private Start anywhere(double spread) {
        return new Start(pointOf(j -> Double.NaN), Reach.WIDE, spread, random.nextLong());
    }

    private double[] pointOf(IntToDoubleFunction log) {
        return IntStream.range(0, program.variables().size()).mapToDouble(log).toArray();
    }

    private double middleOf(int variable) {
        return limits.least(variable) + widthOf(variable) / 2;
    }

    /** Evenly in the values or in their logarithms. */
    private double draw(int variable, boolean logarithmic) {
        double share = random.nextDouble();
        double width = widthOf(variable);
        return limits.least(variable) + (logarithmic ? share * width : Math.log1p(share * Math.expm1(width)));
    }

    private double widthOf(int variable) {
        double width = limits.most(variable) - limits.least(variable);
        return width <= WIDEST ? width : Double.NaN;
    }
}
