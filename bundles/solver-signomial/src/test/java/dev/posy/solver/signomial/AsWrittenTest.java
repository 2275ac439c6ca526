package dev.posy.solver.signomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.output.Status;
import dev.posy.api.solve.ModelSolve;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers are those of the model as written, or else say where they are not. */
class AsWrittenTest extends SignomialFixture {
    private Explanation answer(Model model) {
        return ModelSolve.start(() -> Optional.of(service), model, GLOBAL).await();
    }

    private Explanation answer(String text) throws IOException {
        return answer(readAsWritten(text.replace("S;", "allow signomials;")));
    }

    private static List<String> doubts(Explanation answer) {
        return answer.warnings().stream()
                .map(Warning::code)
                .filter(code -> !code.startsWith("not-"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S;variable x from 0.1 to 6;minimize 7 + max(x - 5, 1 - x)                               | 5
            S;variable x;minimize 7 + max(x - 5, 1 - x)                                             | 5
            S;variable x from 1 to 6;maximize min(x - 6, 1 - x)                                     | -2.5
            S;variable x from 1 to 6;maximize min(x - 5, 3 * x - 9)^2                               | 36
            S;variable x from 0.2 to 6;minimize x;require min(x - 4, 3 * x - 5)^3 >= -8             | 2
            S;variable x from 0.5 to 6;maximize x;require (x - 1) * min(4 - x, 7 - 2 * x) >= 0      | 3.5
            S;variable x from 0.5 to 6;minimize x;require max(x - 4, 0) + 1 >= 1 / x                | 1
            S;variable x from 1 to 9;minimize x + 3 * sqrt(x - 4)                                   | 4
            S;variable x from 1 to 6;maximize 1 - x - 4 / x                                         | -3
            variable x to 9;maximize x;require (4 - x)^5 >= 0                                       | 4
            variable x to 9;maximize x;require (4 - x)^3 >= -8                                      | 6
            variable x to 9;maximize x;require (x - 4)^3 <= 0                                       | 4
            variable x to 9;maximize x;require sqrt(4 - x)^2 >= -1                                  | 4
            variable x to 9;maximize x;require x * log(7 - x) >= 0                                  | 6
            variable x to 9;maximize x;require 0 * sqrt(4 - x) <= 1                                 | 9
            variable x to 9;maximize x;require max(x - 6, x / 2 - 4) + 2 <= 0                       | 4
            variable x to 9;maximize x;require max(x - 3, 0) + max(x - 5, 0) <= 0                   | 3
            variable x, a, b;minimize x + a + 1 / a + b + 1 / b;require x * a + x * b >= 3 * (a + b) | 7
            variable x from 1 to 2;minimize x;require 1 / (x - 3) >= -0.8                           | 1
            variable x to 0.9;minimize 1 / (1 - x) + 1 / x                                          | 4
            variable a to 5, b from 1;minimize 8 / (a - b);require b + 0.5 <= a                     | 2
            variable a to 2, b from 1;minimize 30 / (a^4 - b^4);require (a - b) / 2 >= 0.1 | 2
            variable n from 2;maximize n;require (150 - 2 * n) / (n - 1) >= 4 | 25.66667
            variable d [m];minimize d;require sqrt(pi * d * 4 [1/(m*s^2)]) / (2 * pi) >= 1 [Hz] | 3.14159
            variable m integer from 0, n integer from 0;minimize n + m;require n * 40 >= 100;require m >= n | 6
            variable x from -1, y from -1;minimize x + y;require 2 * y >= 3;require x >= y | 3
            variable x from 0 to 10, y to 9;maximize x * y;require x * y <= 4 * x | 40
            variable a from 0, b from 0 to 2;minimize 1 / a;require a <= b / 2 | 1
            variable n integer from 0 to 9;minimize n;require 3 * n >= 7                            | 3
            variable n integer from 0 to 9;minimize n + 9 / n                                       | 6
            variable x from -3 to 9;minimize x + 4 / sqrt(x);require x >= 4                         | 6
            variable x from 0 to 9;maximize x;require x^2 <= 4 * x                                  | 4
            variable n integer from 0 to 5;minimize 4 + n | 4
            variable a integer from 0, b integer from 0;minimize 1 + a + b;require b >= 1 | 2
            S;variable x from -1 to 5;minimize (x + 0.5)^2 + 1 | 1
            variable x from 0, y from 2;minimize x + y + 1;require x * y <= x | 3
            variable x from 0, y from 0;minimize 1 + x + y;require x >= 2 * y;require y >= x | 1
            variable x from 0, z from 0;minimize 1 + x + z;require x + z <= 0 | 1
            variable x from 0, y from 1;minimize x + y;require y * x >= max(5 * x, x^2) | 1
            variable x from 0 to 5;minimize x | 0
            """)
    void theOptimumIsProvenWithNoWarning(String text, double best) throws IOException {
        Explanation answer = answer(text);
        assertThat(Status.of(answer)).isEqualTo(Status.OPTIMAL);
        assertThat(answer.cost().orElseThrow()).isCloseTo(best, within(3e-4 * Math.abs(best)));
        assertThat(doubts(answer)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variable x from 1 to 5;minimize x + 1 / (3 - x)                                             | positive-difference
            variable x from 2 to 7;maximize min(x - 5, 2 * x - 5)^2                                     | positive-difference
            variable x from 0.1 to 5, y to 2;maximize y * log(x)^2                                      | positive-log
            variable n integer to 3, a from 10, b;require a + b <= 10 * n;minimize 900 * n + 10 / b^0.2 | no-room
            variable x from 1;minimize x;let angle = log(0.5 - x)                                       | no-value
            variable d [m];minimize d;require sqrt(pi * d * 4 [1/(m*s^2)]) >= 1 [Hz] | revolutions
            variable d [m];minimize d;let w [1/s] = pi^2 * sqrt(4 [m/s^2] / (pi * d))^-1 / 1 [s^2];require w >= 1 [Hz] | revolutions
            variable n integer to 9, y from 1 to 9;minimize n + y;require sqrt(n - 1) * (y - 5) >= 0 | positive-difference
            variable x from 1 to 9, y from 1 to 9;minimize x + y;require sqrt(x - 3) * (y - 5) == 0 | positive-difference
            variable k [N/m];minimize k;require sqrt(k / 5 [kg]) >= 3 [Hz]                              | revolutions
            """)
    void whatCouldHideABetterDesignOrAnotherMeaningIsTold(String text, String code) throws IOException {
        assertThat(doubts(answer(text))).containsExactly(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variable x from 1 to 6;maximize 1 - x - 4 / x                                  | allow signomials
            variable x;maximize min(-1 - x, x) | allow signomials
            variable x from 2 to 5;minimize x;require min(x - 3, 2) <= 0 | there may be others
            variable x, y;maximize 9 - x - y;require x * y >= 25                           | allow signomials
            variable x from 1 to 5;minimize x;require 1 / (3 - x) <= 0.4                   | there may be others
            variable x from 1 to 5;let q = 1 / (3 - x);minimize x + q;require -0.4 * q >= 0.2 | there may be others
            variable x from 1 to 5;minimize x;require 1 / (3 - x) <= 0 | there may be others
            variable x from 1, y to 3;minimize x + y;require sqrt(x - 3) * (y - 5) >= 0 | there may be others
            variable x from 1 to 5;maximize x;require exp(max(x - 3, 0)) - 1 <= 0 | exactly zero
            variable x from 1;minimize x * (85.6 - 65.4 - 20.2) / log((60.5 - 40.3) / 20.2) | divides by zero
            """)
    void whatCannotBeAnsweredAsWrittenIsRefusedByItsCause(String text, String cause) {
        assertThatThrownBy(() -> answer(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variable x from 5 to 3;maximize 4 - x",
                "variable x to 4, n integer from 2.2 to 2.8;maximize 9 - x - n",
                "variable x from 1 to 5, y from 2 to 1;minimize x + y;require 1 / (3 - x) <= 0.4"
            })
    void aModelThatHasNoDesignAtAllIsStillInfeasible(String text) throws IOException {
        assertThat(Status.of(answer(text))).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aJobWithNoJudgeIsStillNotCalledInfeasible() throws IOException {
        Model model = readAsWritten("variable x from 1 to 6;maximize 1 - x - 4 / x");
        assertThat(Status.of(solve(model, Options.defaults()))).isEqualTo(Status.FAILED);
    }

    @Test
    void eachConstraintIsListedOnceWithItsOwnSlack() throws IOException {
        Explanation answer = answer("variable d from 10;minimize d;require worst: max(30 / d, 20 / d) <= 10;"
                + "require norm: sqrt(9 + (40 / d)^2) <= 20;require idle: d >= 0");
        assertThat(answer.limits())
                .extracting(Explanation.Limit::name)
                .containsExactly("d.min", "worst", "norm", "idle");
        assertThat(answer.limits().stream()
                        .mapToDouble(Explanation.Limit::slack)
                        .toArray())
                .containsExactly(new double[] {0, 0.7, 0.75, 1}, within(1e-5));
    }

    @Test
    void thePriceOfAMaximumIsThatOfAllItsParts() throws IOException {
        Explanation answer = answer("variable a, b;minimize a * b;require both: max(2 / a, 3 / b) <= 1");
        assertThat(answer.limits())
                .singleElement()
                .satisfies(limit -> assertThat(limit.price()).isCloseTo(2, within(1e-5)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameter p = %s;variable x from 1 to p;minimize x + 1 / (3 - x)                            | 2    | 5
            parameter p = %s;variable w [W];minimize w;require w >= p * 60 [rpm] * 2 [N*m]              | 3.1  | 3.1415927
            parameter p = %s;variable n integer from p to 5;minimize n + 1                              | 1    | 0
            parameter p = %s;variable x from 1;minimize x * (p - 0.1 - 0.2) / log(p / 0.1 / 3)          | 0.5  | 0.3
            parameter p = %s;variable x, y;minimize x + y + 1 / y;require x * (1 + p * y) >= 2 + 2 * y  | 2    | 1
            """)
    void settingAParameterGivesWhatEditingTheFileGives(String text, double first, double second) throws IOException {
        Model before = readAsWritten("allow signomials;" + text.formatted(first));
        assertThat(outcomeOf(() -> before.with(List.of(new Quantity("p", second, "")))))
                .isEqualTo(outcomeOf(() -> readAsWritten("allow signomials;" + text.formatted(second))))
                .isNotEqualTo(outcomeOf(() -> before));
    }

    private interface Reading {
        Model get() throws IOException;
    }

    private String outcomeOf(Reading reading) throws IOException {
        try {
            Explanation answer = answer(reading.get());
            return String.format(Locale.ROOT, "%.3f %s", answer.cost().orElseThrow(), doubts(answer));
        } catch (InputException refused) {
            return refused.faults().get(0).cause();
        }
    }

    @Test
    void equalParametersAreNoCommonFactor() throws IOException {
        Explanation answer = answer(
                "S;parameter a = 1;parameter b = 1;variable x to 9, y from 1 to 1.001;minimize x;require x * (1 + a * y) >= 2 * (1 + b * y)");
        assertThat(answer.drivers())
                .extracting(Explanation.Driver::sensitivity)
                .allSatisfy(slope -> assertThat(Math.abs(slope)).isCloseTo(0.5, within(1e-2)));
    }

    @Test
    void aShiftKeepsTheSensitivitiesOfEqualParameters() throws IOException {
        Explanation answer = answer(
                "S;parameter a = 3;parameter b = 3;variable x from 1 to 5, y from 2 to 5;minimize 10 + x / 100 + max(x - a, y - b)");
        assertThat(answer.drivers().get(0).parameter()).isEqualTo("b");
        assertThat(answer.drivers().get(0).sensitivity()).isCloseTo(-3 / 9.01, within(1e-3));
    }

    @Test
    void aTermThatIsSwitchedOffAsksNothingHoweverDeepItLies() throws IOException {
        Explanation answer = answer("parameter p = 0;variable x from 1;let r = sqrt(x - 3);let a = x for i in 0..0;"
                + "let a = a[i-1] + p * r for i in 1..200;minimize a[200]");
        assertThat(answer.cost().orElseThrow()).isCloseTo(1, within(1e-5));
    }

    @Test
    void settingAParameterThatNothingUsesWarns() throws IOException {
        Model model = readAsWritten("parameter a = 2;parameter b = 3;parameter c = b * 2;variable x from a;minimize x");
        assertThat(doubts(answer(model.with(List.of(new Quantity("a", 4, ""))))))
                .isEmpty();
        assertThat(doubts(answer(model.with(List.of(new Quantity("b", 4, ""))))))
                .containsExactly("unused-parameter");
    }
}
