package dev.posy.solver.relaxation;

import dev.posy.api.Outcome;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.kernel.Settings;
import dev.posy.kernel.WholeProgram;
import dev.posy.kernel.Workers;

/** Solves program A by decomposition. Only a program with no subsystems goes to the kernel whole. */
public class RelaxationSolver implements Solver {
    private final SolverId id = SolverId.of("relaxation", RelaxationSolver.class);

    @Override
    public SolverId id() {
        return id;
    }

    @Override
    public Outcome solve(Task task) {
        if (task.structure().subsystems().isEmpty()) {
            return WholeProgram.solve(task);
        }
        try (Workers workers = new Workers(task.options().threads())) {
            Decomposition parts = new Decomposition(task.program(), task.structure(), workers);
            // The master, the subsystems and their weights' imbalance each take a little of the gap.
            Settings settings = new Settings(task.options().gap() / 20, workers, (bound, cost) -> mayFinishRound(task));
            return new Relaxation(task, parts, new LocalSubsystems(parts.subsystems(), settings), settings).run();
        }
    }

    /** A round limit is met between rounds, so it interrupts nothing. */
    private static boolean mayFinishRound(Task task) {
        return task.stopReason().orElse(StopReason.ROUND_LIMIT) == StopReason.ROUND_LIMIT;
    }
}
