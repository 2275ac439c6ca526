package dev.posy.solver.service.outside;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/** One request to a provider, on a thread of its own so that the job can leave it. It has one of the provider's turns. */
final class ProviderRequest<T> {
    final Provider provider;
    final CompletableFuture<T> result = new CompletableFuture<>();
    private final long started = System.nanoTime();
    private final AtomicBoolean ended = new AtomicBoolean();
    private final Future<?> thread;

    ProviderRequest(Provider provider, ExecutorService threads, Callable<T> work) {
        this.provider = provider;
        thread = threads.submit(() -> {
            try {
                T value = work.call();
                endTurn();
                result.complete(value);
            } catch (Exception | Error thrown) {
                endTurn();
                result.completeExceptionally(thrown);
            }
        });
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    void abandon() {
        thread.cancel(true);
        endTurn();
    }

    private void endTurn() {
        if (!ended.getAndSet(true)) {
            provider.endTurn();
        }
    }

    /** What it threw, once it has ended. */
    Optional<Throwable> fault() {
        return Optional.ofNullable(result.handle((value, thrown) -> thrown).getNow(null));
    }

    static String reasonOf(Throwable thrown) {
        return thrown instanceof Exception && thrown.getMessage() != null && !(thrown instanceof NullPointerException)
                ? thrown.getMessage()
                : thrown.toString();
    }
}
