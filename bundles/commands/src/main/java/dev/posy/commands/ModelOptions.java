package dev.posy.commands;

import dev.posy.api.Model;
import dev.posy.api.ModelService;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how to read a model. */
final class ModelOptions {
    @Option(
            names = "--set",
            order = 0,
            paramLabel = "'NAME=VALUE [UNIT]'",
            converter = Setting.class,
            description = "Change a parameter. A bare number is in the parameter's own unit. Repeatable.")
    private List<Quantity> settings = new ArrayList<>();

    /** The user runs the command with their own rights, so the model may refer to any file. */
    Model read(ModelService models, Path file) {
        return models.read(Source.of(file).unconfined()).with(settings);
    }

    /** Reads NAME=VALUE, with a unit after it that may be in brackets. */
    static final class Setting implements ITypeConverter<Quantity> {
        static final String NUMBER = "[+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][+-]?\\d+)?";
        static final String UNIT = "\\s*(?:\\[([^]]*)]|([^\\d.,\\s\\[].*|1/.*))?";
        private static final Pattern FORM = Pattern.compile("(.+)=\\s*(" + NUMBER + ")" + UNIT);

        @Override
        public Quantity convert(String text) {
            Matcher form = FORM.matcher(text.strip());
            if (!form.matches()) {
                throw new TypeConversionException(
                        "'" + text + "' is not like price=0.11 or 'price=0.11 USD/kWh', with a decimal point");
            }
            return new Quantity(form.group(1).strip(), Double.parseDouble(form.group(2)), unit(form, 3));
        }

        /** The unit that {@link #UNIT} matched, from its first group on. */
        static String unit(Matcher form, int group) {
            return Objects.requireNonNullElse(form.group(group), Objects.requireNonNullElse(form.group(group + 1), ""))
                    .strip();
        }
    }
}
