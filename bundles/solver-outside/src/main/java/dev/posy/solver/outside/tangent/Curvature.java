package dev.posy.solver.outside.tangent;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Estimates a function's Hessian H in logarithms, from how its slopes differ between nearby calls. It only guides the next call. */
public final class Curvature {
    /** What is assumed until a second call tells. */
    private static final double MILD = 0.5;

    private static final double NEGLIGIBLE = 1e-5;

    /** Calls nearer than this, in place and in slope, count alike. Further off, third derivatives spoil them. */
    private static final double NEAR = 0.1;

    private Curvature() {}

    /**
     * Vectors r with H = Σ r rᵀ, at the first of some tangents. H minimizes Σ w |H s − y|² over their steps s and changes of slope y,
     * and has its negative part dropped.
     */
    public static List<double[]> roots(List<Tangent> nearest) {
        Tangent centre = nearest.get(0);
        int size = centre.at.length;
        RealMatrix steps = MatrixUtils.createRealMatrix(size, size);
        RealMatrix changes = MatrixUtils.createRealMatrix(size, size);
        double faintest = Double.POSITIVE_INFINITY;
        for (Tangent other : nearest) {
            RealVector step = new ArrayRealVector(Vectors.plus(other.at, -1, centre.at));
            double length = step.getNorm();
            if (length > centre.slopeTolerance) {
                double weight = Math.pow(Math.hypot(length, Vectors.distance(other.slopes, centre.slopes)) + NEAR, -3);
                faintest = Math.min(faintest, weight);
                RealVector scaled = step.mapMultiply(weight / (length * length));
                steps = steps.add(step.outerProduct(scaled));
                changes = changes.add(
                        scaled.outerProduct(new ArrayRealVector(Vectors.plus(other.slopes, -1, centre.slopes))
                                .mapMultiply(shareAt(centre, other))));
            }
        }
        // Across the steps nothing is known, and the curvature is taken to be their average.
        double average = steps.getTrace() > 0 ? Math.max(0, changes.getTrace() / steps.getTrace()) : MILD;
        RealMatrix prior =
                MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(steps.getTrace() > 0 ? 1e-3 * faintest : 1);
        RealMatrix hessian =
                new LUDecomposition(steps.add(prior), 0).getSolver().solve(changes.add(prior.scalarMultiply(average)));
        EigenDecomposition axes =
                new EigenDecomposition(hessian.add(hessian.transpose()).scalarMultiply(0.5));
        return IntStream.range(0, size)
                .filter(k -> axes.getRealEigenvalue(k) > NEGLIGIBLE)
                .mapToObj(k -> axes.getEigenvector(k)
                        .mapMultiply(Math.sqrt(axes.getRealEigenvalue(k)))
                        .toArray())
                .toList();
    }

    /**
     * The curvature at one end of a step, over its mean along the step. With a and b the heights of each end above the other's tangent,
     * the mean is a + b, and that at the first end is 2a²/b to third order.
     */
    private static double shareAt(Tangent centre, Tangent other) {
        double ahead = other.height(other.at) - centre.height(other.at);
        double behind = centre.height(centre.at) - other.height(centre.at);
        return Math.min(ahead, behind) > centre.slopeTolerance * centre.slopeTolerance
                ? Math.min(2, 2 * ahead * ahead / (behind * (ahead + behind)))
                : 1;
    }
}
