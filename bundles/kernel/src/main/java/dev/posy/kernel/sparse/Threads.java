package dev.posy.kernel.sparse;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The threads of one solve. */
public interface Threads {
    /** The calling thread alone, which never stops. */
    Threads ONE = of((count, action) -> IntStream.range(0, count).forEach(action), () -> false);

    static Threads of(BiConsumer<Integer, IntConsumer> forEach, BooleanSupplier abandoned) {
        return new Threads() {
            @Override
            public void forEach(int count, IntConsumer action) {
                forEach.accept(count, action);
            }

            @Override
            public boolean abandoned() {
                return abandoned.getAsBoolean();
            }
        };
    }

    /** Runs the action for each index below {@code count}, in any order, and returns when all have ended. */
    void forEach(int count, IntConsumer action);

    /** Whether the solve was told to stop. Long steps then end early, and what they leave is of no use. */
    boolean abandoned();
}
