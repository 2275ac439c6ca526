package dev.posy.kernel.path;

import dev.posy.kernel.newton.Iterate;
import dev.posy.kernel.newton.Residuals;
import dev.posy.kernel.path.Ending.Status;
import dev.posy.kernel.sparse.Posynomials;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges the iterates of one run: which is a certificate, which is the best so far, and when to give up. */
public final class Termination {
    /** A constraint's logarithm may be exceeded by this much in any case. Where the constraints leave no interior, it takes off about its square root. */
    private static final double EXACT = 1e-11;

    /** The share of the gap that is used. The rest is for the rounding of whoever checks. */
    private static final double USED = 0.9;

    /** A ray may miss orthogonality by this share of its value, and by the second if rounding allows no better. */
    private static final double RAY_ERROR = 1e-6;

    private static final double MOST_RAY_ERROR = 5e-4;

    /** Along a direction a term may rise by this share of the most that it could, and by this share of the cost's fall. */
    private static final double ROUNDING = 1e-9;

    private static final double RISE = 1e-7;

    /** Below this κ, no ray or direction is nearly that exact. */
    private static final double LEAST_KAPPA = 100;

    /** A τ below this is lost in rounding. */
    private static final double LEAST_TAU = 1e-16;

    /** So many iterations may pass with no progress. */
    private static final int PATIENCE = 12;

    private static final int MOST_ITERATIONS = 200;

    private final Iterate at;
    private final Posynomials program;
    private final double[] offsets;
    private final double gap;
    private final Watcher watcher;
    private double @Nullable [] best;
    private double @Nullable [] lastPoint;
    private double bestLogCost = Double.POSITIVE_INFINITY;
    private double provenBound = Double.NEGATIVE_INFINITY;
    private double leastError = Double.POSITIVE_INFINITY;
    private double leastInModel = Double.POSITIVE_INFINITY;
    private double lastRayError = Double.POSITIVE_INFINITY;
    private int iterations;
    private int lastProgress;

    Termination(Iterate at, double[] offsets, double gap, Watcher watcher) {
        this.at = at;
        this.offsets = offsets;
        this.gap = gap;
        this.watcher = watcher;
        program = at.layout.program;
    }

    /** How the run ends, if it ends here. */
    Optional<Ending> verdict(Residuals now) {

        boolean feasible = now.violation() <= Residuals.FEASIBLE;
        if (feasible && now.largestLog() < HomogeneousMethod.FURTHEST && now.logCost() < bestLogCost) {
            bestLogCost = now.logCost();
            best = best == null ? new double[at.unknowns.length] : best;
            System.arraycopy(at.unknowns, 0, best, 0, best.length);
        }
        provenBound = now.dual() <= gap / 2 ? now.logBound() : Double.NEGATIVE_INFINITY;
        boolean wanted = watcher.proceed(
                now.dual() < 0.1 ? now.logBound() - 2 * now.dual() : Double.NEGATIVE_INFINITY, bestLogCost);
        Optional<Ending> certificate = feasible ? optimum(now) : Optional.empty();
        if (certificate.isEmpty() && at.kappa > LEAST_KAPPA) {
            certificate = farkasRay().or(this::descentDirection);
        }
        if (certificate.isPresent() || (wanted && makesProgress(now))) {
            return certificate;
        }
        return Optional.of(unfinished(wanted ? Status.STALLED : Status.STOPPED));
    }

    private Optional<Ending> optimum(Residuals now) {
        double above = now.logCost() - now.logBound();
        double dualityGap = now.violation() <= EXACT ? Math.max(0, above) : Math.abs(above);
        if (!(now.complementarity() <= gap && dualityGap + now.dual() <= USED * gap)) {
            return Optional.empty();
        }
        double[] point = at.layout.point(at.unknowns);
        double[] weights = at.normalWeights();
        // Along a variable with tiny exponents, the cost looks level long before it is.
        return dualityGap + watcher.boundError(weights, point) <= USED * gap
                ? Optional.of(new Ending(Status.OPTIMAL, point, weights, now.logBound()))
                : Optional.empty();
    }

    private Optional<Ending> farkasRay() {
        double[] ray = program.ray(at.normalWeights());
        double value = program.dualValue(offsets, ray);
        double error = program.boundError(ray, new double[program.variableCount()]) / value;

        boolean exactEnough = error <= RAY_ERROR || (error <= MOST_RAY_ERROR && error > lastRayError / 2);
        lastRayError = value > 0 ? error : Double.POSITIVE_INFINITY;
        return value > 0 && exactEnough
                ? Optional.of(new Ending(Status.INFEASIBLE, at.layout.point(at.unknowns), ray, value))
                : Optional.empty();
    }

    /** The move since the last look, from which the offsets have cancelled. */
    private Optional<Ending> descentDirection() {
        double[] point = at.layout.point(at.unknowns);
        double[] direction = point.clone();
        for (int j = 0; lastPoint != null && j < point.length; j++) {
            direction[j] -= lastPoint[j];
        }
        lastPoint = point;
        double fall = Double.POSITIVE_INFINITY;
        for (int i = 0; i < program.size(0); i++) {
            fall = Math.min(fall, -program.slope(i, direction));
        }
        double largestLog = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        boolean blocked = !(fall > 0);
        for (int i = program.size(0); i < program.termCount() && !blocked; i++) {
            blocked = !(program.slope(i, direction)
                    <= Math.min(RISE * fall, ROUNDING * program.steepness(i) * largestLog));
        }
        if (blocked) {
            return Optional.empty();
        }
        for (int j = 0; j < direction.length; j++) {
            direction[j] /= fall;
        }
        return Optional.of(new Ending(Status.UNBOUNDED, direction, at.normalWeights(), Double.NEGATIVE_INFINITY));
    }

    /** Either the errors fall, or the model's own μ does, as on the way to a ray. */
    private boolean makesProgress(Residuals now) {
        double error = (now.complementarity() + now.dual() + Math.abs(now.logCost() - now.logBound())) / gap
                + Math.max(0, now.violation()) / Residuals.FEASIBLE;
        double inModel = now.complementarity() > gap && at.tau > LEAST_TAU
                ? now.complementarity() * at.tau * at.tau
                : leastInModel;
        if (error < 0.9 * leastError || inModel < 0.8 * leastInModel) {
            leastError = Math.min(leastError, error);
            leastInModel = Math.min(leastInModel, inModel);
            lastProgress = iterations;
        }
        return ++iterations <= Math.min(lastProgress + PATIENCE, MOST_ITERATIONS)
                && Double.isFinite(now.complementarity());
    }

    Ending unfinished(Status status) {
        return new Ending(status, at.layout.point(best == null ? at.unknowns : best), at.normalWeights(), provenBound);
    }
}
