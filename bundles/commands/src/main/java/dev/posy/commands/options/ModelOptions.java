package dev.posy.commands.options;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.model.Setting;
import dev.posy.commands.session.TimeAllowance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say how to read a model. */
public final class ModelOptions {
    @Option(
            names = "--set",
            order = 0,
            paramLabel = "'NAME=VALUE [UNIT]'",
            description =
                    "Change a parameter, or fix a variable. A bare number is in its own unit. Also takes +10%%, x1.1, and a list such as 0.1,0.2. Repeatable.")
    private List<Setting> settings = new ArrayList<>();

    /** The settings that have several values, and so make several cases. */
    public List<Setting> lists() {
        return settings.stream().filter(setting -> setting.values().size() > 1).toList();
    }

    /** For a command that works on one case. */
    public Model read(Outputs outputs, Path file) {
        if (!lists().isEmpty()) {
            throw new InputException(Fault.in(
                    "--set",
                    "only solve and sweep take a list of values, and '"
                            + lists().get(0).name() + "' has one"));
        }
        return readBase(outputs, file, new TimeAllowance(Optional.empty()));
    }

    /** The model with each setting that has one value. */
    public Model readBase(Outputs outputs, Path file, TimeAllowance allowance) {
        return allowance.spendOn(
                "reading the model",
                () -> Setting.apply(
                        settings.stream()
                                .filter(setting -> setting.values().size() == 1)
                                .toList(),
                        outputs.read(file)));
    }

    /** Each combination of the lists' values and then the others'. With neither, that is one case that sets nothing. */
    public List<Sweep.Scenario> cases(Model model, List<Setting> others, Consumer<Warning> warnings) {
        return Sweep.Scenario.combinations(Stream.concat(lists().stream(), others.stream())
                .map(setting -> setting.in(model, warnings))
                .toList());
    }
}
