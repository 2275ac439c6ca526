package dev.posy.solver.outside;

import dev.posy.api.outside.Call;
import dev.posy.solver.outside.tangent.Tangent;
import dev.posy.solver.outside.tangent.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The calls that give slopes by differences: a base, a step h from it in each of n inputs, and the centroid of that simplex. If a convex
 * function is ε below the plane through the corners at the centroid, it is nowhere more than (n + 1) ε (1 + ‖z − base‖₁ / h) below it. So
 * the slopes' error is (n + 1) ε / h, whether it comes of curvature or of a kink.
 *
 * <p>A call's first stencil is based on the call. Each later one is smaller, and is based a few steps off in a random direction, which
 * takes it off any kink, as in gradient sampling.
 */
final class Stencil {
    /** In logarithms. It suits values that have ten good digits. */
    private static final double FIRST_STEP = 1e-4;

    private static final double SHRINKAGE = 4;
    private static final double STEPS_OFF = 10;

    /** The last step suits values that have all the digits of a double. */
    private static final int MOST_LEVELS = 7;

    /** Over the step, this is how far the slopes of values with too few digits are let be off. */
    private static final double ROUNDING = 1e-7;

    private final Samples samples;
    private final Call origin;
    private final int level;
    private final double step;
    private final double[] base;

    Stencil(Samples samples, Call origin, int level) {
        this.samples = samples;
        this.origin = origin;
        this.level = level;
        step = Math.max(FIRST_STEP / Math.pow(SHRINKAGE, level), Math.sqrt(samples.rounding(origin)));
        double[] direction = new Random(Arrays.hashCode(origin.inputs()) + 7919L * level)
                .doubles(samples.inputCount(), -1, 1)
                .toArray();
        base = level == 0
                ? origin.inputs()
                : samples.inputsAt(Vectors.plus(origin.logs(), STEPS_OFF * step, direction));
    }

    Stencil next() {
        return new Stencil(samples, origin, level + 1);
    }

    /** Whether the call has had all its stencils, so that this one is not to be asked. */
    boolean isSpent() {
        return level == MOST_LEVELS;
    }

    /** What is still to be asked. */
    Stream<double[]> missing() {
        return points().stream().filter(inputs -> samples.answer(inputs).isEmpty());
    }

    /** Once nothing is missing. Empty if a call that it needs has failed. */
    Optional<Tangent> tangent() {
        List<Call> calls =
                points().stream().flatMap(at -> samples.answer(at).stream()).toList();
        if (calls.stream().anyMatch(Call::hasFailed)) {
            return Optional.empty();
        }
        int n = base.length;
        double[] rises = calls.stream()
                .mapToDouble(call -> Math.log(call.value() / calls.get(n).value()))
                .toArray();
        double[] slopes = IntStream.range(0, n)
                .mapToDouble(j ->
                        rises[j] == 0 ? 0 : rises[j] / Math.log(calls.get(j).inputs()[j] / base[j]))
                .toArray();
        double sag = Arrays.stream(rises, 0, n).sum() / (n + 1) - rises[n + 1];
        double slopeError = (n + 1) * Math.max(Math.abs(sag), samples.rounding(origin)) / step;
        return Optional.of(new Tangent(calls.get(n), slopes, slopeError, ROUNDING / step));
    }

    /** A corner for each input, the base and the centroid. */
    private List<double[]> points() {
        List<double[]> points = new ArrayList<>();
        double[] centroid = base.clone();
        for (int j = 0; j < base.length; j++) {
            points.add(corner(j));
            centroid[j] *= Math.pow(points.get(j)[j] / base[j], 1.0 / (base.length + 1));
        }
        points.add(base);
        points.add(centroid);
        return points;
    }

    /** A step up, or down if that is past the limit or has failed. */
    private double[] corner(int input) {
        double length = Math.min(step, samples.width(input) / 3);
        List<double[]> sides = DoubleStream.of(length, -length)
                .mapToObj(move -> {
                    double[] inputs = base.clone();
                    inputs[input] *= Math.exp(move);
                    return inputs;
                })
                .filter(samples::isWithinLimits)
                .toList();
        return sides.get(samples.answer(sides.get(0)).filter(Call::hasFailed).isEmpty() ? 0 : sides.size() - 1);
    }
}
