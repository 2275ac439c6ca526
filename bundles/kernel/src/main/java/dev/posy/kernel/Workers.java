package dev.posy.kernel;

import dev.posy.api.Solver;
import dev.posy.api.StopReason;
import dev.posy.kernel.sparse.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The threads of one solve. The calling thread is one of them, and the others start when first needed. */
public final class Workers implements AutoCloseable {
    /** Runs everything on the calling thread. It needs no closing, and any thread may use it. */
    public static final Workers SERIAL = new Workers(1);

    /** Waking a thread takes longer than most gaps between two passes, so a waiting thread spins this long first. */
    private static final long SPIN_NANOS = 300_000;

    /** One call of {@link #forEach}. */
    private static final class Batch {
        final Thread caller = Thread.currentThread();
        final int count;
        final IntConsumer action;
        final AtomicInteger next = new AtomicInteger();
        final AtomicInteger done = new AtomicInteger();
        volatile @Nullable Throwable failure;

        Batch(int count, IntConsumer action) {
            this.count = count;
            this.action = action;
        }

        boolean hasWork() {
            return next.get() < count;
        }

        void work() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    action.accept(i);
                } catch (RuntimeException | Error thrown) {
                    failure = thrown;
                }
                if (done.incrementAndGet() == count) {
                    LockSupport.unpark(caller);
                }
            }
        }
    }

    private final int threads;
    private final BooleanSupplier unwanted;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile Batch batch = new Batch(0, index -> {});
    private volatile boolean closed;

    public Workers(int threads) {
        this(threads, () -> false);
    }

    /** Once {@code unwanted} holds it must keep holding. Any of the threads may ask it. */
    public Workers(int threads, BooleanSupplier unwanted) {
        this.threads = threads;
        this.unwanted = unwanted;
    }

    /** For a module's task. A limit on rounds lets the round end. */
    public static Workers of(Solver.Task task) {
        return new Workers(
                task.options().threads(),
                () -> task.stopReason()
                        .filter(reason -> reason != StopReason.ROUND_LIMIT)
                        .isPresent());
    }

    /** Whether the solve was told to stop. Long steps then end early, and what they leave is of no use. */
    public boolean abandoned() {
        return unwanted.getAsBoolean();
    }

    /**
     * Runs the action for each index below {@code count}, in any order, and returns when all have ended. One thread
     * may call this at a time. A call from within an action runs on that action's thread alone.
     */
    public void forEach(int count, IntConsumer action) {
        if (threads == 1 || count <= 1 || batch.done.get() < batch.count) {
            for (int i = 0; i < count; i++) {
                action.accept(i);
            }
            return;
        }
        Batch own = new Batch(count, action);
        batch = own;
        while (helpers.size() < Math.min(threads, count) - 1) {
            Thread helper = new Thread(this::help, "posy-worker");
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        helpers.forEach(LockSupport::unpark);
        own.work();
        await(() -> own.done.get() == count);
        if (own.failure instanceof RuntimeException exception) {
            throw exception;
        } else if (own.failure instanceof Error error) {
            throw error;
        }
    }

    /** The same, for a value of each index. */
    public <T> List<T> map(int count, IntFunction<T> function) {
        AtomicReferenceArray<T> values = new AtomicReferenceArray<>(count);
        forEach(count, i -> values.setPlain(i, function.apply(i)));
        return IntStream.range(0, count).mapToObj(values::getPlain).toList();
    }

    /** As the kernel's inner packages know them. */
    Threads threads() {
        return Threads.of(this::forEach, this::abandoned);
    }

    private void help() {
        while (!closed) {
            batch.work();
            await(() -> closed || batch.hasWork());
        }
    }

    private static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }
}
