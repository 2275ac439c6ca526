package dev.posy.commands.options;

import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --start}. */
public final class StartOption {
    @Option(
            names = "--start",
            order = 29,
            paramLabel = "RESULT.json",
            description = "With signomials: start from the design of a result that was saved with --json.")
    private @Nullable Path file;

    private List<Quantity> saved = List.of();

    /** Before anything is written. */
    public void read(Services services, Outputs outputs) {
        if (file != null) {
            outputs.spare(file);
            saved = services.summaries().savedDesign(file);
        }
    }

    /** A variable is known by its name and its unit. The model may have gained or lost some since. */
    public Options addTo(Options options, Model model, Console console) {
        if (file == null) {
            return options;
        }
        Program program = model.program();
        Map<String, String> units = new HashMap<>();
        model.variables(Design.of(program, new double[program.variables().size()]))
                .forEach(variable -> units.put(variable.name(), variable.unit()));
        Map<String, Double> usable = new HashMap<>();
        saved.stream()
                .filter(value -> value.unit().equals(units.get(value.name()))
                        && value.value() > 0
                        && Double.isFinite(value.value()))
                .forEach(value -> usable.put(value.name(), value.value()));
        if (usable.isEmpty()) {
            throw new InputException(Fault.in(
                    file.toString(),
                    saved.isEmpty()
                            ? "this result has no design to start from"
                            : "no variable of this result has the name and the unit of one of the model's"));
        } else if (usable.size() < units.size()) {
            console.error("posy: " + file + " has values for " + usable.size() + " of the model's " + units.size()
                    + " variables, going by their names and units");
        }
        Map<Integer, Double> start = new HashMap<>();
        for (int j = 0; j < program.variables().size(); j++) {
            Double value = usable.get(program.variables().get(j));
            if (value != null) {
                start.put(j, value);
            }
        }
        return options.withStart(start);
    }
}
