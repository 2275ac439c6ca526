package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Explanation;
import dev.posy.api.Options;
import dev.posy.api.Sweep;
import dev.posy.api.output.Status;
import dev.posy.api.outside.CallLog;
import dev.posy.api.outside.Reply;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sweeps of models that take a search. */
class SearchSweepTest extends Studying {

    private List<Explanation> sweep(String model, Options options, Sweep.Axis axis) {
        List<Explanation> answers = new ArrayList<>();
        studies.sweep(
                        model(model),
                        studies.grid(List.of(axis)),
                        options,
                        point -> answers.add(point.answer().orElseThrow()))
                .done()
                .join();
        return answers;
    }

    @Test
    void followsTheOptimumOfASignomial() {
        List<Explanation> answers = sweep(
                "allow signomials\nparameter k = 3\nvariable x to 10\nminimize x^2 - k * x + 4",
                Options.defaults(),
                new Sweep.Axis("k", 2, 6, 2, false, ""));

        assertThat(answers.get(0).cost().orElseThrow()).isCloseTo(3, within(1e-5));
        assertThat(answers.get(1).cost().orElseThrow()).isCloseTo(-5, within(1e-5));
    }

    @Test
    void sharesOutsideCallsWithNoStore() {
        Options options = Options.defaults()
                .withFunction("price", at -> Reply.of(5 + at[0] * at[0], 2 * at[0] * at[0] / (5 + at[0] * at[0])));

        List<Explanation> answers = sweep(
                "function price(a from 0.1 to 100) from outside\nparameter water = 60\nvariable area\nminimize price(area) + water / area",
                options,
                new Sweep.Axis("water", 60, 78, 10, false, ""));

        assertThat(answers).extracting(Status::of).hasSize(10).containsOnly(Status.OPTIMAL);
        assertThat(answers.stream()
                        .skip(1)
                        .mapToInt(answer -> (int)
                                answer.facts().get(CallLog.class).orElseThrow().made())
                        .sum())
                .isLessThanOrEqualTo(9 * 2);
    }
}
