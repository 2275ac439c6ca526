package dev.posy.commands.options;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Setting;
import dev.posy.api.model.Unsolvable;
import dev.posy.api.model.Variants;
import dev.posy.api.uncertainty.Uncertainty;
import dev.posy.commands.session.TimeAllowance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The options that say how to read a model. */
public final class ModelOptions {
    @Option(
            names = "--set",
            order = 0,
            paramLabel = "'NAME=VALUE [UNIT]'",
            description =
                    "Change a parameter, or fix a variable. A bare number is in its own unit. Also takes +10%%, x1.1, and a list such as 0.1,0.2, for several cases or for the elements of a vector. Repeatable.")
    private List<Setting> settings = new ArrayList<>();

    @Option(names = "--nominal", order = 0, description = "Leave the model's ranges, distributions and cases out.")
    private boolean nominal;

    private Variants variantsOf(Model written) {
        return Variants.of(nominal ? nominalOf(written) : written, settings);
    }

    public static Model nominalOf(Model written) {
        return DetailedModel.of(written).uncertainty().map(Uncertainty::nominal).orElse(written);
    }

    /** For a command that works on one program. Any cases are written out in it. */
    public Model read(Outputs outputs, Path file) {
        Model model = oneCase(readVariants(outputs, file, new TimeAllowance(Optional.empty())));
        return DetailedModel.of(model).uncertainty().map(Uncertainty::whole).orElse(model);
    }

    /** For one that works on one model, within a time limit. With {@code asWritten}, the model need not be solvable. */
    public Model read(Outputs outputs, Path file, TimeAllowance allowance, boolean asWritten) {
        Supplier<Model> written = () -> outputs.read(file);
        return oneCase(allowance.spendOn(
                "reading the model", () -> variantsOf(asWritten ? Unsolvable.orAsWritten(written) : written.get())));
    }

    private static Model oneCase(Variants variants) {
        if (!variants.lists().isEmpty()) {
            throw new InputException(Fault.in(
                    "--set",
                    "only solve and sweep take a list of values, and '"
                            + variants.lists().get(0).name() + "' has one"));
        }
        return variants.base();
    }

    public Variants readVariants(Outputs outputs, Path file, TimeAllowance allowance) {
        return allowance.spendOn("reading the model", () -> variantsOf(outputs.read(file)));
    }

    /** Whether a list makes several cases of a model. Only the model can tell that from a list for a vector, so it may be read. */
    public boolean makeCases(Outputs outputs, Path file, TimeAllowance allowance) {
        try {
            return settings.stream().anyMatch(setting -> setting.values().size() > 1)
                    && !readVariants(outputs, file, allowance).lists().isEmpty();
        } catch (InputException oneRefusal) {
            return false;
        }
    }
}
