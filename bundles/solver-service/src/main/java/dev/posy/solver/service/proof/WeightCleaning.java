package dev.posy.solver.service.proof;

import dev.posy.api.Program;
import dev.posy.api.Weights;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/** Takes the rounding errors out of a module's weights. What comes of it is checked like any other claim. */
final class WeightCleaning {
    /** A weight that would have to move by more than this is not merely rounded. */
    private static final double MOST_CHANGE = 1e-5;

    private static final int MOST_ITERATIONS = 500;

    private final Program program;

    WeightCleaning(Program program) {
        this.program = program;
    }

    /** A point of program B next to these weights, if there is one. */
    Optional<Weights> ofBound(Weights rough) {
        if (rough.size() != program.termCount()
                || !Arrays.stream(rough.toArray()).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        double[] weights = nonNegative(balanced(nonNegative(rough.toArray())));
        double cost = Arrays.stream(weights, 0, program.costTermCount()).sum();
        Arrays.setAll(weights, i -> weights[i] / cost);
        return Optional.of(Weights.of(weights))
                .filter(clean -> IntStream.range(0, weights.length)
                        .allMatch(i -> Math.abs(weights[i] - rough.get(i))
                                <= MOST_CHANGE * Math.max(1, Math.abs(weights[i]))));
    }

    /** The ray, with zeros for what is negligible and must not be there. */
    Weights ofRay(Weights rough) {
        if (rough.size() != program.termCount()) {
            return rough;
        }
        double[] ray = rough.toArray();
        double noise = 1e-8 * Arrays.stream(ray).map(Math::abs).max().orElse(0);
        Arrays.setAll(
                ray,
                i -> Math.abs(ray[i]) <= noise && (i < program.costTermCount() || (ray[i] < 0 && !isSigned(i)))
                        ? 0
                        : ray[i]);
        return Weights.of(ray);
    }

    private boolean isSigned(int term) {
        return term >= program.costTermCount() && program.isEquality(program.constraintOf(term));
    }

    private double[] nonNegative(double[] weights) {
        Arrays.setAll(weights, i -> weights[i] < 0 && !isSigned(i) ? 0 : weights[i]);
        return weights;
    }

    /** δ − W A y with AᵀW A y = Aᵀδ and W = |δ|, which is the least relative change that restores orthogonality. */
    private double[] balanced(double[] weights) {
        double[] freedom = IntStream.range(0, weights.length)
                .mapToDouble(i -> Math.abs(weights[i]) + (isSigned(i) ? 1e-3 : 0))
                .toArray();
        double[] diagonal = sumOverTerms(i -> freedom[i], exponent -> exponent * exponent);
        RealVector imbalance = new ArrayRealVector(sumOverTerms(i -> weights[i], exponent -> exponent), false);
        RealVector step = new ArrayRealVector(diagonal.length);
        try {
            new ConjugateGradient(MOST_ITERATIONS, 1e-6, false)
                    .solveInPlace(
                            operator(y -> sumOverTerms(i -> freedom[i] * program.slope(i, y), exponent -> exponent)),
                            operator(r -> IntStream.range(0, r.length)
                                    .mapToDouble(j -> diagonal[j] > 0 ? r[j] / diagonal[j] : 0)
                                    .toArray()),
                            imbalance,
                            step);
        } catch (MathIllegalStateException | MathIllegalArgumentException unfinished) {
            // The step so far may well be enough, and the check will tell.
        }
        double[] y = step.toArray();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] - freedom[i] * program.slope(i, y))
                .toArray();
    }

    /** For each variable, Σ factorᵢ · f(its exponent in term i). */
    private double[] sumOverTerms(IntToDoubleFunction factors, DoubleUnaryOperator ofExponent) {
        double[] sums = new double[program.variables().size()];
        for (int i = 0; i < program.termCount(); i++) {
            double factor = factors.applyAsDouble(i);
            for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                sums[program.variable(p)] += factor * ofExponent.applyAsDouble(program.exponent(p));
            }
        }
        return sums;
    }

    private RealLinearOperator operator(UnaryOperator<double[]> product) {
        return new RealLinearOperator() {
            @Override
            public int getRowDimension() {
                return program.variables().size();
            }

            @Override
            public int getColumnDimension() {
                return getRowDimension();
            }

            @Override
            public RealVector operate(RealVector vector) {
                return new ArrayRealVector(product.apply(vector.toArray()), false);
            }
        };
    }
}
