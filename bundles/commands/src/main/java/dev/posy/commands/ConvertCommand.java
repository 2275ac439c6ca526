package dev.posy.commands;

import dev.posy.api.Model;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code posy convert}. */
@Command(name = "convert", description = "Write a model as a program that other solvers can read.")
final class ConvertCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(index = "0", paramLabel = "IN", description = "A model or a program.")
    private Path in = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "A file whose name ends in .json, .eo or .cbf.")
    private Path out = Path.of("");

    @Mixin
    private ModelOptions reading = new ModelOptions();

    ConvertCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        Model model = reading.read(services.models(), in);
        Outputs.requireOther(out, List.of(in));
        services.models().write(model.program(), out);
        if (model.objective().maximize()) {
            console.error(out + ": the model maximizes, so this program minimizes the reciprocal of its objective");
        }
    }
}
