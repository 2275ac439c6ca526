package dev.posy.solver.service.host;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs tasks in order on another thread, so that one that throws or blocks holds no job up. */
public final class SerialQueue implements Executor {
    private static final Logger LOG = LoggerFactory.getLogger(SerialQueue.class);

    private final Executor threads;
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private boolean running;

    public SerialQueue(Executor threads) {
        this.threads = threads;
    }

    @Override
    public synchronized void execute(Runnable task) {
        waiting.add(task);
        if (!running) {
            try {
                threads.execute(this::drain);
                running = true;
            } catch (RejectedExecutionException closing) {
                waiting.clear();
            }
        }
    }

    /** Waits for the tasks so far, and says whether they ended in time. */
    public synchronized boolean awaitIdle(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (running && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return !running;
    }

    private void drain() {
        for (Runnable task = take(); task != null; task = take()) {
            try {
                task.run();
            } catch (RuntimeException | Error thrown) {
                LOG.warn("A task beside a solve failed, and the solve goes on", thrown);
            }
        }
    }

    private synchronized @Nullable Runnable take() {
        running = !waiting.isEmpty();
        notifyAll();
        return waiting.poll();
    }
}
