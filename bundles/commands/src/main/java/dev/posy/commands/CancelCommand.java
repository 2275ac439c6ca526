package dev.posy.commands;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code posy:cancel}. */
@Command(name = "cancel", description = "Stop a job, which ends with its best design.")
final class CancelCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "ID", description = "As 'jobs' lists it.")
    private long id;

    CancelCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        services.solver().jobs().stream()
                .filter(job -> job.id() == id)
                .findFirst()
                .orElseThrow(() -> new InputException(Fault.in("cancel", "no job " + id + " is running")))
                .cancel();
        console.line("job " + id + " is stopping");
    }
}
