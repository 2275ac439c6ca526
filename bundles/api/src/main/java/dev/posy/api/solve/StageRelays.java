package dev.posy.api.solve;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Progress;
import dev.posy.api.SolverService;
import dev.posy.api.StopReason;
import dev.posy.api.job.Facts;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.outside.CallLog;
import dev.posy.api.uncertainty.Stages;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs each stage of a solve as a relay of its own, within what the first has left of the time limit. */
final class StageRelays implements Stages {
    private final Supplier<Optional<SolverService>> installed;
    private final Relay first;
    private final Optional<Duration> timeLimit;
    private final @Nullable Consumer<Progress> listener;
    private volatile Relay running;

    /** What the last stage knew, such as its calls of outside functions. */
    private Facts known = Facts.NONE;

    private boolean serviceIsGone;

    StageRelays(
            Supplier<Optional<SolverService>> installed,
            Relay first,
            Optional<Duration> timeLimit,
            @Nullable Consumer<Progress> listener) {
        this.installed = installed;
        this.first = first;
        this.timeLimit = timeLimit;
        this.listener = listener;
        running = first;
    }

    @Override
    public Explanation solve(Model model, Options options) {
        return run(model, options, listener);
    }

    @Override
    public Explanation ask(Model model, Options options) {
        return run(model, options.asAside(), null);
    }

    private Explanation run(Model model, Options given, @Nullable Consumer<Progress> hearer) {
        Options options = given.withJudge(DetailedModel.of(model));
        options = known.get(CallLog.class).isEmpty() ? options : options.withEarlierFacts(known);
        Relay relay = new Relay(
                installed,
                model.program(),
                timeLimit.map(first::leftOf).map(options::withTimeLimit).orElse(options),
                hearer);
        running = relay;
        relay.begin();
        if (first.isCancelled()) {
            relay.cancel();
        }
        return noted(model, relay.await());
    }

    /** A stage's answer. It has no remedies, since those would hold only for that stage. */
    Explanation noted(Model model, Relay.Finish finish) {
        known = known.withAll(finish.facts());
        serviceIsGone = Relay.awaitsSuccessor(finish.result().outcome());
        return new Explanation(model, finish.result(), List.of()).with(finish.facts());
    }

    @Override
    public Optional<StopReason> stopReason() {
        if (first.isCancelled() || serviceIsGone) {
            return Optional.of(first.isCancelled() ? StopReason.CANCELLED : StopReason.SOLVER_REMOVED);
        }
        return timeLimit.map(first::leftOf).filter(Duration::isZero).map(any -> StopReason.TIME_LIMIT);
    }

    Relay running() {
        return running;
    }
}
