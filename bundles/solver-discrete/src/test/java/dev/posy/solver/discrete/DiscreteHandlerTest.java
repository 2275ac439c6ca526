package dev.posy.solver.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Choice;
import dev.posy.api.Design;
import dev.posy.api.Monomial;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.program.ProgramCopy;
import dev.posy.fixtures.RandomProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscreteHandlerTest {
    private static final Options OPTIONS = Options.defaults();

    /** A random program in which a few variables are whole numbers or catalogue sizes; or are fixed, if values are given. */
    private static Program discrete(int seed, Map<Integer, Double> fixed) {
        Program program = RandomProgram.of(RandomProgram.Kind.WELL_POSED, seed);
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] variables = ProgramCopy.variables(program, builder);
        ProgramCopy.costs(program, builder, variables, i -> true);
        ProgramCopy.constraints(program, builder, k -> true);
        Random random = new Random(seed * 7919L);
        for (int j : random.ints(0, variables.length)
                .distinct()
                .limit(Math.min(3, variables.length))
                .toArray()) {
            boolean whole = random.nextInt(3) == 0;
            if (fixed.containsKey(j)) {
                builder.require("fixed", variables[j].equalTo(Monomial.of(fixed.get(j))));
            } else if (whole) {
                builder.choose(variables[j], Choice.wholeNumbers()).require("most", variables[j].atMost(3));
            } else {
                builder.choose(variables[j], Choice.of(List.of(0.15, 0.5, 2.0, 5.0)));
            }
        }
        return builder.build();
    }

    private static double cost(Outcome outcome) {
        assertThat(outcome).isInstanceOf(Outcome.Optimal.class);
        return outcome.best().orElseThrow().cost();
    }

    private static double bruteForce(int seed) {
        List<Map<Integer, Double>> combinations = List.of(Map.of());
        for (Map.Entry<Integer, Choice> choice :
                discrete(seed, Map.of()).choices().entrySet()) {
            List<Double> values = choice.getValue().catalogue().orElse(List.of(1.0, 2.0, 3.0));
            combinations = combinations.stream()
                    .flatMap(others -> values.stream().<Map<Integer, Double>>map(value -> {
                        Map<Integer, Double> more = new HashMap<>(others);
                        more.put(choice.getKey(), value);
                        return more;
                    }))
                    .toList();
        }
        return BareTask.leastOf(combinations.stream().map(fixed -> discrete(seed, fixed)));
    }

    @Test
    void agreesWithBruteForce() {
        int infeasible = 0;
        for (int seed = 0; seed < 40; seed++) {
            double best = bruteForce(seed);
            Outcome outcome = BareTask.search(discrete(seed, Map.of()), OPTIONS);
            if (Double.isInfinite(best)) {
                assertThat(outcome).as("seed %d", seed).isInstanceOf(Outcome.Infeasible.class);
                infeasible++;
            } else {
                assertThat(cost(outcome)).as("seed %d", seed).isCloseTo(best, withinPercentage(2e-4));
            }
        }
        assertThat(infeasible).isBetween(1, 20);
    }

    @Test
    void aBudgetThatRoundingUpOverdrawsStillGetsAnEarlyDesign() {
        ProgramBuilder builder = Program.builder("knapsack");
        List<Monomial> spent = new ArrayList<>();
        double[] prices = new Random(1).doubles(45, 1, 9).toArray();
        for (int item = 0; item < prices.length; item++) {
            Variable size = builder.variable("size" + item);
            builder.choose(size, Choice.of(List.of(1.0, 2.0, 3.0, 5.0)))
                    .cost(size.pow(-1).times(prices[item]));
            spent.add(size.times(prices[item]));
        }
        builder.require(
                "budget",
                Posynomial.of(spent).atMost(2.45 * Arrays.stream(prices).sum()));

        assertThat(BareTask.search(builder.build(), OPTIONS.withMaxRounds(2)).best())
                .isPresent();
    }

    /** With whole prices, dynamic programming over the money that is left gives the least loss. */
    @Test
    void aBudgetOverManySubsystemsIsPricedAndProven() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            ProgramBuilder builder = Program.builder("knapsack");
            List<Monomial> spent = new ArrayList<>();
            int budget = 300 + 40 * seed;
            double[] leastWithin = new double[budget + 1];
            for (int item = 0; item < 30; item++) {
                int price = 1 + random.nextInt(9);
                double loss = 1 + 20 * random.nextDouble();
                Variable size = builder.variable("size" + item);
                builder.choose(size, Choice.of(List.of(1.0, 2.0, 3.0, 5.0)))
                        .subsystem("item" + item)
                        .cost(size.pow(-2).times(loss));
                spent.add(size.times(price));
                double[] before = leastWithin.clone();
                Arrays.setAll(
                        leastWithin,
                        money -> IntStream.of(1, 2, 3, 5)
                                .filter(n -> n * price <= money)
                                .mapToDouble(n -> loss / (n * n) + before[money - n * price])
                                .min()
                                .orElse(Double.POSITIVE_INFINITY));
            }
            builder.require("budget", Posynomial.of(spent).atMost(budget + 0.5));

            assertThat(cost(BareTask.search(builder.build(), OPTIONS.withMaxRounds(5000))))
                    .as("seed %d", seed)
                    .isCloseTo(leastWithin[budget], withinPercentage(2e-4));
        }
    }

    /** Pipes of catalogue sizes under one head, which plain branching would have to try in all combinations. */
    private static Program pipes(double[] loads, List<Double> sizes) {
        ProgramBuilder builder = Program.builder("pipes");
        Variable head = builder.variable("head");
        builder.cost(head.times(0.3 * loads.length));
        for (int line = 0; line < loads.length; line++) {
            Variable size = builder.variable("size" + line);
            builder.choose(size, Choice.of(sizes))
                    .subsystem("line" + line)
                    .cost(size.pow(2))
                    .require("reach", size.pow(-5).times(loads[line]).atMost(head));
        }
        return builder.build();
    }

    @Test
    void subsystemsChooseIndependentlyOnceTheCouplingIsSettled() {
        double[] loads = new Random(1).doubles(25, 0.5, 30).toArray();
        List<Double> sizes = List.of(0.6, 0.8, 1.0, 1.25, 1.6, 2.0);
        // The best head is just enough for one of the sizes of one of the lines.
        double best = Arrays.stream(loads)
                .flatMap(load -> sizes.stream().mapToDouble(size -> load / Math.pow(size, 5)))
                .map(head -> 0.3 * loads.length * head
                        + Arrays.stream(loads)
                                .map(load -> sizes.stream()
                                        .filter(size -> load / Math.pow(size, 5) <= head)
                                        .findFirst()
                                        .map(size -> size * size)
                                        .orElse(1e9))
                                .sum())
                .min()
                .orElseThrow();
        assertThat(cost(BareTask.search(pipes(loads, sizes), OPTIONS.withMaxRounds(2000))))
                .isCloseTo(best, withinPercentage(1e-4));

        Outcome.Stopped early = (Outcome.Stopped) BareTask.search(pipes(loads, sizes), OPTIONS.withMaxRounds(3));
        assertThat(best)
                .isBetween(
                        early.proven().orElseThrow().value(),
                        early.best().orElseThrow().cost() * (1 + Design.TOLERANCE));
    }

    @Test
    void aWholeNumberCanRunAway() {
        ProgramBuilder builder = Program.builder("endless");
        Variable n = builder.variable("n");
        assertThat(BareTask.search(
                        builder.choose(n, Choice.wholeNumbers()).cost(n.pow(-1)).build(), OPTIONS))
                .isInstanceOf(Outcome.Unbounded.class);
    }
}
