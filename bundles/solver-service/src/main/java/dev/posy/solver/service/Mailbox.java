package dev.posy.solver.service;

import dev.posy.api.Progress;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands progress to a listener in order, on another thread, so that one that throws or blocks harms no job. */
final class Mailbox {
    private static final Logger LOG = LoggerFactory.getLogger(Mailbox.class);
    /** How long a result waits for its listener to hear the last round. */
    private static final long GRACE_MILLIS = 200;

    private final Consumer<Progress> listener;
    private final Executor executor;
    private final Queue<Progress> waiting = new ArrayDeque<>();
    private boolean delivering;

    Mailbox(Consumer<Progress> listener, Executor executor) {
        this.listener = listener;
        this.executor = executor;
    }

    synchronized void post(Progress progress) {
        waiting.add(progress);
        if (!delivering) {
            try {
                executor.execute(this::deliver);
                delivering = true;
            } catch (RejectedExecutionException closing) {
                waiting.clear();
            }
        }
    }

    /** Gives the listener a moment to catch up. */
    synchronized void awaitDelivery() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
        try {
            while (delivering && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void deliver() {
        for (Progress progress = take(); progress != null; progress = take()) {
            try {
                listener.accept(progress);
            } catch (RuntimeException | Error thrown) {
                LOG.warn("A progress listener failed", thrown);
            }
        }
    }

    private synchronized @Nullable Progress take() {
        delivering = !waiting.isEmpty();
        notifyAll();
        return waiting.poll();
    }
}
