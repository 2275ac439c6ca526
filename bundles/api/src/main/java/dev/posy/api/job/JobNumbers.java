package dev.posy.api.job;

import java.util.concurrent.atomic.AtomicLong;

/** Numbers jobs for a solver service. The count is kept here, so that it goes on when the service is replaced. */
public final class JobNumbers {
    private static final AtomicLong LAST = new AtomicLong();

    private JobNumbers() {}

    public static long next() {
        return LAST.incrementAndGet();
    }
}
