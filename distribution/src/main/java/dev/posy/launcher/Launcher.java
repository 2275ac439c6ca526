package dev.posy.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleException;

/** Runs one command in a framework of its own, and exits with its status. */
public final class Launcher {
    private static final int FAILED = 6;
    private static final int STOPPED = 5;
    /** How long Ctrl-C waits for the command to print its best design. */
    private static final long GRACE_SECONDS = 20;

    private Launcher() {}

    public static void main(String[] arguments) {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        AtomicReference<Thread> commandThread = new AtomicReference<>();
        AtomicBoolean signalled = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            signalled.set(true);
            Optional.ofNullable(commandThread.get()).ifPresent(Thread::interrupt);
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(STOPPED, GRACE_SECONDS, TimeUnit.SECONDS)
                            .join());
        }));
        int exit = FAILED;
        try (Host host = new Host(Path.of(System.getProperty("posy.home", ".")))) {
            ToIntFunction<String[]> command = host.command();
            // Only the command is interrupted: a framework that is starting or stopping would take it badly.
            commandThread.set(Thread.currentThread());
            exit = signalled.get() ? STOPPED : command.applyAsInt(arguments);
            commandThread.set(null);
        } catch (IOException | BundleException broken) {
            new PrintWriter(System.err, true, StandardCharsets.UTF_8)
                    .println("posy: cannot start: " + broken.getMessage());
        } finally {
            status.complete(exit);
        }
        System.exit(exit);
    }
}
