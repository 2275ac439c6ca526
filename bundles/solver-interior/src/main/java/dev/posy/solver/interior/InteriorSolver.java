package dev.posy.solver.interior;

import dev.posy.api.Outcome;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.kernel.WholeProgram;

/** Solves the whole program by the interior-point method, whose factorisation finds the subsystems by itself. */
public class InteriorSolver implements Solver {
    private final SolverId id = SolverId.of("interior", InteriorSolver.class);

    @Override
    public SolverId id() {
        return id;
    }

    @Override
    public Outcome solve(Task task) {
        return WholeProgram.solve(task);
    }
}
