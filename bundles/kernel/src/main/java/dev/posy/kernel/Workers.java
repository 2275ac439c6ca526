package dev.posy.kernel;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads of one solve. The calling thread is one of them; the others start when first needed. */
public final class Workers implements AutoCloseable {
    /** Runs everything on the calling thread. It needs no closing, and any thread may use it. */
    public static final Workers SERIAL = new Workers(1);

    private final int threads;
    private @Nullable ExecutorService helpers;

    public Workers(int threads) {
        this.threads = threads;
    }

    /** Runs the action for each index below {@code count}, in any order, and returns when all have ended. */
    public void forEach(int count, IntConsumer action) {
        if (threads == 1 || count <= 1) {
            for (int i = 0; i < count; i++) {
                action.accept(i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Semaphore done = new Semaphore(0);
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable share = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    action.accept(i);
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                }
                done.release();
            }
        };
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            helpers().execute(share);
        }
        share.run();
        done.acquireUninterruptibly(count);
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        } else if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    private ExecutorService helpers() {
        if (helpers == null) {
            helpers = Executors.newFixedThreadPool(threads - 1, work -> {
                Thread thread = new Thread(work, "posy-worker");
                thread.setDaemon(true);
                return thread;
            });
        }
        return helpers;
    }

    @Override
    public void close() {
        if (helpers != null) {
            helpers.shutdownNow();
        }
    }
}
