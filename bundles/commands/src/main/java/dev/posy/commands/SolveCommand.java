package dev.posy.commands;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy solve}. */
@Command(
        name = "solve",
        description = "Solve each file, and check the answer. Ctrl-C stops with the best design so far.",
        footer =
                "%nThe exit status is the highest of: 0 optimal, 2 bad input, 3 infeasible, 4 unbounded, 5 stopped, 6 failed.")
final class SolveCommand implements Callable<Integer> {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A model or a program.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private ModelOptions reading = new ModelOptions();

    @Mixin
    private SolveOptions solving = new SolveOptions();

    @Option(names = "--json", order = 20, description = "Write one line of JSON for each file, and nothing else.")
    private boolean json;

    @Option(names = "--certificate", order = 21, description = "Add the weights or the direction to the JSON.")
    private boolean certificate;

    @Option(names = "--rounds", order = 22, description = "List the bounds after each round.")
    private boolean rounds;

    @Option(names = "--all", order = 23, description = "List everything, however large the model.")
    private boolean all;

    @Option(names = "--progress", order = 24, description = "Write a line on standard error as each round ends.")
    private boolean progress;

    @Option(
            names = "--background",
            order = 25,
            description = "In a host's shell: return at once. 'jobs ID' shows the result.")
    private boolean background;

    SolveCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public Integer call() {
        Options options = solving.get(services.solver());
        Printer printer = json ? new JsonPrinter(console, certificate) : new TextPrinter(console, rounds, all);
        int exit = 0;
        for (Path file : files) {
            exit = Math.max(exit, solve(file, options, printer).exit);
            console.out().flush();
        }
        return exit;
    }

    private Status solve(Path file, Options options, Printer printer) {
        try {
            Model model = reading.read(services.models(), file);
            if (background) {
                Background jobs = services.background()
                        .orElseThrow(
                                () -> new InputException(Fault.in("--background", "this is only for a host's shell")));
                console.line("job " + jobs.add(file, model, services.solver().solve(model.program(), options)));
                return Status.OPTIMAL;
            }
            Watcher watcher = new Watcher(console, progress);
            Result result = watcher.await(services.solver().solve(model.program(), options, watcher));
            printer.result(file, model, result);
            return Status.of(result.outcome());
        } catch (InputException problem) {
            if (Thread.currentThread().isInterrupted()) {
                return printer.unanswered(file, Status.STOPPED, "cancelled before it was read");
            }
            printer.error(file, problem);
            return Status.ERROR;
        } catch (OutOfMemoryError | CompletionException broken) {
            Throwable cause = broken instanceof CompletionException ? broken.getCause() : broken;
            return printer.unanswered(
                    file,
                    Status.FAILED,
                    cause instanceof OutOfMemoryError
                            ? "out of memory; give Java more, as in JAVA_OPTS=-Xmx8g"
                            : "internal error: " + cause);
        }
    }
}
