package dev.posy.commands.protocol;

import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Request;
import dev.posy.commands.options.Keys;
import dev.posy.commands.options.LinkOptions;
import dev.posy.commands.options.ModelOptions;
import dev.posy.commands.options.Parsing;
import dev.posy.commands.options.SolveOptions;
import dev.posy.commands.session.Services;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The field "options" of a request. Its keys are the long options of {@code solve} that say how to solve and what to tell. */
final class RequestOptions {
    @Mixin
    private SolveOptions solving = new SolveOptions();

    @Option(names = "--certificate")
    private boolean certificate;

    @Option(names = "--runners-up")
    private boolean runnersUp;

    @Option(names = "--nominal")
    private boolean nominal;

    @Option(names = "--call-limit")
    private @Nullable Double callLimit;

    static RequestOptions of(Object given) {
        if (!(given instanceof Map<?, ?> values)) {
            throw new Request.Malformed("'options' must be an object, such as {\"gap\": 1e-8}");
        }
        RequestOptions options = new RequestOptions();
        CommandLine line = Parsing.configured(new CommandLine(options));
        Keys keys = new Keys(line.getCommandSpec(), Set.of("--cluster"));
        line.parseArgs(values.entrySet().stream()
                .flatMap(own ->
                        Keys.argument(keys.find(String.valueOf(own.getKey())), String.valueOf(own.getValue())).stream())
                .toArray(String[]::new));
        return options;
    }

    Options get(Services services) {
        return LinkOptions.limited(solving.get(services).withRunnersUp(runnersUp), callLimit);
    }

    Set<OutputFormat.Wish> wishes() {
        return certificate ? Set.of(OutputFormat.Wish.CERTIFICATE) : Set.of();
    }

    Model asWanted(Model written) {
        return nominal ? ModelOptions.nominalOf(written) : written;
    }
}
