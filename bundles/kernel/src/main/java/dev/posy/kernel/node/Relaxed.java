package dev.posy.kernel.node;

import java.util.List;
import java.util.Optional;

/**
 * A solved relaxation.
 *
 * @param logBound what its weights prove: +∞ if it is infeasible, and −∞ if they prove nothing
 * @param point its optimum. Where the cost vanishes, it lies far along the {@code direction}.
 * @param candidates none if the bound has reached the cutoff
 */
public record Relaxed(
        Relaxation relaxation,
        double logBound,
        double[] point,
        double[] weights,
        Optional<double[]> direction,
        List<Candidate> candidates) {
    /** A point and weights to start from. */
    public record Start(double[] point, double[] weights) {}

    public Domain domain() {
        return relaxation.domain();
    }

    public Optional<Start> start() {
        return Double.isFinite(logBound) ? Optional.of(new Start(point, weights)) : Optional.empty();
    }
}
