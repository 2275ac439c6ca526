package dev.posy.commands.options;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Options;
import dev.posy.api.outside.Linker;
import dev.posy.commands.session.Services;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The programs that compute outside functions for one command. They run until it closes this. */
public final class LinkOptions implements AutoCloseable {
    @Option(
            names = "--link",
            order = 9,
            paramLabel = "'FUNCTION=PROGRAM ARGS'",
            description = "This program computes that outside function. Repeatable.")
    private List<String> wanted = new ArrayList<>();

    @Option(
            names = "--call-limit",
            order = 10,
            paramLabel = "SECONDS",
            description = "A call of an outside function that takes longer has failed (default 600).")
    private @Nullable Double callLimit;

    private final Map<String, Linker.Link> links = new HashMap<>();
    private final List<CompletableFuture<?>> users = new ArrayList<>();

    /** Starts the programs. */
    public Options addTo(Options options, Services services) {
        Options linked = limited(options, callLimit);
        for (String link : wanted) {
            String[] parts = link.split("=", 2);
            String function = parts[0].strip();
            if (parts.length < 2 || !function.matches("[\\p{L}\\p{N}_]+")) {
                throw refusal(
                        "--link",
                        "write the function's name, = and the program, as in 'price=python3 price.py', not '" + link
                                + "'");
            } else if (links.containsKey(function)) {
                throw refusal("--link", "'" + function + "' is linked twice");
            }
            try {
                Linker.Link started = services.linker().link(function, parts[1]);
                links.put(function, started);
                linked = linked.withFunction(function, started);
            } catch (IOException unstartable) {
                throw refusal("--link", "cannot start the program for '" + function + "': " + unstartable.getMessage());
            }
        }
        return linked;
    }

    /** The options, with so many seconds for a call if any are given. */
    public static Options limited(Options options, @Nullable Double seconds) {
        if (seconds != null && !(seconds >= 1e-3)) {
            throw refusal("--call-limit", "this must be a positive number of seconds, not " + seconds);
        }
        return seconds == null
                ? options
                : options.withCallLimit(Duration.ofMillis((long) (1000 * Math.min(seconds, 1e9))));
    }

    private static InputException refusal(String option, String cause) {
        return new InputException(Fault.in(option, cause));
    }

    /** Keeps the programs running past the command, for a job in the background. */
    public void keepFor(CompletableFuture<?> job) {
        users.add(job);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A job's failure is told with its answer.
    public void close() {
        CompletableFuture.allOf(users.toArray(CompletableFuture<?>[]::new))
                .whenComplete((done, broken) -> links.values().forEach(Linker.Link::close));
    }
}
