package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.Quantity;
import dev.posy.api.output.Status;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded models with ranges and a tolerance, against their corners written out and against sampled points. The arithmetic here is the test's own. */
class RandomRangesTest extends Studying {
    private static final int RANGES = 3;
    private static final int SAMPLES = 10_000;

    /** In a table of cases the third parameter may be zero. */
    private static final List<String> NAMES = List.of("p0", "p1", "(0.5 + p2 / 2)", "a", "b", "y");

    /** The exponents are those of the parameters, of two variables of the design, and of one that may be adjustable. */
    private record Term(double coefficient, double[] exponents) {
        double at(double[] values) {
            return IntStream.range(0, values.length)
                    .mapToDouble(j -> Math.pow(values[j], exponents[j]))
                    .reduce(coefficient, (product, factor) -> product * factor);
        }

        String with(List<String> names) {
            return coefficient
                    + IntStream.range(0, names.size())
                            .filter(j -> exponents[j] != 0)
                            .mapToObj(j -> " * " + names.get(j) + "^(" + exponents[j] + ")")
                            .collect(Collectors.joining());
        }
    }

    /** The first sum is the cost, and each other is at most 1. The first variable is made within an amount, and the second within a share. */
    private record Draw(
            List<List<Term>> sums, double[] lows, double[] highs, double amount, double tolerance, boolean adjustable) {
        static Draw of(long seed) {
            Random random = new Random(seed);
            List<List<Term>> sums = Stream.generate(() -> Stream.generate(() -> term(random))
                            .limit(1 + random.nextInt(3))
                            .toList())
                    .limit(2 + random.nextInt(3))
                    .toList();
            return new Draw(
                    sums,
                    random.doubles(RANGES, 0.5, 1).toArray(),
                    random.doubles(RANGES, 1, 1.8).toArray(),
                    0.08 * random.nextInt(2),
                    0.05 * random.nextInt(2),
                    random.nextBoolean());
        }

        private static Term term(Random random) {
            return new Term(
                    random.nextDouble(0.05, 0.6),
                    DoubleStream.generate(() -> random.nextInt(3) == 0 ? 0 : random.nextInt(-4, 5) / 2.0)
                            .limit(RANGES + 3)
                            .toArray());
        }

        private String sum(int sum, List<String> names) {
            return sums.get(sum).stream().map(term -> term.with(names)).collect(Collectors.joining(" + "));
        }

        private String limits(List<String> names) {
            return IntStream.range(1, sums.size())
                    .mapToObj(sum -> "require " + sum(sum, names) + " <= 1\n")
                    .collect(Collectors.joining());
        }

        String withRanges() {
            List<String> names = List.of("p0", "p1", "p2", "a", "b", "y");
            return IntStream.range(0, RANGES)
                            .mapToObj(j -> "parameter p" + j + " = 1 from " + lows[j] + " to " + highs[j] + "\n")
                            .collect(Collectors.joining())
                    + "variable a from 0.1 to 10" + (amount > 0 ? " +- " + amount : "") + ", b from 0.1 to 10"
                    + (tolerance > 0 ? " +- " + 100 * tolerance + " %" : "")
                    + ", y from 0.1 to 10" + (adjustable ? " adjustable" : "") + "\ncost c: " + sum(0, names) + "\n"
                    + limits(names);
        }

        String withCorners() {
            StringBuilder text = new StringBuilder(
                            "variable a from 0.1 to 10, b from 0.1 to 10, worst, small, large\nminimize worst\n")
                    .append("require small + " + amount + " <= a\nrequire a + " + amount
                            + " <= large\nrequire small >= 0.01\nrequire large <= 11\n");
            for (int corner = 0; corner < 4 << RANGES; corner++) {
                int bits = corner;
                String y = "y" + (adjustable ? corner : 0);
                List<String> names = Stream.concat(
                                IntStream.range(0, RANGES)
                                        .mapToObj(j -> String.valueOf((bits >> j & 1) == 0 ? lows[j] : highs[j])),
                                Stream.of(
                                        amount == 0 ? "a" : bits < 2 << RANGES ? "small" : "large",
                                        "(" + (1 + ((bits >> RANGES & 1) == 0 ? -tolerance : tolerance)) + " * b)",
                                        y))
                        .toList();
                text.append(adjustable || corner == 0 ? "variable " + y + " from 0.1 to 10\n" : "")
                        .append("require " + sum(0, names) + " <= worst\n" + limits(names));
            }
            return text.toString();
        }

        /** The greatest of the limits, and of the cost as a share of what was promised. */
        double overload(double[] values, double cost) {
            return IntStream.range(0, sums.size())
                    .mapToDouble(s -> sums.get(s).stream()
                                    .mapToDouble(term -> term.at(values))
                                    .sum()
                            / (s == 0 ? cost : 1))
                    .max()
                    .orElseThrow();
        }

        /** That is convex in the logarithm of the adjustable variable, so thirds close in on a setting that will do, if there is one. */
        boolean holds(double[] values, double cost) {
            DoubleUnaryOperator at = log -> {
                values[RANGES + 2] = Math.exp(log);
                return overload(values, cost);
            };
            double least = overload(values, cost);
            for (double low = Math.log(0.1), high = Math.log(10);
                    adjustable && least > 1 + 1e-6 && high - low > 1e-9; ) {
                double left = at.applyAsDouble((2 * low + high) / 3);
                double right = at.applyAsDouble((low + 2 * high) / 3);
                least = Math.min(left, right);
                double third = (high - low) / 3;
                low += left < right ? 0 : third;
                high -= left < right ? third : 0;
            }
            return least <= 1 + 1e-6;
        }
    }

    @Test
    void anOptimumIsThatOfTheCornersAndNoSampledPointBreaksIt() {
        int models = Integer.getInteger("posy.models", 60);
        int optimal = 0;
        for (int seed = 0; seed < models; seed++) {
            Draw draw = Draw.of(seed * 7919L);
            Explanation answer = solve(model(draw.withRanges()));
            Explanation corners = solve(model(draw.withCorners()));
            assertThat(Status.of(answer)).as(draw.withRanges()).isEqualTo(Status.of(corners));
            if (Status.of(answer) == Status.OPTIMAL) {
                optimal++;
                assertThat(answer.cost().orElseThrow())
                        .as(draw.withRanges())
                        .isCloseTo(corners.cost().orElseThrow(), withinPercentage(3e-4));
                assertThat(breaking(draw, designOf(answer), answer.cost().orElseThrow(), new Random(seed)))
                        .as(draw.withRanges())
                        .isZero();
            }
        }
        assertThat(optimal).isBetween(models / 2, models - 1);
    }

    @Test
    void aTableOfCasesGivesWhatASubsystemForEachDoes() {
        int models = Integer.getInteger("posy.models", 40);
        int optimal = 0;
        for (int seed = 0; seed < models; seed++) {
            Random random = new Random(seed * 7919L);
            Draw draw = Draw.of(random.nextLong());
            file(
                    "cases.csv",
                    IntStream.range(0, 14)
                            .mapToObj(row -> "c" + row + "," + random.nextDouble(0.6, 1.6) + ","
                                    + random.nextDouble(0.6, 1.6) + "," + random.nextInt(3))
                            .collect(Collectors.joining("\n", "case,p0,p1,p2\n", "\n")));
            String design = List.of(
                                    "variable a from 0.1 to 10, b from 0.1 to 10",
                                    "variable a in {0.2, 0.5, 1, 2, 5}, b from 0.5 to 4 step 0.5")
                            .get(seed % 2)
                    + "\noptional subsystem spare {\nvariable size from 0.5 to 2\ncost bought: 0.02 * size\n}\n"
                            .repeat(seed % 3 / 2);
            String each = "variable y from 0.1 to 10" + " integer".repeat(seed % 5 / 4)
                    + " ADJUSTABLE\ncost c: SHARE * ("
                    + List.of("0", "max(y, p2 * a)", "exp(0.1 * p0 * y)").get(random.nextInt(3)) + " + "
                    + draw.sum(0, NAMES) + ")\n"
                    + "cost short: SHARE * 0.1 * p2 * y if not spare.built\n".repeat(seed % 3 / 2) + draw.limits(NAMES);
            Explanation rows = solve(model(design + "\nsubsystem row for each row of \"cases.csv\" {\n"
                    + each.replace("ADJUSTABLE", "").replace("SHARE", "1 / 14") + "}"));
            Explanation cases =
                    solve(model(design + "\nparameter p0 = 1\nparameter p1 = 1\nparameter p2 = 1\ncases \"cases.csv\"\n"
                            + each.replace("ADJUSTABLE", "adjustable").replace("SHARE", "1")));
            assertThat(Status.of(cases))
                    .as("%s%n%s%n%s", design, each, cases.result().outcome())
                    .isEqualTo(Status.of(rows));
            if (Status.of(rows) == Status.OPTIMAL) {
                optimal++;
                assertThat(cases.cost().orElseThrow())
                        .as("%s%n%s", design, each)
                        .isCloseTo(rows.cost().orElseThrow(), withinPercentage(3e-4));
            }
        }
        assertThat(optimal).isGreaterThan(models / 2);
    }

    /** A third of the coordinates are drawn at an end, where a design has least room. */
    private static long breaking(Draw draw, List<Quantity> design, double cost, Random random) {
        DoubleBinaryOperator within =
                (low, high) -> low + (high - low) * Math.max(0, Math.min(1, random.nextDouble(-0.25, 1.25)));
        double a = valueOf(design, "a");
        double b = valueOf(design, "b");
        double y = valueOf(design, "y");
        return Stream.generate(() -> DoubleStream.concat(
                                IntStream.range(0, RANGES)
                                        .mapToDouble(j -> within.applyAsDouble(draw.lows[j], draw.highs[j])),
                                DoubleStream.of(
                                        within.applyAsDouble(a - draw.amount, a + draw.amount),
                                        b * within.applyAsDouble(1 - draw.tolerance, 1 + draw.tolerance),
                                        y))
                        .toArray())
                .limit(SAMPLES)
                .filter(values -> !draw.holds(values, cost))
                .count();
    }
}
