package dev.posy.solver.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.output.Status;
import dev.posy.api.outside.Reply;
import dev.posy.solver.outside.tangent.Vectors;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Differences must give true cuts of any function that is convex in logarithms. */
class KinksTest extends OutsideFixture {
    private static final String FUNCTION = "function f(a from 0.1 to 50, b from 0.1 to 50) from outside;";
    private static final String PLANE = FUNCTION + "variable x, y;";

    /** c Π xⱼ^aⱼ. */
    private record Term(double coefficient, double[] powers) {
        double at(double[] inputs) {
            return IntStream.range(0, powers.length)
                    .mapToDouble(j -> Math.pow(inputs[j], powers[j]))
                    .reduce(coefficient, (product, factor) -> product * factor);
        }

        String formula() {
            return coefficient + joined(powers.length, j -> " * x" + j + "^(" + powers[j] + ")", "");
        }
    }

    private static String joined(int count, IntFunction<String> each, String between) {
        return IntStream.range(0, count).mapToObj(each).collect(Collectors.joining(between));
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    private Explanation called(String model, ToDoubleFunction<double[]> function) throws IOException {
        return solve(read(model), Options.defaults().withFunction("f", at -> Reply.of(function.applyAsDouble(at))));
    }

    private static void assertProven(Explanation answer, double optimum) {
        assertThat(warning(answer, "not-convex")).isEmpty();
        assertThat(answer.result().outcome()).isInstanceOf(Outcome.Optimal.class);
        assertThat(costOf(answer)).isBetween(optimum * (1 - 1e-7), optimum * (1 + 1.01e-6));
        assertThat(answer.result().outcome().proven().orElseThrow().value()).isLessThan(optimum * (1 + 2e-9));
        assertThat(answer.result().history()).allMatch(round -> round.bound() < optimum * (1 + 2e-9));
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("posy.kinks", 24));
    }

    /**
     * The largest of some sums, in one to four inputs. In some, all the pieces meet at 1, which is where the solve starts or where the
     * limits are. Some stand in a constraint, and some have only ten digits.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomMaximumAgreesWithItsFormula(int seed) throws IOException {
        Random random = new Random(new Random(seed).nextLong());
        int size = 1 + seed % 4;
        int terms = 1 + random.nextInt(2);
        boolean meeting = random.nextBoolean();
        int digits = random.nextInt(4) == 0 ? 10 : 17;
        List<List<Term>> pieces = Stream.generate(() -> Stream.generate(() -> new Term(
                                meeting ? 1 : random.nextDouble(0.5, 2),
                                random.doubles(size, -2, 2).toArray()))
                        .limit(terms)
                        .toList())
                .limit(2 + random.nextInt(4))
                .toList();
        String limits = List.of(" from 0.1 to 10", " from 0.05 to 30", " from 1 to 20", " from 0.2 to 1")
                .get(random.nextInt(4));
        String rest = joined(size, j -> random.nextDouble(0.1, 1) + " * x" + j + (j % 2 == 0 ? "^-1" : ""), " + ");
        String model = "variable " + joined(size, j -> "x" + j + limits, ", ")
                + (random.nextInt(3) == 0
                        ? ";require F <= " + (meeting ? 1.2 : 2.1) * terms + ";minimize "
                        : ";minimize F + ")
                + rest;
        String formula = pieces.stream()
                .map(sum -> sum.stream().map(Term::formula).collect(Collectors.joining(" + ")))
                .collect(Collectors.joining(", ", "max(", ")"));
        double optimum = costOf(
                solve(read(model.replace("F", formula)), Options.defaults().withGap(1e-9)));

        assertProven(
                called(
                        "function f(" + joined(size, j -> "a" + j + limits, ", ") + ") from outside;"
                                + model.replace("F", "f(" + joined(size, j -> "x" + j, ", ") + ")"),
                        at -> rounded(
                                pieces.stream()
                                        .mapToDouble(sum -> sum.stream()
                                                .mapToDouble(term -> term.at(at))
                                                .sum())
                                        .max()
                                        .orElseThrow(),
                                digits)),
                optimum);
    }

    /** Interpolation on log-log paper. Its slopes rise, so it is the largest of the power laws through neighbouring rows. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomTableAgreesWithItsFormula(int seed) throws IOException {
        Random random = new Random(new Random(seed).nextLong());
        double[] slopes = random.doubles(2 + random.nextInt(40), -1, 3).sorted().toArray();
        double[] rows = IntStream.rangeClosed(0, slopes.length)
                .mapToDouble(i -> 14.0 * i / slopes.length - 7)
                .toArray();
        double[] values = new double[rows.length];
        for (int i = 0; i < slopes.length; i++) {
            values[i + 1] = values[i] + slopes[i] * (rows[i + 1] - rows[i]);
        }
        PolynomialSplineFunction table = new LinearInterpolator().interpolate(rows, values);
        double middle = table.value(0);
        String formula = joined(
                slopes.length,
                i -> Math.exp(values[i] - middle - slopes[i] * rows[i]) + " * (x / y)^(" + slopes[i] + ")",
                ", ");
        String model =
                "variable x from 0.1 to 50, y from 0.1 to 50;minimize F + y + " + random.nextDouble(1, 9) + " / x";
        double optimum = costOf(solve(
                read(model.replace("F", "max(" + formula + ")")),
                Options.defaults().withGap(1e-9)));

        assertProven(
                called(
                        FUNCTION + model.replace("F", "f(x, y)"),
                        at -> Math.exp(table.value(Math.log(at[0] / at[1])) - middle)),
                optimum);
    }

    /** The solve starts at x = y, which is on the kink, or within a step of it, or just beyond. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1.00000001, 1.00003, 0.99997, 1.0001, 0.9999, 1.0002, 1.5})
    void theOptimumLiesOnAKink(double ratio) throws IOException {
        assertProven(
                called(PLANE + "minimize f(x, y) + 5 / x + 3 / y", at -> Math.max(at[0], ratio * at[1])),
                2 * Math.sqrt(5 + 3 * ratio));
    }

    /** On x = y the function is x, and it rises to either side. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-4, 1e-3, 1e-2, 30})
    void aKinkMayBeSlightOrSteep(double slope) throws IOException {
        assertProven(
                called(
                        PLANE + "minimize f(x, y) + 50 / x + 50 / y",
                        at -> Math.sqrt(at[0] * at[1]) * Math.exp(slope * Math.abs(Math.log(at[0] / at[1])))),
                20);
    }

    /** Forward differences tilt a cut along x = y, where the function has no curvature to make up for it. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 8, 150})
    void aSmoothFunctionMayBeStraightInOneDirection(double power) throws IOException {
        assertProven(
                called(
                        PLANE + "minimize f(x, y) + 50 / x + 50 / y",
                        at -> Math.pow((Math.pow(at[0], power) + Math.pow(at[1], power)) / 2, 1 / power)),
                20);
    }

    /** On x = y = t the cost is t + 8 / t, which falls all the way to the edge. */
    @ParameterizedTest
    @ValueSource(doubles = {1.8, 2, 2.3, 2.7})
    void aKinkMayLeadToWhereCallsFail(double edge) throws IOException {
        Explanation answer =
                called(PLANE + "minimize f(x, y) + 5 / x + 3 / y", at -> at[0] < edge ? Math.max(at[0], at[1]) : 0);

        assertThat(Status.of(answer)).isEqualTo(Status.LOCAL);
        assertThat(costOf(answer)).isCloseTo(edge + 8 / edge, withinPercentage(0.01));
    }

    /**
     * 1 + Σ xⱼ + 2 Σ |xⱼ − rⱼ x₀| is not convex in logarithms, but it is in x, so there is one local optimum. It lies where all kinks meet,
     * at x = t r, and the cost is then 1 + t Σ r + Σ u r / t.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void aDescentFollowsKinks(int seed) throws IOException {
        Random random = new Random(new Random(seed).nextLong());
        int size = 2 + seed % 3;
        double[] r = IntStream.range(0, size)
                .mapToDouble(j -> j == 0 ? 1 : random.nextDouble(0.5, 2))
                .toArray();
        double[] u = random.doubles(size, 3, 6).toArray();
        Explanation answer = called(
                "function f(" + joined(size, j -> "a" + j + " from 0.1 to 50", ", ") + ") from outside;variable "
                        + joined(size, j -> "x" + j, ", ") + ";minimize f(" + joined(size, j -> "x" + j, ", ") + ")"
                        + joined(size, j -> " + " + u[j] * r[j] * r[j] + " / x" + j, ""),
                at -> IntStream.range(0, size)
                        .mapToDouble(j -> at[j] + 2 * Math.abs(at[j] - r[j] * at[0]))
                        .reduce(1, Double::sum));
        double optimum = 1 + 2 * Math.sqrt(Arrays.stream(r).sum() * Vectors.dot(u, r));
        assertThat(Status.of(answer)).isEqualTo(Status.LOCAL);
        assertThat(costOf(answer)).isCloseTo(optimum, withinPercentage(1e-3));
    }

    @Test
    void anOptimumNeedNotBeUnique() throws IOException {
        assertProven(called(PLANE + "minimize f(x, y) / sqrt(x * y)", at -> at[0] + 4 * at[1]), 4);
        assertProven(called(PLANE + "minimize f(x, y) / sqrt(x * y)", at -> Math.max(at[0], 4 * at[1])), 2);
    }

    @Test
    void aFunctionThatIsNotConvexIsStillFoundOut() throws IOException {
        List<ToDoubleFunction<double[]>> functions = List.of(
                at -> Math.min(at[0], at[1]) + 0.1 * at[0] * at[1],
                at -> Math.max(at[0], at[1]) * (1 + 0.2 * Math.sin(5 * Math.log(at[1]))),
                at -> at[1] * at[0] / (1 + at[0]) + 0.01 * at[0]);
        for (ToDoubleFunction<double[]> function : functions) {
            Explanation answer = called(PLANE + "minimize f(x, y) + 5 / x + 3 / y", function);
            assertThat(warning(answer, "not-convex")).contains("'f' is not convex");
            assertThat(Status.of(answer)).isEqualTo(Status.LOCAL);
            assertThat(answer.result().outcome().proven()).isEmpty();
        }
    }
}
