package dev.posy.commands.model;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.output.WorkbenchService;
import dev.posy.commands.options.LinkOptions;
import dev.posy.commands.options.SolveOptions;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code posy serve}. */
@Command(
        name = "serve",
        description = "Serve a page on this machine, where a model is written, solved and compared, until Ctrl-C.",
        footer =
                "%nThe first line of output is the page's address. Whoever has it can see, solve and change the model.")
public final class ServeCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Spec
    private @Nullable CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            description = "A model, or a name for a new one. It is read again whenever it or a table of it is saved.")
    private Path file = Path.of("");

    @Option(
            names = "--port",
            order = 0,
            paramLabel = "N",
            description = "The port (default: the same for a model each time, or else any that is free).")
    private int port;

    @Mixin
    private SolveOptions solving = new SolveOptions();

    @Mixin
    private LinkOptions links = new LinkOptions();

    public ServeCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        if (port < 0 || port > 65_535) {
            throw new InputException(Fault.in("--port", "a port is a number up to 65535, not " + port));
        }
        try (LinkOptions running = links;
                WorkbenchService.Page page = services.workbench()
                        .serve(
                                Source.of(file).unconfined(),
                                running.addTo(solving.get(services), services),
                                solveCommand())) {
            if (port != 0 && port != page.address().getPort()) {
                throw new InputException(Fault.in(
                        "--port",
                        "the host has chosen the port " + page.address().getPort()));
            }
            console.line(page.address().toString());
            if (console.hasLostOutput()) {
                // Nobody could reach the page without its token.
                return;
            }
            console.error("Open that address in a browser. Ctrl-C ends this.");
            page.awaitClose();
            console.error("posy: the workbench was stopped");
        } catch (InterruptedException ended) {
            console.error("stopped");
        }
    }

    /** The same options, for {@code posy solve}. */
    private List<String> solveCommand() {
        Stream<String> options =
                Objects.requireNonNull(command).commandLine().getParseResult().matchedOptionsSet().stream()
                        .filter(option -> !option.longestName().equals("--port"))
                        .flatMap(option -> option.arity().max() == 0
                                ? Stream.of(option.longestName())
                                : option.originalStringValues().stream()
                                        .flatMap(value -> Stream.of(option.longestName(), value)));
        return Stream.concat(Stream.of("posy", "solve", file.toString().replaceFirst("^-", "./-")), options)
                .toList();
    }
}
