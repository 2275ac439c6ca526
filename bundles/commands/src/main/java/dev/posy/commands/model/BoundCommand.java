package dev.posy.commands.model;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Result;
import dev.posy.api.SolverService;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.commands.options.ModelOptions;
import dev.posy.commands.options.Outputs;
import dev.posy.commands.options.StoreOption;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import dev.posy.commands.session.Watcher;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy bound}. */
@Command(name = "bound", description = "Prove a bound on the cost from stored cuts alone, solving no subsystem.")
public final class BoundCommand implements Callable<Integer> {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "A model or a program.")
    private Path file = Path.of("");

    @Mixin
    private ModelOptions reading = new ModelOptions();

    @Mixin
    private StoreOption store = new StoreOption();

    @Option(names = "--json", description = "Write one line of JSON, and nothing else.")
    private boolean json;

    @Option(names = "--certificate", description = "Add the weights to the JSON.")
    private boolean certificate;

    public BoundCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public Integer call() {
        AnswerWriter writer = services.format(json ? "json" : "txt")
                .open(console.stream(), certificate ? Set.of(OutputFormat.Wish.CERTIFICATE) : Set.of());
        try {
            Model model = reading.read(new Outputs(services, List.of()), file);

            SolverService solver = services.solver();
            Result result = new Watcher(console, false)
                    .await(solver.bound(model.program(), Options.defaults().withCutStore(store.existing(services))));
            Outcome outcome = result.outcome();
            Status status =
                    outcome instanceof Outcome.Stopped && outcome.proven().isPresent()
                            ? Status.BOUNDED
                            : Status.of(outcome);
            writer.bound(file.toString(), solver.explain(model, result), status);
            return status.exit();
        } catch (InputException problem) {
            if (!json) {
                throw problem;
            }
            writer.refusal(file.toString(), problem.faults());
            return Status.ERROR.exit();
        }
    }
}
