package dev.posy.solver.signomial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Result;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded models that mix whole numbers, lists, reversed sums and exp, against enumeration. -Dposy.models=1000 makes a long run. */
class MixedModelsTest extends SignomialFixture {
    private static final List<Double> SIZES = List.of(0.5, 0.8, 1.3, 2.1, 3.4);

    /** A plant of some units, each with a count n, a size s and a speed x. They share a drive z, and some plants a budget. */
    private static final class Plant {
        private final double[][] units;
        private final double drive;
        private final double budget;

        Plant(int seed) {
            Random random = new Random(seed * 7919L);
            units = Stream.generate(() -> random.doubles(5, 0.3, 2)
                            .map(a -> Math.rint(100 * a) / 100)
                            .toArray())
                    .limit(1 + seed % 4)
                    .toArray(double[][]::new);
            drive = 1 + random.nextInt(4);
            budget = seed % 3 == 0 && units.length < 4
                    ? 0.05 + units.length * (0.3 + random.nextInt(15) / 10.0)
                    : Double.POSITIVE_INFINITY;
        }

        String text() {
            StringBuilder text = new StringBuilder("variable z in {1, 1.5, 2.5};cost drive: " + drive + " * z;");
            for (int k = 0; k < units.length; k++) {
                double[] a = units[k];
                text.append(String.format(
                        Locale.ROOT,
                        "subsystem u%d {;variable n integer to 3;variable s in {0.5, 0.8, 1.3, 2.1, 3.4};variable x from 0.2 to 3;"
                                + "cost all: %s * n * s^0.7 + %s * exp(x / n) + %s / (x + s);"
                                + "require duty: n * s + z * x >= 3 * %s;require wear: x * s <= 1 + %s * n;};",
                        k,
                        a[0],
                        a[1],
                        4 * a[2],
                        a[3],
                        a[4]));
            }
            if (Double.isFinite(budget)) {
                text.append(IntStream.range(0, units.length)
                        .mapToObj(k -> "u" + k + ".n * u" + k + ".s")
                        .collect(Collectors.joining(" + ", "require room: ", " <= " + budget)));
            }
            return text.toString();
        }

        double least() {
            return DoubleStream.of(1, 1.5, 2.5)
                    .map(z -> drive * z + least(tableAt(z), 0, budget))
                    .min()
                    .orElseThrow();
        }

        /** For each unit, the room and the least cost of each choice. */
        private List<List<double[]>> tableAt(double z) {
            return Arrays.stream(units)
                    .map(a -> IntStream.rangeClosed(1, 3)
                            .boxed()
                            .flatMap(n -> SIZES.stream().map(s -> new double[] {n * s, leastOf(a, z, n, s)}))
                            .toList())
                    .toList();
        }

        private static double least(List<List<double[]>> table, int unit, double room) {
            return unit == table.size()
                    ? 0
                    : table.get(unit).stream()
                            .filter(choice -> choice[0] <= room + 1e-9)
                            .mapToDouble(choice -> choice[1] + least(table, unit + 1, room - choice[0]))
                            .min()
                            .orElse(Double.POSITIVE_INFINITY);
        }

        /** The constraints leave the speed an interval, on which a grid that has both ends is fine enough. */
        private static double leastOf(double[] a, double z, int n, double s) {
            double from = Math.max(0.2, (3 * a[3] - n * s) / z);
            double to = Math.min(3, (1 + a[4] * n) / s);
            return IntStream.rangeClosed(0, from <= to + 1e-9 ? 2000 : -1)
                    .mapToDouble(step -> from + (to - from) * step / 2000)
                    .map(x -> a[0] * n * Math.pow(s, 0.7) + a[1] * Math.exp(x / n) + 4 * a[2] / (x + s))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void agreeWithEnumeration() throws IOException {
        int infeasible = 0;
        int models = Integer.getInteger("posy.models", 48);
        for (int seed = 0; seed < models; seed++) {
            Plant plant = new Plant(seed);
            double least = plant.least();
            Outcome outcome =
                    solve(read(plant.text()), GLOBAL.withGap(1e-4)).result().outcome();

            if (Double.isInfinite(least)) {
                assertThat(outcome).as("seed %d", seed).isInstanceOf(Outcome.Infeasible.class);
                infeasible++;
            } else {
                assertThat(outcome).as("seed %d", seed).isInstanceOf(Outcome.Optimal.class);
                assertThat(outcome.best().orElseThrow().cost())
                        .as("seed %d", seed)
                        .isBetween(least * (1 - 2e-6), least * (1 + 1e-4));
                assertThat(outcome.proven().orElseThrow().value())
                        .as("seed %d", seed)
                        .isLessThan(least * (1 + 1e-7));
            }
        }
        assertThat(infeasible).isBetween(1, models / 3);
    }

    @Test
    void theAnswerIsTheSameOnAnyNumberOfThreads() throws IOException {
        for (int seed : new int[] {2, 7, 11}) {
            Model model = read(new Plant(seed).text());
            Result one = solve(model, GLOBAL.withThreads(1)).result();
            Result three = solve(model, GLOBAL.withThreads(3)).result();

            assertThat(three.rounds()).isEqualTo(one.rounds()).isGreaterThan(8);
            assertThat(three.outcome().best().orElseThrow().logs())
                    .isEqualTo(one.outcome().best().orElseThrow().logs());
            assertThat(three.outcome().proven().orElseThrow().value())
                    .isEqualTo(one.outcome().proven().orElseThrow().value());
        }
    }
}
