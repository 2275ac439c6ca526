package dev.posy.commands.model;

import dev.posy.api.Model;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.text.Wording;
import dev.posy.commands.options.ModelOptions;
import dev.posy.commands.options.Outputs;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code posy convert}. */
@Command(name = "convert", description = "Write a model as a program that other solvers can read.")
public final class ConvertCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(index = "0", paramLabel = "IN", description = "A model or a program.")
    private Path in = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "A file whose name ends in .json, .eo or .cbf.")
    private Path out = Path.of("");

    @Mixin
    private ModelOptions reading = new ModelOptions();

    public ConvertCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        Outputs outputs = new Outputs(services, List.of(out));
        Model model = reading.read(outputs, in);
        outputs.check();
        services.models().write(model.program(), out);
        DetailedModel.of(model).warnings().forEach(warning -> console.error(Wording.of(warning)));
        if (model.objective().maximize()) {
            console.error(out + ": the model maximizes, so this program minimizes the reciprocal of its objective");
        }
    }
}
