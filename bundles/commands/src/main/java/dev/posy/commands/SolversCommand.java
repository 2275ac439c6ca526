package dev.posy.commands;

import java.util.List;
import picocli.CommandLine.Command;

/** {@code posy solvers}. */
@Command(name = "solvers", description = "List the solver modules, in the order in which auto tries them.")
final class SolversCommand implements Runnable {
    private final Services services;
    private final Console console;

    SolversCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        new TextTable("", "ll")
                .print(console, true, services.solver().solvers(), id -> List.of(id.name(), id.version()));
    }
}
