package dev.posy.api.solve;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.job.Facts;
import dev.posy.api.job.RunnerUp;
import dev.posy.api.job.RunnersUp;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.output.Status;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Finds the runners-up of an optimum, by solving its model once without each option that it has chosen. */
record Rivals(DetailedModel model, Design best, Function<Supplier<Model>, Optional<Explanation>> solve) {

    /** {@code solve} gives nothing, and makes no model, once it is too late. */
    static Explanation addedTo(Explanation answer, Function<Supplier<Model>, Optional<Explanation>> solve) {
        return answer.optimum()
                .map(optimum -> new Rivals(DetailedModel.of(answer.model()), optimum.design(), solve))
                .map(rivals -> answer.with(Facts.NONE.with(rivals.find())))
                .orElse(answer);
    }

    private RunnersUp find() {
        return new RunnersUp(model.picks(best).stream()
                .filter(Pick::isOpen)
                .map(this::runnerUp)
                .toList());
    }

    private RunnerUp runnerUp(Pick chosen) {
        try {
            return solve.apply(() -> model.without(chosen, best))
                    .map(rival -> runnerUp(chosen, rival))
                    .orElseGet(() -> none(chosen, Status.STOPPED));
        } catch (InputException refused) {
            return none(chosen, Status.ERROR);
        }
    }

    private static RunnerUp runnerUp(Pick chosen, Explanation rival) {
        Optional<Pick> next = rival.result().outcome().best().stream()
                .flatMap(design -> DetailedModel.of(rival.model()).picks(design).stream())
                .filter(pick -> pick.name().equals(chosen.name()))
                .findFirst();
        return new RunnerUp(chosen, Status.of(rival), next, rival.cost());
    }

    private static RunnerUp none(Pick chosen, Status why) {
        return new RunnerUp(chosen, why, Optional.empty(), Optional.empty());
    }
}
