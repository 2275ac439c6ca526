package dev.posy.fitting.regression;

import dev.posy.api.fit.Law;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/** A law in a {@link Sample}'s own coordinates. Its numbers are never changed. */
public record Planes(Shape shape, double[] numbers) {
    /** The one plane that fits best. */
    public static Planes flat(Sample sample) {
        Shape shape = Shape.of(Law.Form.MAX, 1, sample.inputCount());
        RealMatrix gram = LeastSquares.gram(new Planes(shape, new double[shape.size()]), sample, 1);
        int size = shape.size();
        return new Planes(
                shape,
                new LUDecomposition(gram.getSubMatrix(0, size - 1, 0, size - 1), 0)
                        .getSolver()
                        .solve(gram.getColumnVector(size).getSubVector(0, size))
                        .mapMultiply(-1)
                        .toArray());
    }

    double sharpness(int term) {
        return shape.sharpnessOf(term) < 0 ? 1 : Math.exp(numbers[shape.sharpnessOf(term)]);
    }

    double[] sharpnesses() {
        return IntStream.range(0, shape.terms()).mapToDouble(this::sharpness).toArray();
    }

    /** The law at a point. Each term's height is left in {@code heights}. */
    double value(double[] x, double[] sharpnesses, double[] heights) {
        double top = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < heights.length; k++) {
            double height = numbers[k * shape.stride()];
            for (int j = 0; j < x.length; j++) {
                height += numbers[k * shape.stride() + 1 + j] * x[j];
            }
            heights[k] = height;
            top = Math.max(top, height);
        }
        return shape.form() == Law.Form.MAX ? top : Law.blend(heights, sharpnesses);
    }

    public double[] errors(Sample sample) {
        double[] sharpnesses = sharpnesses();
        double[] heights = new double[shape.terms()];
        return IntStream.range(0, sample.size())
                .mapToDouble(row -> value(sample.inputs()[row], sharpnesses, heights) - sample.outputs()[row])
                .toArray();
    }

    public double rms(Sample sample) {
        return Math.sqrt(StatUtils.sumSq(errors(sample)) / sample.size());
    }

    /** The same law, higher by an amount. */
    Planes raised(double amount) {
        double[] higher = numbers.clone();
        IntStream.range(0, shape.terms()).forEach(k -> higher[k * shape.stride()] += amount);
        return new Planes(shape, higher);
    }

    /** The same planes in another form, each with the sharpness that a function gives it. */
    Planes as(Law.Form form, IntToDoubleFunction sharpness) {
        Shape other = shape.as(form);
        double[] more = Arrays.copyOf(numbers, other.size());
        IntStream.range(0, other.terms())
                .filter(k -> other.sharpnessOf(k) >= 0)
                .forEach(k -> more[other.sharpnessOf(k)] = Math.log(sharpness.applyAsDouble(k)));
        return new Planes(other, more);
    }

    /** A term's intercept in the columns' own units. */
    double logCoefficient(int term, Sample sample) {
        return numbers[term * shape.stride()]
                + sample.means()[shape.inputs()]
                - IntStream.range(0, shape.inputs())
                        .mapToDouble(j -> exponent(term, j, sample) * sample.means()[j])
                        .sum();
    }

    private double exponent(int term, int input, Sample sample) {
        return numbers[term * shape.stride() + 1 + input] / sample.scales()[input];
    }

    /** The terms are in the order of their first exponents, but for a fixed cost, which comes first. */
    public Law toLaw(Sample sample) {
        return new Law(
                shape.form(),
                IntStream.range(0, shape.terms())
                        .mapToObj(k -> new Law.Term(
                                logCoefficient(k, sample),
                                IntStream.range(0, shape.inputs())
                                        .mapToObj(j -> exponent(k, j, sample))
                                        .toList(),
                                sharpness(k)))
                        .sorted(Comparator.<Law.Term, Boolean>comparing(
                                        term -> term.exponents().stream().anyMatch(power -> power != 0))
                                .thenComparing(term -> term.exponents().get(0)))
                        .toList());
    }
}
