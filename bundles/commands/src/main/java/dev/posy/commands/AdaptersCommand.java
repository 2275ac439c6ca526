package dev.posy.commands;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** {@code posy adapters}. */
@Command(name = "adapters", description = "List the kinds of file that can be read.")
final class AdaptersCommand implements Runnable {
    private final Services services;
    private final Console console;

    AdaptersCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        new TextTable("", "lll")
                .print(
                        console,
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
