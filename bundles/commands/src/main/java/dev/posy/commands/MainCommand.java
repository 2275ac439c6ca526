package dev.posy.commands;

import dev.posy.api.ModelService;
import dev.posy.api.SolverService;
import java.util.function.ToIntFunction;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The launcher's way in: takes the arguments, and returns the exit status. An interrupt is Ctrl-C. */
@Component(service = ToIntFunction.class, property = "posy.command=main")
public final class MainCommand implements ToIntFunction<String[]> {
    private final Services services;

    @Activate
    public MainCommand(@Reference SolverService solver, @Reference ModelService models) {
        services = new Services(solver, models);
    }

    @Override
    public int applyAsInt(String[] arguments) {
        Console console = new Console(System.out, System.err, Boolean.getBoolean("posy.terminal"));
        return new PosyCommand(services, console).run(arguments);
    }
}
