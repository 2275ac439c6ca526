package dev.posy.commands.host;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code posy:cancel}. */
@Command(name = "cancel", description = "Stop a job, which ends with its best design.")
public final class CancelCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "ID", description = "As 'jobs' lists it.")
    private long id;

    public CancelCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        if (!services.background().cancel(id)) {
            services.solver().jobs().stream()
                    .filter(job -> job.id() == id)
                    .findFirst()
                    .orElseThrow(() -> new InputException(Fault.in("cancel", "no job " + id + " is running")))
                    .cancel();
        }
        console.line("job " + id + " is stopping");
    }
}
