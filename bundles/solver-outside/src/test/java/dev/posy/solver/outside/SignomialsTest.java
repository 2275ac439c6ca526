package dev.posy.solver.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.output.Status;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outside functions in models with signomials, and with objectives of either sign. */
class SignomialsTest extends OutsideFixture {
    private static final String OUTSIDE = "function f(a from 0.1 to 100, b from 0.1 to 100) from outside;";
    private static final String SMOOTH = "function f(a, b) = 1 + a^2 + a * b + 2 * b^2;";
    private static final String KINKED = "function f(a, b) = 1 + max(a^2, 2 * b^2);";

    private static double smooth(double[] at) {
        return 1 + at[0] * at[0] + at[0] * at[1] + 2 * at[1] * at[1];
    }

    private static double kinked(double[] at) {
        return 1 + Math.max(at[0] * at[0], 2 * at[1] * at[1]);
    }

    private Explanation solve(String function, String model, double k, Options options) throws IOException {
        return solve(
                read("allow signomials;" + function + "parameter k = " + k
                        + ";variable x from 0.1 to 100, y from 0.1 to 100;" + model),
                options);
    }

    private double written(String function, String model, double k) throws IOException {
        return solve(function, model, k, Options.defaults().withGap(1e-8))
                .cost()
                .orElseThrow();
    }

    private void assertAgrees(String model, String formula, Cooler function, Options options) throws IOException {
        Explanation answer = solve(OUTSIDE, model, 50, options.withFunction("f", function));
        double optimum = written(formula, model, 50);
        double sensitivity = (written(formula, model, 50.05) - written(formula, model, 49.95)) / 0.002 / optimum;

        assertThat(Status.of(answer)).isIn(Status.OPTIMAL, options.global() ? Status.OPTIMAL : Status.LOCAL);
        assertThat(answer.warnings()).extracting(Warning::code).isSubsetOf("assumes-convex");
        assertThat(answer.cost().orElseThrow()).isCloseTo(optimum, withinPercentage(101 * options.gap()));
        assertThat(answer.drivers().get(0).sensitivity()).isCloseTo(sensitivity, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "maximize k * x + 30 * y - f(x, y)",
                "minimize f(x, y) - k * x - 30 * y",
                "minimize 500 + f(x, y) - k * x - 30 * y",
                "minimize 3000 + f(x, y) - k * x - 30 * y",
                "maximize k * x + 30 * y - f(x, y) - 3000",
                "maximize k * x + 30 * y - x * y;require f(x, y) <= 200",
                "minimize 1 / (x * y);require f(x, y) <= k + 3 * x",
                "minimize f(x, y);require x + 2 * y == k"
            })
    void anAnswerHasTheOptimumAndTheSensitivitiesOfItsFormula(String model) throws IOException {
        assertAgrees(model, KINKED, new Cooler(SignomialsTest::kinked, false), Options.defaults());
        assertAgrees(
                model,
                KINKED,
                new Cooler(SignomialsTest::kinked, false),
                Options.defaults().withGlobal(true).withGap(1e-4));
    }

    /** So it is with a large model, for which the search of signomials seeks no bound. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "maximize k * x + 30 * y - f(x, y)",
                "minimize 1400 + f(x, y) - k * x - 30 * y",
                "minimize 1 / (x * y);require f(x, y) <= k + 3 * x",
                "minimize f(x, y);require x + 2 * y == k"
            })
    void mastersWithNoBoundGiveTheSameAnswer(String model) throws IOException {
        List<Outcome> claims = claimsWith((master, outcome) ->
                master.isGeometric() ? outcome : new Outcome.Failed("unproven", outcome.best(), Optional.empty()));

        assertAgrees(model, KINKED, new Cooler(SignomialsTest::kinked, false), Options.defaults());
        assertThat(claims).singleElement().matches(claim -> claim.proven().isEmpty());
    }

    /** It is positive at the start, and a tenth of its terms at the optimum. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anObjectiveMayCrossZero(boolean slopes) throws IOException {
        assertAgrees(
                "minimize 500 + f(x, y) - k * x - 30 * y",
                SMOOTH,
                new Cooler(SignomialsTest::smooth, slopes),
                Options.defaults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"maximize k * x + 30 * y - f(x, y)", "minimize 100 + f(x, y) - k * x - 30 * y"})
    void aLocalOptimumCannotBeImprovedAndHasItsSensitivities(String model) throws IOException {
        ToDoubleFunction<double[]> wavy = at -> smooth(at) * (1 + 0.1 * Math.sin(5 * Math.log(at[0])));
        ToDoubleFunction<double[]> profit = at -> 50 * at[0] + 30 * at[1] - wavy.applyAsDouble(at);
        Explanation answer = solve(OUTSIDE, model, 50, Options.defaults().withFunction("f", new Cooler(wavy, false)));
        double[] design = answer
                .model()
                .variables(answer.result().outcome().best().orElseThrow())
                .stream()
                .mapToDouble(Quantity::value)
                .toArray();

        assertThat(Status.of(answer)).isEqualTo(Status.LOCAL);
        for (int turn = 0; turn < 16; turn++) {
            double[] moved = {design[0] * (1 + 0.01 * Math.cos(turn)), design[1] * (1 + 0.01 * Math.sin(turn))};
            assertThat(profit.applyAsDouble(moved)).isLessThan(profit.applyAsDouble(design) * (1 + 1e-6));
        }
        assertThat(answer.drivers().get(0).sensitivity())
                .isCloseTo(50 * design[0] / Math.abs(answer.cost().orElseThrow()), withinPercentage(1));
    }
}
