package dev.posy.solver.relaxation.subsystem;

import dev.posy.kernel.Settings;
import dev.posy.kernel.Workers;
import java.util.List;

/** Solves the subsystems in this process, each on one thread and many at once. */
public final class LocalSubsystems implements Subsystems {
    private final List<Subsystem> subsystems;
    private final SubsystemSolver[] solvers;
    private final Settings settings;

    public LocalSubsystems(List<Subsystem> subsystems, Settings settings) {
        this.subsystems = subsystems;
        this.settings = settings;
        solvers = new SubsystemSolver[subsystems.size()];
    }

    @Override
    public List<Response> ask(Trial trial) {
        Settings each = new Settings(settings.gap(), Workers.SERIAL, settings.monitor());
        Response[] responses = new Response[solvers.length];
        settings.workers().forEach(solvers.length, s -> {
            if (!settings.wanted()) {
                responses[s] = new Response.Failed(List.of());
                return;
            }
            if (solvers[s] == null) {
                solvers[s] = new SubsystemSolver(subsystems.get(s), each);
            }
            responses[s] = solvers[s].answer(trial);
        });
        return List.of(responses);
    }
}
