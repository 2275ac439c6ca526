package dev.posy.solver.signomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.output.Status;
import dev.posy.fixtures.Examples;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ModelsTest extends SignomialFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variable x from 1, y from 1;minimize 2 * sqrt(x) + 3 * sqrt(y);require x + y >= 10 | 9
            variable x, y;minimize x^2 + y^2;require x + y >= 4 | 8
            variable x, y;maximize x * y;require x + y == 4 | 4
            variable x from 1, y from 1;minimize x * y;require 4 == x + y | 3
            variable x, y to 3;minimize x;require x^2 + y == y^2 + 2 | 1.3228756555
            variable x to 10;minimize x^2 - 4 * x | -4
            variable x to 10;minimize x^2 - 4 * x + 7 | 3
            variable x to 10;maximize 4 * x - x^2 - 7 | -3
            variable x to 10;maximize 4 * x - x^2 | 4
            variable x to 2, y to 3;maximize x + y | 5
            variable x from 1 to 5;minimize (x - 3)^3 | -8
            variable x from 0.1 to 10;minimize (x^2 + 3) / (x + 1) | 2
            variable x to 9;minimize 3 + sqrt(x - 2) + x | 5
            variable x [m] from 1, y [cm] from 100;minimize x + 2 * y;require x + y >= 5 [m] | 6
            variable x from 1 for i in 1..4;minimize sum(i * x[i]^0.5 for i in 1..4);require sum(x) >= 12 | 12
            variable x in {1, 2, 4}, y from 1;minimize x + 1.5 * y;require x + y >= 4.2 | 5.3
            variable n integer to 9;minimize n^2 - 5.2 * n | -6.6
            variable x, y from 0.1;minimize exp(x) + exp(y);require x + y >= 2 | 5.4365636569
            variable x from 1, y from 1;minimize max(x, 2 * y);require x + y >= 6 | 4
            """)
    void findsAndProvesItsClosedForm(String text, double objective) throws IOException {
        Explanation local = solve(read(text), Options.defaults());
        assertThat(Status.of(local)).isIn(Status.LOCAL, Status.OPTIMAL);
        assertThat(costOf(local)).isCloseTo(objective, withinPercentage(text.contains("sqrt(x - 2)") ? 0.02 : 2e-4));
        Explanation proof = solve(read(text), GLOBAL);
        assertThat(Status.of(proof)).isEqualTo(Status.OPTIMAL);
        assertThat((objective - boundOf(proof)) / Math.abs(objective) * (text.contains("maximize") ? -1 : 1))
                .isBetween(-1e-7, 1.01e-4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variable x, y;minimize x^2 + 2 * y^2;require x + y >= k",
                "variable x, y;minimize x^2 + 2 * y^2;require x + k * y == 5",
                "variable x, y;minimize 1 / (x * y);require x + k * y == 5",
                "variable x, y from 0.5;minimize x + y^3;require x^2 + 1 == k * x + y",
                "variable x to 10;minimize x^2 - k * x",
                "variable x to 10;minimize x^2 - k * x + 9",
                "variable x to 10;maximize k * x - x^2",
                "variable x to 10;maximize k * x - x^2 - 9",
                "variable x to 10;minimize x^2 - 6 * x^(k / 4)"
            })
    void aSensitivityIsTheSlopeOfTheOptimum(String text) throws IOException {
        Model model = read("parameter k = 3;" + text);
        double[] ends = Stream.of(3 * 0.99, 3 / 0.99)
                .mapToDouble(k -> costOf(solve(model.with(List.of(new Quantity("k", k, ""))), Options.defaults())))
                .toArray();
        assertThat(solve(model, Options.defaults()).drivers().get(0).sensitivity())
                .isCloseTo(Math.log(ends[0] / ends[1]) / Math.log(0.99 * 0.99), within(3e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize x - y",
                "minimize x;require x + y >= 4",
                "minimize x;require x + y == 4",
                "minimize x / (x + y)"
            })
    void withoutItsLineASignomialIsRefusedAndTheLineIsNamed(String text) {
        assertThatThrownBy(() -> readAsWritten("variable x, y;" + text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("allow signomials");
    }

    @Test
    void aModelThatOnlyAllowsThemStaysGeometric() throws IOException {
        assertThat(read("variable allow, signomials;minimize allow + signomials;require allow * signomials >= 4")
                        .program()
                        .isGeometric())
                .isTrue();
    }

    @Test
    void noDesignIsCalledInfeasibleOnlyWithAProof() throws IOException {
        Explanation tooSmall = solve(
                read("parameter need = 9;variable x to 2, y to 3;minimize x;require enough: x + y >= need"),
                Options.defaults());
        assertThat(Status.of(tooSmall)).isEqualTo(Status.INFEASIBLE);
        assertThat(tooSmall.conflict()).extracting(Explanation.Party::name).contains("enough");
        assertThat(tooSmall.remedies())
                .singleElement()
                .satisfies(remedy -> assertThat(remedy.value()).isBetween(4.98, 5.0));
        Explanation cutShort = solve(
                read("variable x to 2, y to 3;minimize x;require x + y >= 9"),
                Options.defaults().withMaxRounds(2));
        assertThat(Status.of(cutShort)).isEqualTo(Status.STOPPED);
    }

    /** Each stage's cost, f (1 − 0.97 r) + r² k/f, is least at f = r √(k/(1 − 0.97 r)), and then at an end of r's range. */
    @Test
    void termsThatNearlyCancelAreProvenInFewNodes() throws IOException {
        Explanation answer = solve(
                read("variable f from 1 to 1000 for i in 1..5;variable r from 0.5 to 0.98 for i in 1..5;"
                        + "minimize sum(f[i] - 0.97 * r[i] * f[i] + 100 * i * r[i]^2 / f[i] for i in 1..5)"),
                GLOBAL.withMaxRounds(200));
        double least = IntStream.rangeClosed(1, 5)
                .mapToDouble(i -> 2 * 0.98 * Math.sqrt(100 * i * (1 - 0.97 * 0.98)))
                .sum();

        assertThat(Status.of(answer)).isEqualTo(Status.OPTIMAL);
        assertThat(costOf(answer)).isCloseTo(least, withinPercentage(1e-2));
        assertThat(boundOf(answer)).isLessThan(least * (1 + 1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variable x from 9000 to 11000;minimize sqrt((x - 10000)^2 + 4) + x / 10000 | 2.99999
            variable x from 900 to 1100;minimize 5 + sqrt((x - 1000)^2 + 1) + x / 2000 | 6.49999
            variable x from 0.1 to 5;minimize x + 20 * ((x - 3)^2)^0.25                | 3
            variable x from 0.1 to 5;minimize x + 2 * sqrt((x - 3)^2)                  | 3
            """)
    void termsThatCancelNeverGiveACostBelowTheTrueOne(String text, double least) throws IOException {
        Explanation answer = solve(read(text), Options.defaults());
        double written = answer.costByItem().stream()
                .mapToDouble(Explanation.Share::value)
                .sum();
        assertThat(costOf(answer))
                .isGreaterThanOrEqualTo(least * (1 - 1e-7))
                .isCloseTo(written, withinPercentage(0.01));
    }

    @Test
    void aDesignThatMissesAConstraintAsWrittenIsNoAnswer() throws IOException {
        String text = "variable x from 9000 to 11000;minimize x;require near: (x - 10000)^2 + 4 <= 3.9";
        Explanation answer = solve(read(text), Options.defaults());
        assertThat(Status.of(answer)).isEqualTo(Status.FAILED);
        assertThat(answer.result().outcome().best()).isEmpty();
        assertThat(solve(readAsWritten(text), Options.defaults()).result().outcome())
                .isInstanceOfSatisfying(
                        Outcome.Failed.class,
                        failed -> assertThat(failed.reason()).contains("as written, 'near' has 4"));
    }

    @Test
    void aCostThatKeepsFallingNamesItsVariable() throws IOException {
        Explanation answer = solve(read("variable x, y;minimize y - x;require x * y >= 1"), Options.defaults());
        assertThat(((Outcome.Failed) answer.result().outcome()).reason()).contains("x grows");
        assertThat(Status.of(answer)).isEqualTo(Status.FAILED);
    }

    @Test
    void anOptimumOfZeroGetsABoundAndEnds() throws IOException {
        Explanation answer = solve(read("variable x from 0.5 to 5;minimize (x - 2)^2"), GLOBAL);
        assertThat(Status.of(answer)).isEqualTo(Status.LOCAL);
        assertThat(costOf(answer)).isCloseTo(0, within(1e-6));
        assertThat(boundOf(answer)).isBetween(-1e-5, 0.0);
    }

    @Test
    void theExampleHasTwoOptimaAndTheProofChooses() throws IOException {
        Model buffer = new PosyAdapter().read(Source.of(Examples.path("buffer.posy")));
        assertThat(costOf(solve(buffer, Options.defaults().withMaxRounds(1))))
                .isCloseTo(9000 * Math.pow(5, 0.55) + 6000 * Math.pow(55, 0.7), withinPercentage(0.02));
        Explanation proof = solve(buffer, GLOBAL);
        assertThat(costOf(proof))
                .isCloseTo(9000 * Math.pow(55, 0.55) + 6000 * Math.pow(5, 0.7), withinPercentage(1e-4));
        assertThat(proof.limits())
                .filteredOn(Explanation.Limit::binding)
                .extracting(Explanation.Limit::name)
                .containsExactly("holds", "drum.min");
    }

    /** Each site has two local optima, and the sites differ in which is the better. One tree would need some 2⁴⁰ nodes. */
    @Test
    void subsystemsAreProvenOneByOne() throws IOException {
        Explanation proof = solve(read("""
            variable density
            cost cooling: 60 * density
            subsystem site for i in 1..40 {
              variable a from 1, b from 1
              require (a + b) * density >= 30 + i
              cost tanks: 3 * a^0.5 + (1 + i / 20) * b^0.7
            }"""), GLOBAL.withMaxRounds(200));
        double least = IntStream.range(0, 20_000)
                .mapToDouble(step -> 1 + step * 5e-4)
                .map(density -> 60 * density
                        + IntStream.rangeClosed(1, 40)
                                .mapToDouble(i -> {
                                    double large = (30 + i) / density - 1;
                                    return Math.min(
                                            3 * Math.sqrt(large) + 1 + i / 20.0,
                                            3 + (1 + i / 20.0) * Math.pow(large, 0.7));
                                })
                                .sum())
                .min()
                .orElseThrow();
        assertThat(Status.of(proof)).isEqualTo(Status.OPTIMAL);
        assertThat(boundOf(proof)).isBetween(least * (1 - 1e-4), least);
    }
}
