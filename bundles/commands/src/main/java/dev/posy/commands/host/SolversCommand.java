package dev.posy.commands.host;

import dev.posy.api.text.TextTable;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code posy solvers}. */
@Command(name = "solvers", description = "List the solver modules, in the order in which auto tries them.")
public final class SolversCommand implements Runnable {
    private final Services services;
    private final Console console;

    public SolversCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        new TextTable("", "ll")
                .print(console::line, true, services.solver().solvers(), id -> List.of(id.name(), id.version()));
    }
}
