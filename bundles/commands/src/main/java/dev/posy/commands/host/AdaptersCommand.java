package dev.posy.commands.host;

import dev.posy.api.text.TextTable;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** {@code posy adapters}. */
@Command(name = "adapters", description = "List the kinds of file that can be read.")
public final class AdaptersCommand implements Runnable {
    private final Services services;
    private final Console console;

    public AdaptersCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        new TextTable("", "lll")
                .print(
                        console::line,
                        true,
                        services.models().formats(),
                        format -> List.of(
                                format.name(),
                                format.extensions().stream()
                                        .map(extension -> "." + extension)
                                        .collect(Collectors.joining(" ")),
                                format.description()));
    }
}
