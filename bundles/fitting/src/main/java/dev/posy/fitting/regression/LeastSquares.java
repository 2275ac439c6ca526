package dev.posy.fitting.regression;

import dev.posy.api.fit.Law;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Pair;

/** Levenberg and Marquardt's method. The optimizer sees only the Cholesky factor of [J r]ᵀ[J r], which has the same steps and costs, but few rows. */
public final class LeastSquares {
    /** A law is never softer or sharper than these. Beyond them it gains nothing, and its program is ill-conditioned. */
    private static final double LEAST_SHARPNESS = 0.05;

    private static final double MOST_SHARPNESS = 100;

    /** A term's coefficient is kept within the range of floating-point numbers. */
    private static final double LARGEST_LOG = 600;

    /** How many times an error on the unsafe side counts, in turn. Each fit starts from the last. */
    private static final double[] LEANINGS = {3, 10, 100, 1e3, 1e4};

    private final Sample sample;

    /** An error below the row counts this many times; or if this is negative, one above it. */
    private final double leaning;

    private Planes best;
    private double leastCost = Double.POSITIVE_INFINITY;

    private LeastSquares(Planes start, Sample sample, double leaning) {
        this.leaning = leaning;
        best = start;
        this.sample = sample;
    }

    /** Never worse than the start. */
    public static Planes improve(Planes start, Sample sample, int mostSteps) {
        return improve(start, sample, mostSteps, 1);
    }

    /** The best law near another that is below no row; or with the side −1, above none. What the last penalty leaves is moved away. */
    public static Planes onOneSide(Planes start, Sample sample, int side) {
        Planes law = start;
        for (double leaning : LEANINGS) {
            law = improve(law, sample, Multistart.STEPS / 2, side * leaning);
        }
        double worst = Arrays.stream(law.errors(sample))
                .map(error -> -side * error)
                .max()
                .orElseThrow();
        return law.raised(side * (worst + 1e-12));
    }

    private static Planes improve(Planes start, Sample sample, int mostSteps, double leaning) {
        LeastSquares run = new LeastSquares(start, sample, leaning);
        int free = start.shape().freeCount();
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-6)
                    .withInitialStepBoundFactor(1)
                    .optimize(new LeastSquaresBuilder()
                            .start(Arrays.copyOf(start.numbers(), free))
                            .model(run::reduced)
                            .target(new double[free + 1])
                            .maxEvaluations(mostSteps)
                            .maxIterations(mostSteps)
                            .build());
        } catch (MathIllegalStateException | MathIllegalArgumentException asFarAsItGoes) {
            return run.best;
        }
        return run.best;
    }

    private Pair<RealVector, RealMatrix> reduced(RealVector point) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the fit is no longer wanted");
        }
        Planes planes = new Planes(
                best.shape(), Arrays.copyOf(point.toArray(), best.shape().size()));
        int free = point.getDimension();
        RealMatrix gram = gram(planes, sample, leaning);
        if (!Double.isFinite(gram.getTrace())) {
            return new Pair<>(new ArrayRealVector(free + 1, 1e100), MatrixUtils.createRealMatrix(free + 1, free));
        } else if (gram.getEntry(free, free) < leastCost) {
            leastCost = gram.getEntry(free, free);
            best = planes;
        }
        RealMatrix factor = new CholeskyDecomposition(gram, 1e-9, 0).getLT();
        return new Pair<>(factor.getColumnVector(free), factor.getSubMatrix(0, free, 0, free - 1));
    }

    /** With shares θₖ ∝ αₖ exp(αₖ (zₖ − y)), the law has the slopes θₖ in zₖ and θₖ (zₖ − y) in log αₖ. */
    static RealMatrix gram(Planes planes, Sample sample, double leaning) {
        Shape shape = planes.shape();
        int free = shape.freeCount();
        double[][] gram = new double[free + 1][free + 1];
        double[] row = new double[shape.size() + 1];
        double[] sharpnesses = planes.sharpnesses();
        double[] heights = new double[shape.terms()];
        double[] shares = new double[heights.length];
        for (int r = 0; r < sample.size(); r++) {
            double[] x = sample.inputs()[r];
            double value = planes.value(x, sharpnesses, heights);
            double total = 0;
            for (int k = 0; k < shares.length; k++) {
                shares[k] = shape.form() != Law.Form.MAX
                        ? sharpnesses[k] * Math.exp(sharpnesses[k] * (heights[k] - value))
                        : heights[k] == value && total == 0 ? 1 : 0;
                total += shares[k];
            }
            Arrays.fill(row, 0);
            for (int k = 0; k < shares.length; k++) {
                double share = shares[k] < 1e-30 ? 0 : shares[k] / total;
                row[k * shape.stride()] = share;
                for (int j = 0; j < x.length; j++) {
                    row[k * shape.stride() + 1 + j] = share * x[j];
                }
                if (shape.sharpnessOf(k) >= 0) {
                    row[shape.sharpnessOf(k)] += share * (heights[k] - value);
                }
            }
            row[free] = value - sample.outputs()[r];
            if (leaning != 1 && leaning * row[free] < 0) {
                MathArrays.scaleInPlace(leaning, row);
            }
            add(row, gram);
        }
        IntStream.range(0, shape.terms())
                .filter(k -> shape.sharpnessOf(k) >= 0)
                .forEach(k -> addLimits(planes, k, sample, gram));
        for (int i = 0; i <= free; i++) {
            // A term that is nowhere the highest has no slope, and would leave the matrix singular.
            gram[i][i] += 1e-12 * gram[i][i] + (i < free ? 1e-12 : 1e-24);
            for (int j = 0; j < i; j++) {
                gram[i][j] = gram[j][i];
            }
        }
        return MatrixUtils.createRealMatrix(gram);
    }

    /** One more error for each limit that a term is past. */
    private static void addLimits(Planes planes, int term, Sample sample, double[][] gram) {
        Shape shape = planes.shape();
        double stiffness = Math.sqrt(sample.size());
        double sharpness = planes.sharpness(term);
        double[] row = new double[gram.length];
        row[row.length - 1] =
                stiffness * Math.log(sharpness / Math.max(LEAST_SHARPNESS, Math.min(MOST_SHARPNESS, sharpness)));
        row[shape.sharpnessOf(term)] = row[row.length - 1] == 0 ? 0 : stiffness;
        add(row, gram);
        double log = planes.logCoefficient(term, sample);
        if (sharpness * Math.abs(log) > LARGEST_LOG) {
            row[shape.sharpnessOf(term)] = stiffness;
            row[term * shape.stride()] = stiffness / log;
            IntStream.range(0, shape.inputs())
                    .forEach(j -> row[term * shape.stride() + 1 + j] =
                            -stiffness / log * sample.means()[j] / sample.scales()[j]);
            row[row.length - 1] = stiffness * Math.log(sharpness * Math.abs(log) / LARGEST_LOG);
            add(row, gram);
        }
    }

    /** To the upper triangle. */
    private static void add(double[] row, double[][] gram) {
        for (int i = 0; i < gram.length; i++) {
            double factor = row[i];
            double[] sums = gram[i];
            for (int j = factor == 0 ? sums.length : i; j < sums.length; j++) {
                sums[j] += factor * row[j];
            }
        }
    }
}
