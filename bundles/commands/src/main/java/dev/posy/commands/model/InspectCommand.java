package dev.posy.commands.model;

import dev.posy.api.Model;
import dev.posy.commands.options.ModelOptions;
import dev.posy.commands.options.Outputs;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy inspect}. */
@Command(name = "inspect", description = "Show how a model splits, and whether it is well posed.")
public final class InspectCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "A model or a program.")
    private Path file = Path.of("");

    @Mixin
    private ModelOptions reading = new ModelOptions();

    @Option(names = "--all", description = "List everything, however large the model.")
    private boolean all;

    public InspectCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        Model model = reading.read(new Outputs(services, List.of()), file);
        services.summaries()
                .inspection(file.toString(), model, services.solver().inspect(model.program()), all, console::line);
    }
}
