package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.job.RunnersUp;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.outside.Reply;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.api.uncertainty.Robustness;
import dev.posy.api.uncertainty.Situation;
import dev.posy.modelling.Case;
import dev.posy.modelling.Expression;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Spread;
import dev.posy.modelling.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Ranges, tolerances and distributions, on models whose answers have a closed form. A semicolon stands for a line end. */
class RangesTest extends Studying {
    private static final String CHANNEL =
            "parameter q = 2 +- 25 %; variable a; cost c: a; require fast: q / a <= 3; require slow: q / a >= 1";

    private Model of(String lines) {
        return model(lines.replace(';', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameter p = 10 +- 20 %                                                     | 12
            parameter p = 10 ± 3                                                         | 13
            parameter p = 10 +/- 3                                                       | 13
            parameter p = 10 + -3                                                        | 7
            parameter p = 10 from 4 to 11                                                | 11
            parameter p = 10 from p / 2 to 2 * p                                         | 20
            parameter p = 10 uniform from 4 to 11                                        | 11
            parameter q = 1 [m] +- 50 [cm]; parameter p = q / 1 [m]                      | 1.5
            parameter q = 2 +- 1 [m]; parameter p = q / 1 [m]                            | 3
            parameter q = 1 [m] from 80 to 130 [cm]; parameter p = q / 1 [m]             | 1.3
            parameter q [in] = 3/4 +- 0.25; parameter p = q / 1 [in]                     | 1
            parameter t = 20 [°C] +- 5 [°C]; parameter p = (t - 0 [°C]) / 1 [deltaC]     | 25
            parameter t = 20 [°C] from 8 to 27; parameter p = (t - 0 [°C]) / 1 [deltaC]  | 27
            parameter p = 80 [%] +- 5 [%]                                                | 0.85
            parameter share = 10 [%]; parameter q = 1 [m] +- share; parameter p = q / 1 [m] | 1.1
            parameter q = {1, 2} +- 50 %; parameter p = q[2] - q[1]                      | 2.5
            parameter q = 2 +- 1; parameter p = 3 * q +- 10 %                            | 9.9
            parameter q = 2 +- 1; parameter p = 5 + q - q                                | 5
            parameter q = 0 from -3 to 2; parameter p = q^2                              | 9
            parameter q = 1 from 0 to 5; parameter p = q * (6 - q)                       | 9
            parameter q = 0.1 from 0 to 3; parameter p = 3 * sin(q) + 4 * cos(q)         | 5
            parameter q = 1.2 from 1 to 2.5; parameter p = ceil(q)                       | 3
            """)
    void aLimitHoldsAtTheWorstValue(String parameters, double worst) {
        proven(solve(of(parameters + "; variable x; cost c: x; require p <= x")), worst, 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            worst   | 6
            nominal | 4
            mean    | 4
            """)
    void theModelNamesItsAim(String criterion, double cost) {
        proven(
                solve(of("parameter p = 4 from 1 to 9; variable x; cost c: x + p / x; design for " + criterion
                        + " cost")),
                cost,
                1e-6);
    }

    @Test
    void oneParameterHasOneValueInAllItsPlaces() {
        // At x = 1 either end costs 4.25. Each item at its own worst would give 8.
        Explanation answer = proven(
                solve(of("parameter p = 1 from 0.25 to 4; variable x; cost a: p * x; cost b: 1 / (p * x)")),
                4.25,
                1e-6);

        assertThat(robustness(answer).situations())
                .extracting(Situation::name)
                .containsExactlyInAnyOrder("p low", "p high");
    }

    @Test
    void sumsThatShareOnlyAPriceAreAtTheirWorstOneByOne() {
        Explanation answer = solve(of(
                "parameter price = 1 +- 50 %; parameter p = 1 from 0.5 to 2 for i in 1..60; variable x for i in 1..60;"
                        + "minimize price * sum(p[i] * x[i] + i^2 / (p[i] * x[i]) for i in 1..60)"));

        // Each addend is least at x = i, where either end gives 2.5 i.
        proven(answer, 1.5 * 2.5 * 60 * 61 / 2, 1e-6);
        assertThat(answer.model().program().termCount()).isLessThan(600);
    }

    @Test
    void aCommonFactorOfBothSidesDoesNotStopTheProof() {
        proven(
                solve(
                        of(
                                "parameter p = 1 +- 50 %; parameter r = 1 +- 50 %; variable x; cost c: x; require 3 * p^2 * r^3 + p^2 * r^3 / x <= x * p^2 * r^3")),
                (3 + Math.sqrt(13)) / 2,
                1e-6);
    }

    @Test
    void aMasterWithNoMinimumIsNoVerdict() {
        Explanation answer =
                proven(solve(of("parameter wind = 0 from 0 to 5; variable x; cost c: x; require wind <= x")), 5, 1e-6);

        assertThat(Status.of(robustness(answer).nominal())).isEqualTo(Status.UNBOUNDED);
        assertThat(Status.of(solve(of("parameter p = 1 +- 0.5; variable x; cost c: p / x"))))
                .isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void anAimThatIsMaximizedIsTakenAtItsLowest() {
        proven(
                solve(
                        of(
                                "parameter p = 4 +- 1; variable x, y adjustable; maximize y; require y <= p * x; require x <= 2")),
                6,
                1e-6);
    }

    @Test
    void aToleranceIsOnThePartAndALimitOnTheDrawing() {
        // The cost is worst at the small end, where it is 9.5 + 400 / 9.5. Taken by itself, the first item would be
        // worst at the other.
        Explanation answer =
                proven(solve(of("variable d to 10 +- 0.5; cost a: d; cost b: 400 / d")), 9.5 + 400 / 9.5, 1e-6);

        assertThat(valueOf(designOf(answer), "d")).isCloseTo(10, within(1e-5));
        proven(solve(of("variable d +- 10 %; cost c: d; require d >= 9")), 11, 1e-6);
        proven(solve(of("variable d in {8, 9, 10, 11} +- 0.5; cost c: d; require d >= 9")), 10.5, 1e-6);
    }

    @Test
    void anAdjustableVariableKeepsAnEquality() {
        // With v = q / a the worst cost is a + 27 / a², and the nominal point is run at v = 2 / a.
        Explanation answer = proven(
                solve(of("parameter q = 2 +- 1; variable a, v adjustable; cost c: a + 3 * v^2; require q == a * v")),
                1.5 * Math.cbrt(54),
                1e-6);

        assertThat(valueOf(designOf(answer), "v")).isCloseTo(2 / Math.cbrt(54), withinPercentage(0.1));
    }

    @Test
    void anAdjustableBlockIsSearchedInsideARangeToo() {
        proven(
                solve(
                        of(
                                "parameter q = 1 from 0.5 to 5; variable x, y adjustable; cost c: x; require q * (6 - q) <= y; require y <= x")),
                9,
                1e-6);
    }

    @Test
    void tooManyCornersEndStoppedAndNotOptimal() {
        Explanation answer = solve(of("parameter p = 1 from 0.5 to 3 for i in 1..17; variable x, y adjustable;"
                + "cost c: x + 1 / x + y; require sum(p[i] + 1 / p[i] for i in 1..17) <= y"));

        assertThat(Status.of(answer)).isEqualTo(Status.STOPPED);
        assertThat(answer.cost().orElseThrow()).isCloseTo(2 + 17 * (3 + 1 / 3.0), withinPercentage(1e-4));
        assertThat(answer.warnings()).extracting(Warning::code).contains("not-proven");
    }

    @Test
    void signomialsAndChoicesTakeRanges() {
        file("pipes.csv", "name,bore,price,rating\nA,1,2,10\nB,2,3,10\nC,2,4,16\nD,3,9,16\n");
        Model pipes =
                of("table pipes = \"pipes.csv\"; parameter q = 3 +- 1; parameter p = 9 +- 2; variable size in pipes;"
                        + "cost c: size.price + q / size.bore; require size.rating >= p");
        Explanation answer = proven(solve(pipes, Options.defaults().withRunnersUp(true)), 6, 1e-6);

        assertThat(answer.facts()
                        .get(RunnersUp.class)
                        .orElseThrow()
                        .all()
                        .get(0)
                        .cost()
                        .orElseThrow())
                .isCloseTo(9 + 4 / 3.0, within(1e-5));
        Explanation signomial = solve(
                of(
                        "allow signomials; parameter q = 3 +- 1; variable a to 9, b to 9; cost c: a^2 + b^2; require q <= a + b"));
        assertThat(Status.of(signomial)).isIn(Status.LOCAL, Status.OPTIMAL);
        assertThat(signomial.cost().orElseThrow()).isCloseTo(8, within(1e-4));
    }

    static Stream<Arguments> means() {
        return Stream.of(
                Arguments.of("parameter p = 2 lognormal 0.5; cost c: x + p^2 / x", 4 * Math.exp(0.25), 1e-6),
                Arguments.of(
                        "parameter p = 1 uniform from 1 to 4; cost c: x + 1 / (p * x)",
                        2 * Math.sqrt(Math.log(4) / 3),
                        1e-6),
                Arguments.of("parameter p = 1 uniform from -1 to 3; cost c: x + p^2 / x", 2 * Math.sqrt(7 / 3.0), 1e-6),
                Arguments.of(
                        "parameter p = 1 uniform from 0 to 6; cost c: x + p * (6 - p) / x", 2 * Math.sqrt(6), 1e-6),
                Arguments.of(
                        "parameter p = 20 uniform from 10 to 40; cost c: x + 30 / ((70 - p) * x)",
                        2 * Math.sqrt(Math.log(2)),
                        2e-5),
                // At its best y the cost is x + 2 √p / x, whose mean no power of p in the model gives.
                Arguments.of(
                        "parameter p = 1 lognormal 0.8; variable y adjustable; cost c: x + (p * y + 1 / y) / x",
                        2 * Math.sqrt(2 * Math.exp(0.08)),
                        2e-5),
                Arguments.of(
                        "parameter p = 1 lognormal 0.8; parameter q = 2 uniform from 1 to 4; variable y adjustable; cost c: x + (p * y + q / y) / x",
                        2 * Math.sqrt(2 * Math.exp(0.08) * 14 / 9),
                        2e-5));
    }

    @ParameterizedTest
    @MethodSource("means")
    void aMeanIsExactOrBracketed(String lines, double cost, double share) {
        Explanation answer = proven(solve(of("variable x; " + lines)), cost, share);

        assertThat(answer.bound().orElseThrow()).isBetween(cost * (1 - 2e-4), cost * (1 + 1e-9));
    }

    @Test
    void aMeanThatIsNotConvexHasNoBound() {
        Explanation answer = solve(of("parameter p = 1 uniform from 0 to 3; variable x; cost c: x + (1 + sin(p)) / x"));

        assertThat(Status.of(answer)).isEqualTo(Status.STOPPED);
        assertThat(answer.bound()).isEmpty();
        assertThat(answer.cost().orElseThrow())
                .isCloseTo(2 * Math.sqrt(1 + (1 - Math.cos(3)) / 3), withinPercentage(0.01));
    }

    @Test
    void theAnswerPricesTheSafety() {
        Explanation answer = proven(solve(of(CHANNEL)), 2.5 / 3, 1e-6);
        Robustness facts = robustness(answer);

        assertThat(facts.nominal().cost().orElseThrow()).isCloseTo(2 / 3.0, within(1e-5));
        assertThat(facts.ranges().get(0).worthOfHalving().orElseThrow()).isCloseTo(0.25 / 3, within(1e-5));
        assertThat(facts.situations()).singleElement().satisfies(point -> {
            assertThat(point.parameters()).containsExactly(given("q", 2.5));
            assertThat(point.binding()).containsExactly("fast");
        });
        assertThat(answer.limits()).extracting(Explanation.Limit::name).containsExactly("fast", "slow");
        assertThat(answer.limits().get(1).slack()).isCloseTo(1 - 1 / 1.8, within(1e-5));
    }

    @Test
    void withManyRangesTheWeightsEstimateTheWorth() {
        Robustness facts = robustness(
                solve(
                        of(
                                "parameter p = 1 +- 10 % for i in 1..200; variable x for i in 1..200; cost c: sum(x); require p[i] <= x[i] for i in 1..200")));

        assertThat(facts.ranges()).allSatisfy(range -> {
            assertThat(range.isEstimate()).isTrue();
            assertThat(range.worthOfHalving().orElseThrow()).isCloseTo(0.05, within(1e-4));
        });
    }

    @Test
    void rangesThatNoDesignMeetsMustShrink() {
        Explanation answer = solve(of(CHANNEL.replace("25 %", "80 %")));

        assertThat(Status.of(answer)).isEqualTo(Status.INFEASIBLE);
        // (1 + s) / (1 − s) = 3 at s = 0.5, which is 0.625 of 80%.
        assertThat(robustness(answer).shrinkTo().orElseThrow()).isBetween(0.624, 0.625);
        assertThat(robustness(answer).situations())
                .extracting(Situation::name)
                .containsExactlyInAnyOrder("q low", "q high");
    }

    @Test
    void aVariableThatOnlyFollowsIsPointedOut() {
        String lines =
                "parameter p = 1 from 0.5 to 2; variable size, load; cost c: size; require p <= load; require load / p <= size";

        assertThat(proven(solve(of(lines)), 4, 1e-6).warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("adjustable");
            assertThat(warning.message()).endsWith("load would save 75.0%");
        });
        assertThat(proven(solve(of(lines.replace("size, load", "size, load adjustable"))), 1, 1e-6)
                        .warnings())
                .isEmpty();
    }

    @Test
    void settingAValueMovesAPlusOrMinusAndNotTheEnds() {
        Model model =
                of("parameter p = 10 +- 2; parameter q = 3 from 1 to 5; variable x; cost c: x; require p + q <= x");

        proven(solve(model.with(List.of(given("p", 20), given("q", 4)))), 27, 1e-6);
        assertThat(proven(solve(model.with(List.of(given("q", 9)))), 17, 1e-6).warnings())
                .extracting(Warning::code)
                .containsExactly("outside-range");
        proven(solve(DetailedModel.of(model).uncertainty().orElseThrow().nominal()), 13, 1e-6);
    }

    @Test
    void aSweepSolvesEachPointUnderItsRanges() {
        List<Double> costs = new ArrayList<>();
        studies.sweep(
                        of(CHANNEL),
                        studies.grid(List.of(new Sweep.Axis("q", 2.4, 4.8, 2, false, ""))),
                        Options.defaults(),
                        point -> costs.add(point.answer().orElseThrow().cost().orElseThrow()))
                .done()
                .join();

        assertThat(costs)
                .usingElementComparator((one, other) -> Math.abs(one - other) < 1e-5 ? 0 : 1)
                .containsExactly(1.0, 2.0);
    }

    @Test
    void theNominalProgramAloneGivesNoAnswer() {
        Model model = of(CHANNEL);

        assertThat(solver.explain(model, solver.solve(model.program()).result().join())
                        .result()
                        .outcome())
                .isInstanceOfSatisfying(
                        Outcome.Failed.class,
                        failed -> assertThat(failed.reason()).contains("ModelSolve"));
    }

    @Test
    void aModelInJavaTakesTheSame() {
        ModelBuilder builder = new ModelBuilder("rod");
        Expression load = builder.parameter("load", 10, "kN");
        Unknown area = builder.variable("area", "mm^2");
        builder.vary(load, Spread.percent(20)).vary(area, Spread.plusOrMinus(Expression.of(5)));
        builder.require("holds", load.atMost(area.times(Expression.of(100, "MPa"))));
        builder.cases(List.of(
                new Case("light", 3, List.of()), new Case("heavy", 1, List.of(new Quantity("load", 20_000, "N")))));

        proven(solve(builder.minimize(area).designFor(Criterion.WORST).build()), 240 + 5 + 5, 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameter t = 20 [°C] +- 10 %                                      | a share of 't'
            parameter p = 5 from 6 to 9                                        | must lie within its range
            parameter p = 5 +- -1                                              | not negative
            parameter p = 5 [m] +- 1 [s]                                       | cannot be the range of
            parameter p = 5 +- x                                               | but no variable
            parameter p = 5 from 3                                             | two ends
            parameter p = 5 normal 0.2                                         | the distributions are
            parameter p = 5 +- 1 lognormal 0.2                                 | not both
            parameter p = {1 +- 0.1, 2}                                        | the whole list
            let p = 5 ± 1                                                      | the whole value of a parameter
            parameter p = 5 +- 1; require same: p == x                         | the equality 'same'
            parameter n = 3 +- 1; require x <= i + 1 for i in 1..n             | 'n' is in a count
            parameter gust = 5 lognormal 0.2; require gust <= x                | 'gust' is lognormal
            parameter p = 5 lognormal 0.2; cost d: p * x; design for worst cost | there is no worst cost
            parameter p = 5 +- 1; variable on integer adjustable; require p <= on | 'on' is discrete
            variable y adjustable +- 1                                         | can have no tolerance
            parameter p = 5 +- 1; variable y from p step 1                     | the step and the limits of 'y'
            parameter p = 5 from -1 to 6; variable y from p adjustable         | the lower limit of 'y'
            parameter a = 1 from 0 to b; parameter b = 2 from a to 3           | in turn
            parameter n = 2 +- 0.5; require (2 [m])^n / 1 [m^2] <= x           | decides a unit
            parameter p = 1 from 0 to 2; require 1 / p <= x                    | for p low
            parameter a = 1 lognormal 0.1; parameter b = a uniform from 0 to 3 * a | independent
            design for best cost                                               | design for worst cost
            """)
    void whatCannotBeDoneIsRefusedByName(String lines, String cause) {
        assertThatThrownBy(() -> solve(of(lines + "; variable x; cost c: x + 1 / x")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void soAreAMeanToMaximizeAnOutsideFunctionAndATradeoff() {
        Model outside = of(
                "parameter p = 1 +- 0.5; variable x; function f(a from 0.1 to 10) from outside; cost c: f(p * x) + 1 / x");

        assertThatThrownBy(() -> solve(of("parameter p = 1 lognormal 0.1; variable x to 3; maximize p * x")))
                .hasMessageContaining("the mean of an aim that is maximized");
        assertThatThrownBy(() -> solve(outside, Options.defaults().withFunction("f", inputs -> Reply.of(inputs[0]))))
                .hasMessageContaining("the outside function 'f'");
        assertThatThrownBy(() -> studies.tradeoff(of(CHANNEL), new Aim("a", true), 5, Options.defaults())
                        .await())
                .hasMessageContaining("--nominal");
    }

    @Test
    void elsewherePlusMinusStillSubtractsAndSaysSo() {
        Explanation answer = proven(
                solve(of("let p = 5 +- 1; parameter q = (3 +- 1); variable x; cost c: x; require p * q <= x")),
                8,
                1e-5);

        assertThat(answer.warnings()).extracting(Warning::code).containsExactly("plus-minus", "plus-minus");
    }
}
