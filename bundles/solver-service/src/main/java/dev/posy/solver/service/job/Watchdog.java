package dev.posy.solver.service.job;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Answers for a job that runs on after it was told to stop, whatever holds it up, and interrupts its thread. */
final class Watchdog {
    /** Time to end a step and check the best design, with the answer still due within a second. */
    static final Duration GRACE = Duration.ofMillis(750);

    private final Executor threads;
    private final Runnable answer;
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable Thread watched;

    Watchdog(Executor threads, Runnable answer) {
        this.threads = threads;
        this.answer = answer;
    }

    /** The job starts on this thread. */
    synchronized void begin() {
        watched = Thread.currentThread();
    }

    synchronized void end() {
        watched = null;
        ended.countDown();
    }

    /** The job is to stop after this long. */
    void expectEndAfter(Duration time) {
        try {
            threads.execute(() -> await(time));
        } catch (RejectedExecutionException closing) {
            // The service has interrupted its jobs already.
        }
    }

    private void await(Duration time) {
        try {
            if (!ended.await(TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS)
                    && !ended.await(GRACE.toNanos(), TimeUnit.NANOSECONDS)) {
                answer.run();
                interrupt();
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void interrupt() {
        if (watched != null) {
            watched.interrupt();
        }
    }
}
