package dev.posy.solver.discrete;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.fixtures.FourSizes;
import dev.posy.solver.discrete.network.Network;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tree against trying every combination, on small random networks, their near misses, and stars. */
class EnumerationTest {
    @Test
    void onNetworks() {
        assertThat(infeasibleAmong(60, FourSizes::network)).isPositive();
        assertThat(IntStream.range(0, 60)
                        .filter(seed ->
                                !Network.of(FourSizes.network(seed, null)).isEmpty()))
                .hasSize(50);
    }

    @Test
    void onStars() {
        assertThat(infeasibleAmong(Integer.getInteger("posy.stress", 42), FourSizes::star))
                .isPositive();
    }

    private static int infeasibleAmong(int seeds, BiFunction<Integer, double[], Program> programs) {
        int infeasible = 0;
        for (int seed : IntStream.range(0, seeds).toArray()) {
            double least = BareTask.leastOf(FourSizes.combinations().map(fixed -> programs.apply(seed, fixed)));
            Program program = programs.apply(seed, null);
            infeasible += Double.isInfinite(least) ? 1 : 0;
            for (Options options :
                    List.of(Options.defaults(), Options.defaults().withGap(0.05))) {
                Outcome outcome = BareTask.search(program, options);
                assertThat(outcome)
                        .as(program.name())
                        .isInstanceOf(Double.isInfinite(least) ? Outcome.Infeasible.class : Outcome.Optimal.class);
                if (outcome instanceof Outcome.Optimal optimal) {
                    assertThat(optimal.design().cost())
                            .as(program.name())
                            .isBetween(least * (1 - 1e-6), least * Math.exp(options.gap()));
                    assertThat(optimal.bound().value()).as(program.name()).isLessThan(least * (1 + 1e-7));
                }
            }
        }
        return infeasible;
    }
}
