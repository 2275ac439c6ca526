package dev.posy.commands.session;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * Writes with the thread's interrupt set aside. After Ctrl-C a command still prints its best design, and a shell's SSH
 * channel closes for good if an interrupted thread writes to it.
 */
final class UninterruptedStream extends OutputStream {
    private interface Action {
        void run() throws IOException;
    }

    private final OutputStream target;
    private volatile boolean failed;

    UninterruptedStream(OutputStream target) {
        this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
        undisturbed(() -> target.write(value));
    }

    @Override
    public void write(byte[] buffer, int from, int length) throws IOException {
        undisturbed(() -> target.write(buffer, from, length));
    }

    @Override
    public void flush() throws IOException {
        undisturbed(() -> {
            target.flush();
            failed = target instanceof PrintStream silent && silent.checkError();
        });
    }

    /** Whether a write before the last flush has failed in silence, as those to {@code System.out} do. */
    boolean hasFailed() {
        return failed;
    }

    private static void undisturbed(Action action) throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            action.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
