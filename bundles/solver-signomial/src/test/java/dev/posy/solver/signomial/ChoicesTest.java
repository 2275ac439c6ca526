package dev.posy.solver.signomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.program.Factorable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded models with rows, switches, zeros and signs, against enumeration. -Dposy.models=1000 makes a long run. */
class ChoicesTest extends SignomialFixture {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private record Pump(double price, double head, double loss, double skew) {}

    /** Without signs it is a geometric program at each choice. With them, heads add up, and an offset has either sign. */
    private record Station(List<Pump> pumps, double[] prices, double need, boolean signed) {
        static Station of(int seed, boolean signed) {
            Random random = new Random(seed * 104_729L);
            List<Pump> pumps = Stream.generate(() -> new Pump(
                            random.nextInt(12) - (signed ? 4 : 0),
                            1 + random.nextInt(8),
                            random.nextInt(5),
                            random.nextInt(7) - 3))
                    .limit(2 + seed % 6)
                    .toList();
            return new Station(
                    pumps,
                    random.doubles(6, 0.2, 4)
                            .map(price -> Math.rint(10 * price) / 10)
                            .toArray(),
                    2.5 + random.nextInt(14),
                    signed);
        }

        String table() {
            return IntStream.range(0, pumps.size())
                    .mapToObj(r -> "P" + r + "," + pumps.get(r).price + "," + pumps.get(r).head + ","
                            + pumps.get(r).loss + "," + pumps.get(r).skew)
                    .collect(Collectors.joining("\n", "name,price,head,loss,skew\n", "\n"));
        }

        String text() {
            return String.format(
                            Locale.ROOT,
                            "parameter need = %s;table pumps = \"pumps.csv\";variable pump in pumps;variable spare binary;variable spill from 0 to 2;"
                                    + "optional subsystem booster {;variable lift from 0.5 to 3;cost all: %s + %s * lift^1.5;};"
                                    + "choose drive {;subsystem belt {;let waste = 2;cost all: %s;};"
                                    + "subsystem gear {;variable ratio from 1 to 3;let waste = 1.5 / ratio;cost all: %s * ratio;};};"
                                    + "cost all: pump.price + (belt.waste + gear.waste) * pump.loss + %s * spare + %s * spill;"
                                    + "require cool: pump.loss <= 2 if not spare;"
                                    + "cost guard: 0.7 if pump.head + pump.skew > 6 or pump == \"P1\";require dry: spill <= 1 if not pump.loss >= 1;",
                            need,
                            prices[0],
                            prices[1],
                            prices[2],
                            prices[3],
                            prices[4],
                            prices[5])
                    + (signed
                            ? "allow signomials;variable offset from -2 to 2;cost aim: (offset - pump.skew)^2 + offset;"
                                    + "require reach: pump.head + booster.lift + spill >= need"
                            : "require alone: pump.head >= need if not booster.built;require boosted: pump.head * booster.lift >= need if booster.built");
        }

        double least() {
            return IntStream.range(0, pumps.size())
                    .mapToDouble(this::leastWith)
                    .min()
                    .orElseThrow();
        }

        private double leastWith(int row) {
            Pump pump = pumps.get(row);
            return pump.price
                    + Math.min(
                            2 * pump.loss + prices[2],
                            lowest(ratio -> 1.5 / ratio * pump.loss + prices[3] * ratio, 1, 3))
                    + (pump.loss <= 2 ? 0 : prices[4])
                    + (pump.head + pump.skew > 6 || row == 1 ? 0.7 : 0)
                    + (signed
                            ? added(need - pump.head, pump.loss >= 1 ? 2 : 1)
                                    + lowest(x -> Math.pow(x - pump.skew, 2) + x, -2, 2)
                            : multiplied(need / pump.head));
        }

        private double added(double lack, double mostSpill) {
            DoubleUnaryOperator spill = lift -> prices[5] * Math.max(0, lack - lift);
            return Math.min(
                    lack <= mostSpill ? spill.applyAsDouble(0) : NONE,
                    lowest(lift -> booster(lift) + spill.applyAsDouble(lift), Math.max(0.5, lack - mostSpill), 3));
        }

        private double multiplied(double ratio) {
            return ratio <= 1 ? 0 : lowest(this::booster, ratio, 3);
        }

        private double booster(double lift) {
            return prices[0] + prices[1] * Math.pow(lift, 1.5);
        }
    }

    /** The least value of a convex function. */
    private static double lowest(DoubleUnaryOperator function, double from, double to) {
        double third = (to - from) / 3;
        if (third < 1e-13) {
            return from > to ? NONE : function.applyAsDouble(from);
        }
        return function.applyAsDouble(from + third) < function.applyAsDouble(to - third)
                ? lowest(function, from, to - third)
                : lowest(function, from + third, to);
    }

    private Model modelOf(Station station) throws IOException {
        Files.writeString(folder.resolve("pumps.csv"), station.table());
        return readAsWritten(station.text());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreeWithEnumeration(boolean signed) throws IOException {
        int infeasible = 0;
        int models = Integer.getInteger("posy.models", 60);
        for (int seed = 0; seed < models; seed++) {
            Station station = Station.of(seed, signed);
            Model model = modelOf(station);
            Explanation answer = solve(model, GLOBAL.withGap(1e-6));
            double least = station.least();
            double tolerance = 1e-5 * (1 + Math.abs(least));

            if (least == NONE) {
                assertThat(answer.result().outcome()).as("seed %d", seed).isInstanceOf(Outcome.Infeasible.class);
                infeasible++;
            } else {
                assertThat(answer.result().outcome())
                        .as("seed %d, whose least cost is %s", seed, least)
                        .isInstanceOf(Outcome.Optimal.class);
                assertThat(answer.cost().orElseThrow()).as("seed %d", seed).isCloseTo(least, within(tolerance));
                assertThat(boundOf(answer)).as("seed %d", seed).isBetween(least - tolerance, least + tolerance / 10);
                assertThat(model.program().extras(Factorable.class))
                        .as("seed %d", seed)
                        .hasSize(signed ? 1 : 0);
            }
        }
        assertThat(infeasible).isBetween(1, models / 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sensitivitiesAgreeWithDifferences(boolean signed) throws IOException {
        Station station = new Station(
                List.of(new Pump(3, 4, 1, 1), new Pump(30, 5, 2, 0)), new double[] {1, 0.5, 2, 1, 1, 4}, 6.5, signed);
        double step = 1e-4;
        DoubleUnaryOperator logCost =
                factor -> Math.log(new Station(station.pumps, station.prices, factor * station.need, signed).least());
        double difference =
                (logCost.applyAsDouble(Math.exp(step)) - logCost.applyAsDouble(Math.exp(-step))) / (2 * step);

        assertThat(solve(modelOf(station), GLOBAL.withGap(1e-8)).drivers())
                .singleElement()
                .satisfies(need -> assertThat(need.sensitivity()).isPositive().isCloseTo(difference, within(1e-4)));
    }

    @Test
    void whatIsBestAtZeroIsExactlyZero() throws IOException {
        Model model = readAsWritten("variable x from 1 to 2;variable spill from 0 to 2;cost all: x + spill");

        assertThat(model.variables(
                        solve(model, GLOBAL).result().outcome().best().orElseThrow()))
                .contains(new Quantity("spill", 0, ""));
    }
}
