package dev.posy.solver.outside;

import dev.posy.solver.outside.tangent.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/** Keeps trial designs away from calls that failed: normal · log z ≤ offset. It has no part in any bound. */
final class Fence {
    /** The latest calls of either kind are the nearest to the edge. */
    private static final int MOST_CALLS = 60;

    private static final int MOST_FENCES = 16;
    private static final double NARROWEST = 1e-9;

    final double[] normal;
    final double offset;

    private Fence(double[] normal, double offset) {
        this.normal = normal;
        this.offset = offset;
    }

    /** One fence for all the failures, or else one for each. A failure amid values is only fenced off from one point. */
    static List<Fence> around(Samples samples, double[] inside) {
        List<double[]> valued = latest(samples.valued, MOST_CALLS);
        return samples.failed.isEmpty()
                ? List.of()
                : between(valued, latest(samples.failed, MOST_CALLS))
                        .map(List::of)
                        .orElseGet(() -> latest(samples.failed, MOST_FENCES).stream()
                                .flatMap(
                                        failed -> between(valued, List.of(failed))
                                                .or(() -> between(List.of(inside), List.of(failed)))
                                                .stream())
                                .toList());
    }

    private static List<double[]> latest(List<Samples.Sample> calls, int most) {
        return calls.stream()
                .skip(Math.max(0, calls.size() - most))
                .map(Samples.Sample::at)
                .toList();
    }

    /**
     * The plane with the widest margin m, for Σ |normal| = 1. That norm favours a plane across one input, which is how most programs
     * fail. The unknowns are the positive and negative parts of the normal and the offset, and then m.
     */
    private static Optional<Fence> between(List<double[]> valued, List<double[]> failed) {
        int size = failed.get(0).length;
        List<LinearConstraint> sides = new ArrayList<>();
        valued.forEach(at -> sides.add(side(at, 1)));
        failed.forEach(at -> sides.add(side(at, -1)));
        double[] norm = new double[2 * size + 3];
        Arrays.fill(norm, 0, 2 * size, 1);
        sides.add(new LinearConstraint(norm, Relationship.LEQ, 1));
        double[] margin = new double[norm.length];
        margin[2 * size + 2] = 1;
        try {
            double[] best = new SimplexSolver(1e-10)
                    .optimize(
                            new MaxIter(5000),
                            new LinearObjectiveFunction(margin, 0),
                            new LinearConstraintSet(sides),
                            GoalType.MAXIMIZE,
                            new NonNegativeConstraint(true))
                    .getPoint();
            return Optional.of(new Fence(
                            IntStream.range(0, size)
                                    .mapToDouble(j -> best[j] - best[size + j])
                                    .toArray(),
                            best[2 * size] - best[2 * size + 1]))
                    .filter(fence -> fence.parts(valued, failed));
        } catch (MathIllegalStateException degenerate) {
            return Optional.empty();
        }
    }

    /** The simplex method's own margin is not to be trusted where calls crowd together. */
    private boolean parts(List<double[]> valued, List<double[]> failed) {
        return valued.stream().allMatch(at -> Vectors.dot(normal, at) < offset - NARROWEST)
                && failed.stream().allMatch(at -> Vectors.dot(normal, at) > offset + NARROWEST);
    }

    /** sign · (normal · at − offset) + m ≤ 0. */
    private static LinearConstraint side(double[] at, int sign) {
        return new LinearConstraint(
                Stream.of(
                                Arrays.stream(at).map(log -> sign * log),
                                Arrays.stream(at).map(log -> -sign * log),
                                DoubleStream.of(-sign, sign, 1))
                        .flatMapToDouble(part -> part)
                        .toArray(),
                Relationship.LEQ,
                0);
    }
}
