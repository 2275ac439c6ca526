package dev.posy.commands;

import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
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
    private final Console screen;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A model or a program.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private ModelOptions reading = new ModelOptions();

    @Mixin
    private SolveOptions solving = new SolveOptions();

    @Mixin
    private OutputOptions writing = new OutputOptions();

    @Option(names = "--all", order = 30, description = "List everything, however large the model.")
    private boolean all;

    @Option(names = "--rounds", order = 31, description = "List the bounds after each round.")
    private boolean rounds;

    @Option(names = "--progress", order = 32, description = "Write a line on standard error as each round ends.")
    private boolean progress;

    @Option(
            names = "--background",
            order = 33,
            description = "In a host's shell: return at once. 'jobs ID' shows the result.")
    private boolean background;

    SolveCommand(Services services, Console screen) {
        this.services = services;
        this.screen = screen;
    }

    @Override
    public Integer call() {
        Options options = solving.get(services);
        if (writing.wantsReport() && files.size() > 1) {
            throw new InputException(Fault.in("--report", "a report is about one file, and there are " + files.size()));
        }
        return writing.run(
                screen,
                Stream.concat(files.stream(), options.cutStore().stream()).toList(),
                console -> {
                    Printer printer = writing.json
                            ? new JsonPrinter(console, writing.certificate)
                            : writing.csv ? new CsvPrinter(console) : new TextPrinter(console, rounds, all);
                    int exit = 0;
                    for (Path file : files) {
                        exit = Math.max(exit, solveOrSayWhyNot(file, options, console, printer).exit);
                        console.out().flush();
                    }
                    return exit;
                });
    }

    private Status solveOrSayWhyNot(Path file, Options options, Console console, Printer printer) {
        try {
            return solve(file, options, console, printer);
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

    private Status solve(Path file, Options options, Console console, Printer printer) {
        if (Thread.currentThread().isInterrupted()) {
            return printer.unanswered(file, Status.STOPPED, "cancelled before it was read");
        }
        Model model;
        try {
            model = reading.read(services.models(), file);
            solving.checkWorkers(services);
        } catch (InputException problem) {
            printer.error(file, problem);
            writing.report(services, (reports, page) -> reports.write(file.toString(), problem.faults(), page));
            return Status.ERROR;
        }
        if (background) {
            Background jobs = services.background()
                    .orElseThrow(() -> new InputException(Fault.in("--background", "this is only for a host's shell")));
            console.line("job " + jobs.add(file, model, services.solver().solve(model.program(), options)));
            return Status.OPTIMAL;
        }
        Watcher watcher = new Watcher(console, progress);
        Explanation explanation = services.solver()
                .explain(model, watcher.await(services.solver().solve(model.program(), options, watcher)));
        printer.result(file, explanation);
        writing.report(services, (reports, page) -> reports.write(explanation, page));
        return Status.of(explanation.result().outcome());
    }
}
