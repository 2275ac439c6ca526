package dev.posy.workbench.bench;

import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One solve or one curve, while it waits or runs. Safe to use from any thread. */
final class Task {
    private static final int MOST_ROUNDS = 200;

    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    private final List<Progress> rounds = new ArrayList<>();
    private int stride = 1;
    private int heard;
    private volatile boolean waiting = true;
    private volatile @Nullable Model model;
    private volatile Supplier<Optional<Outcome>> verdict = Optional::empty;

    void stop() {
        stopped.complete(true);
    }

    boolean isStopped() {
        return stopped.isDone();
    }

    /** Its turn has come. */
    void admit() {
        waiting = false;
    }

    /** Runs it at once if the task is already stopped. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void onStop(Runnable cancel) {
        stopped.thenRun(cancel);
    }

    void begin(Model solved, Supplier<Optional<Outcome>> verdictSoFar) {
        verdict = verdictSoFar;
        model = solved;
    }

    /** Keeps the last round, and evenly spaced ones before it. */
    synchronized void hear(Progress round) {
        if (heard > 0 && (heard - 1) % stride != 0) {
            rounds.remove(rounds.size() - 1);
        } else if (rounds.size() >= MOST_ROUNDS) {
            List<Progress> fewer = IntStream.range(0, rounds.size() / 2)
                    .mapToObj(r -> rounds.get(2 * r))
                    .toList();
            rounds.clear();
            rounds.addAll(fewer);
            stride *= 2;
        }
        rounds.add(round);
        heard++;
    }

    synchronized Course course() {
        return new Course(waiting, Optional.ofNullable(model), List.copyOf(rounds), verdict.get());
    }
}
