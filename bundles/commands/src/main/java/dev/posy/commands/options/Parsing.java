package dev.posy.commands.options;

import dev.posy.api.Address;
import dev.posy.api.model.Setting;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Lets a parser's own message reach the user. */
public final class Parsing {
    private Parsing() {}

    public static <T> Function<String, T> with(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException malformed) {
                throw new TypeConversionException(malformed.getMessage());
            }
        };
    }

    /** A line that reads the types of Posy's options. */
    public static CommandLine configured(CommandLine line) {
        return line.registerConverter(Address.class, with(Address::parse)::apply)
                .registerConverter(Setting.class, with(Setting::parse)::apply)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }
}
