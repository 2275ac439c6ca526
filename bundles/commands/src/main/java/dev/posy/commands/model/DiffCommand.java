package dev.posy.commands.model;

import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy diff}. */
@Command(name = "diff", description = "Show what changed between two results that were saved with --json.")
public final class DiffCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(index = "0", paramLabel = "A.json", description = "The earlier result.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B.json", description = "The later result.")
    private Path second = Path.of("");

    @Option(names = "--all", description = "List every change, however small or many.")
    private boolean all;

    public DiffCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        services.summaries().difference(first, second, all, console::line);
    }
}
