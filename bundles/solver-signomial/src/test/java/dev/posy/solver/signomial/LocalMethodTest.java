package dev.posy.solver.signomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.job.Multistarted;
import dev.posy.api.output.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The descents, on models that no brief tree proves. */
class LocalMethodTest extends SignomialFixture {
    /**
     * A staged compressor with intercoolers, in variables that are each in a unit of their own, and are declared in any order. It has
     * signomial equalities, a steep fitted law, no limits and no start.
     */
    private static String compressor(int stages, long seed, double pressure) {
        Random random = new Random(seed);
        List<String> declarations = new ArrayList<>();
        Map<String, String> scaled = new HashMap<>();
        Function<String, String> variable = name -> scaled.computeIfAbsent(name, any -> {
            declarations.add("variable " + name);
            return "(" + (seed == 0 ? 1 : Math.pow(10, random.nextDouble(-3, 3))) + " * " + name + ")";
        });
        StringBuilder text = new StringBuilder();
        for (int s = 0; s < stages; s++) {
            String inlet = s == 0 ? "300" : variable.apply("cooled" + (s - 1));
            text.append(String.format(
                    Locale.ROOT,
                    "require %2$s == %1$s + %3$s;require %2$s >= %1$s * %4$s^0.35;require %4$s >= 1;require %5$s + %6$s == %2$s;"
                            + "require %7$s + 290 <= %5$s;require %8$s >= 0.3 + 0.02 * (%4$s / 2)^40;"
                            + "cost stage%9$d: %3$s * (1 + %8$s) + %10$s * (%6$s / %7$s)^0.6;",
                    inlet,
                    variable.apply("hot" + s),
                    variable.apply("rise" + s),
                    variable.apply("ratio" + s),
                    variable.apply("cooled" + s),
                    variable.apply("drop" + s),
                    variable.apply("approach" + s),
                    variable.apply("loss" + s),
                    s,
                    1 + 0.1 * s));
        }
        text.append("require outlet: " + variable.apply("cooled" + (stages - 1)) + " <= 320;require duty: ")
                .append(IntStream.range(0, stages)
                        .mapToObj(s -> variable.apply("ratio" + s))
                        .collect(Collectors.joining(" * ")));
        Collections.shuffle(declarations, random);
        return "parameter pressure = " + pressure + ";" + String.join(";", declarations) + ";" + text + " >= pressure";
    }

    private Explanation solve(String text) throws IOException {
        return solve(read(text), Options.defaults());
    }

    @Test
    void neitherUnitsNorOrderChangeTheCost() throws IOException {
        Explanation plain = solve(compressor(12, 0, 2000));
        assertThat(Status.of(plain)).isEqualTo(Status.LOCAL);

        for (int seed = 1; seed <= 5; seed++) {
            Explanation other = solve(compressor(12, seed, 2000));
            assertThat(Status.of(other)).isEqualTo(Status.LOCAL);
            assertThat(costOf(other)).isCloseTo(costOf(plain), withinPercentage(1e-3));
        }
    }

    @Test
    void aSensitivityAgreesWithDifferences() throws IOException {
        double slope =
                Math.log(costOf(solve(compressor(12, 1, 2000 * 1.01))) / costOf(solve(compressor(12, 1, 2000 / 1.01))))
                        / Math.log(1.01 * 1.01);

        assertThat(solve(compressor(12, 1, 2000)).drivers().get(0).sensitivity())
                .isCloseTo(slope, withinPercentage(0.1));
    }

    @Test
    void theThreadsChangeNoBit() throws IOException {
        Model model = read(compressor(12, 2, 2000));
        Explanation one = solve(model, Options.defaults().withThreads(1));
        Explanation three = solve(model, Options.defaults().withThreads(3));

        assertThat(three.result().rounds()).isEqualTo(one.result().rounds());
        assertThat(three.result().outcome().best().orElseThrow().logs())
                .isEqualTo(one.result().outcome().best().orElseThrow().logs());
    }

    /** Each tank alone is a local optimum. Equal shares are the saddle between the two that cost the same. */
    private static final String TANKS =
            "variable a from 1 to 50, b from 1 to 50, c from 1 to 50;minimize a^0.5 + b^0.5 + 1.1 * c^0.5;require a + b + c >= 38";

    @Test
    void theAnswerCountsItsStartsAndTheirDistinctOptima() throws IOException {
        Explanation answer = solve(TANKS);
        Multistarted made = answer.facts().get(Multistarted.class).orElseThrow();

        assertThat(costOf(answer)).isCloseTo(8.1, within(1e-5));
        assertThat(made.optima()).isEqualTo(2);
        assertThat(made.starts())
                .isGreaterThan(solve("variable x, y;minimize x^2 + y^2;require x + y >= 4")
                        .facts()
                        .get(Multistarted.class)
                        .orElseThrow()
                        .starts());
    }

    @Test
    void theFirstDescentStaysInTheValleyOfAGivenStart() throws IOException {
        Options first = Options.defaults().withMaxRounds(1);
        Explanation given = solve(read(TANKS), first.withStart(Map.of(0, 2.0, 1, 2.0, 2, 40.0)));
        Explanation again = solve(read(TANKS.replace("38", "51")), first.withWarmStart(given.result()));

        assertThat(costOf(given)).isCloseTo(2 + 1.1 * 6, within(1e-5));
        assertThat(costOf(again)).isCloseTo(2 + 1.1 * 7, within(1e-5));
    }

    @Test
    void withNoDesignItNamesWhatStaysViolatedAndClaimsNothing() throws IOException {
        Explanation answer =
                solve(compressor(12, 0, 2000) + ";variable p, q;require p^2 + q^2 <= 8;require cannot: p + q >= 6");

        assertThat(answer.result().outcome())
                .isInstanceOfSatisfying(
                        Outcome.Failed.class,
                        failed -> assertThat(failed.reason())
                                .contains("though there may be one", "misses cannot by 50%;"));
    }

    @Test
    void aPriceAboveTheFirstPenaltyIsPaid() throws IOException {
        Explanation answer = solve(
                read("variable x, y to 1;minimize x;require x + y >= 1.00001"),
                Options.defaults().withMaxRounds(1));

        assertThat(costOf(answer)).isCloseTo(1e-5, withinPercentage(0.1));
    }

    /** Sixty tanks, each from a catalogue, with a sump that takes the rest of its volume. */
    @Test
    void choicesAreTheBestUnderTheTangents() throws IOException {
        Explanation answer =
                solve("subsystem site for i in 1..60 {;variable tank in {4, 9, 16, 25, 36, 49, 64}, sump from 1;"
                        + "cost all: 0.5 * tank + 0.1 * sump^2;require tank + sump >= 5 + i;}");
        double least = IntStream.rangeClosed(1, 60)
                .mapToDouble(i -> IntStream.rangeClosed(2, 8)
                        .mapToDouble(n -> 0.5 * n * n + 0.1 * Math.pow(Math.max(1, 5 + i - n * n), 2))
                        .min()
                        .orElseThrow())
                .sum();

        assertThat(Status.of(answer)).isIn(Status.LOCAL, Status.OPTIMAL);
        assertThat(costOf(answer)).isBetween(least * (1 - 1e-6), least * 1.01);
    }
}
