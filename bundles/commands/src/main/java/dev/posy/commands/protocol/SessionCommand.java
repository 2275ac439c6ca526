package dev.posy.commands.protocol;

import dev.posy.api.output.Status;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code posy session}. */
@Command(
        name = "session",
        description = "Answer requests, one line of JSON at a time, until the input ends.",
        footer =
                "%nA request is like {\"id\": 1, \"solve\": {\"file\": \"m.posy\"}, \"set\": {\"price\": 0.2}, \"options\": {\"gap\": 1e-8}}.")
public final class SessionCommand implements Callable<Integer> {
    private final Services services;
    private final Console console;

    public SessionCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public Integer call() {
        Session session = new Session(services, console);
        // A parent that is killed ends the input too, but that alone would let a long solve finish.
        ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().thenRun(session::abandon));
        session.run(System.in);
        return Thread.currentThread().isInterrupted() ? Status.STOPPED.exit() : 0;
    }
}
