package dev.posy.api;

import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Solves programs, and checks every answer. Look it up in the service registry. Any number of threads may call it at
 * once. When the service is stopped, its running jobs end {@link Outcome.Stopped}.
 */
@ProviderType
public interface SolverService {
    /**
     * Starts a solve and returns at once.
     *
     * @param listener hears of the rounds in order, on a thread of its own; if it throws or blocks, the job goes on
     * @throws IllegalArgumentException if the options name a solver that is not installed
     */
    Job solve(Program program, Options options, Consumer<Progress> listener);

    default Job solve(Program program, Options options) {
        return solve(program, options, progress -> {});
    }

    default Job solve(Program program) {
        return solve(program, Options.defaults());
    }

    /** Says how a program splits and whether the paper's assumptions hold. That takes about as long as two solves. */
    Inspection inspect(Program program);

    /** The modules that are installed now. */
    List<SolverId> solvers();
}
