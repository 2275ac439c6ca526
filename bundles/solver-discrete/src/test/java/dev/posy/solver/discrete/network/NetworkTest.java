package dev.posy.solver.discrete.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Choice;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Passes that grow finer, each under the ceilings of the last, against trying every combination. */
class NetworkTest {
    private static final int PIPES = 7;
    private static final double[] BORES = {1, 1.15, 1.3, 1.5, 1.8};

    private record Pipe(int feeder, double price, double friction, double need) {}

    @ParameterizedTest
    @ValueSource(ints = {1, 2, PIPES})
    void eachPassKeepsItsAllowance(int reach) {
        Random random = new Random(reach);
        for (int trial = 0; trial < 12; trial++) {
            List<Pipe> pipes = IntStream.range(0, PIPES)
                    .mapToObj(p -> new Pipe(
                            p == 0 ? -1 : Math.max(0, p - 1 - random.nextInt(reach)),
                            1 + 4 * random.nextDouble(),
                            1 + 9 * random.nextDouble(),
                            1 + random.nextDouble()))
                    .toList();
            double least = IntStream.range(0, (int) Math.pow(BORES.length, PIPES))
                    .mapToDouble(code -> cost(pipes, p -> BORES[code / (int) Math.pow(BORES.length, p) % BORES.length]))
                    .min()
                    .orElseThrow();
            Network network = Network.of(programOf(pipes)).get(0);

            for (double allowance = least; allowance > 1e-7 * least; allowance /= 4) {
                Network.Answer answer = network.solve(allowance, () -> {}).orElseThrow();

                assertThat(answer.bound()).isLessThanOrEqualTo(least);
                assertThat(cost(pipes, answer.choices()::get))
                        .isCloseTo(answer.bound() + allowance, withinPercentage(1e-5));
            }
        }
    }

    private static double cost(List<Pipe> pipes, IntToDoubleFunction bore) {
        double[] heads = new double[PIPES + 1];
        double cost = 0;
        for (int p = PIPES - 1; p >= 0; p--) {
            Pipe pipe = pipes.get(p);
            double upstream = Math.max(pipe.need, heads[p + 1]) + pipe.friction / Math.pow(bore.applyAsDouble(p), 5);
            heads[pipe.feeder + 1] = Math.max(heads[pipe.feeder + 1], upstream);
            cost += pipe.price * bore.applyAsDouble(p);
        }
        return cost + heads[0];
    }

    /** The bores are its first variables. */
    private static Program programOf(List<Pipe> pipes) {
        ProgramBuilder builder = Program.builder("main");
        List<Variable> bores = IntStream.range(0, PIPES)
                .mapToObj(p -> builder.variable("bore" + p))
                .toList();
        List<Variable> heads = IntStream.rangeClosed(0, PIPES)
                .mapToObj(p -> builder.variable("head" + p))
                .toList();
        builder.cost(heads.get(0));
        for (int p = 0; p < PIPES; p++) {
            Pipe pipe = pipes.get(p);
            builder.choose(bores.get(p), Choice.of(Arrays.stream(BORES).boxed().toList()))
                    .cost(bores.get(p).times(pipe.price))
                    .require("need" + p, heads.get(p + 1).atLeast(pipe.need))
                    .require(
                            "fed" + p,
                            heads.get(p + 1)
                                    .plus(bores.get(p).pow(-5).times(pipe.friction))
                                    .atMost(heads.get(pipe.feeder + 1)));
        }
        return builder.build();
    }
}
