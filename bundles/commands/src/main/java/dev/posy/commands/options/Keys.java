package dev.posy.commands.options;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's long options as the keys of another protocol, in which --time-limit is time_limit. */
public record Keys(CommandSpec command, Set<String> withheld) {
    private static String optionOf(String key) {
        return "--" + key.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|_", "-").toLowerCase(Locale.ROOT);
    }

    /**
     * The option that a key stands for.
     *
     * @throws InputException if there is none
     */
    public OptionSpec find(String key) {
        List<OptionSpec> offered = command.options().stream()
                .filter(option -> !withheld.contains(option.longestName()))
                .toList();
        return offered.stream()
                .filter(option -> option.longestName().equals(optionOf(key)))
                .findFirst()
                .orElseThrow(() -> new InputException(Fault.in(
                        "options",
                        "there is no option '" + key + "'; there are "
                                + offered.stream()
                                        .map(option -> option.longestName()
                                                .substring(2)
                                                .replace('-', '_'))
                                        .sorted()
                                        .collect(Collectors.joining(", ")))));
    }

    /** The argument that gives an option a value. A flag that is off needs none. */
    public static Optional<String> argument(OptionSpec option, String value) {
        if (!option.typeInfo().isBoolean()) {
            return Optional.of(option.longestName() + "=" + value);
        }
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "", "1", "true", "yes" -> Optional.of(option.longestName());
            case "0", "false", "no" -> Optional.empty();
            default ->
                throw new InputException(Fault.in(option.longestName(), "this is 1 or 0, and not '" + value + "'"));
        };
    }
}
