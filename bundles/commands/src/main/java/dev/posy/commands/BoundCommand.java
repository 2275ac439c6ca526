package dev.posy.commands;

import dev.posy.api.Fault;
import dev.posy.api.Figures;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Result;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy bound}. */
@Command(name = "bound", description = "Prove a bound on the cost from stored cuts alone, solving no subsystem.")
final class BoundCommand implements Callable<Integer> {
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

    BoundCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public Integer call() {
        JsonPrinter script = new JsonPrinter(console, certificate);
        Printer printer = json ? script : new TextPrinter(console, false, false);
        try {
            Model model = reading.read(services.models(), file);
            if (!model.program().choices().isEmpty()) {
                throw new InputException(Fault.in(
                        file.toString(),
                        "stored cuts do not bound a model with discrete choices; use 'posy solve --time-limit'"));
            }
            Result result = new Watcher(console, false)
                    .await(services.solver()
                            .bound(model.program(), Options.defaults().withCutStore(store.existing(services))));
            Outcome outcome = result.outcome();
            Status status =
                    outcome instanceof Outcome.Stopped && outcome.proven().isPresent()
                            ? Status.BOUNDED
                            : Status.of(outcome);
            if (json) {
                script.result(file, services.solver().explain(model, result), status, fields -> {});
            } else if (outcome instanceof Outcome.Stopped) {
                describe(model.objective(), result);
            } else {
                printer.result(file, services.solver().explain(model, result));
            }
            return status.exit;
        } catch (InputException problem) {
            printer.error(file, problem);
            return Status.ERROR.exit;
        }
    }

    private void describe(Model.Objective objective, Result result) {
        String cuts = Figures.count(result.cuts().reused(), "stored cut");
        DoubleFunction<String> figure = cost -> Figures.of(objective.asWritten(cost), objective.unit());
        console.line(file + ": "
                + result.outcome()
                        .proven()
                        .map(bound -> "no design can beat " + figure.apply(bound.value()) + ", by " + cuts)
                        .orElse(cuts + " cannot prove a bound; solve the model once with --cuts"));
        result.outcome()
                .best()
                .ifPresent(design ->
                        console.line("The stored design is still feasible, at " + figure.apply(design.cost())));
        result.warnings().forEach(warning -> console.line(TextPrinter.describe(warning)));
    }
}
