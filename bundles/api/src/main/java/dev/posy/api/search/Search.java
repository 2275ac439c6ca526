package dev.posy.api.search;

import dev.posy.api.ClusterService;
import dev.posy.api.Design;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.api.job.Fact;
import dev.posy.api.outside.Calls;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A module for what is more than one geometric program, such as a program with outside functions. It bounds the cost from
 * below by programs that it has the service solve, and from above by designs. Register one as a service. Tasks arrive on
 * many threads at once.
 *
 * <p>The service checks each of those programs' certificates, and each design. It takes on trust that the programs cover
 * every possibility. The best design and the bound stay with the service, so a search can be replaced in mid-solve.
 */
@ConsumerType
public interface Search {
    /** A search gives each of its programs a share of the gap, and they have their limit. So it is asked for no less than this. */
    double SMALLEST_GAP = 1e-9;

    SolverId id();

    /** Whether this can solve the task. It must be quick, and solve nothing. */
    boolean takes(Task task);

    /**
     * Solves on the calling thread. A {@link Halt} may be left to pass, or be answered with {@link Outcome.Stopped}. If
     * nothing but the search shows that there is no design, the outcome is {@link Outcome.Infeasible} with a ray of zeros.
     */
    Outcome solve(Task task);

    /** What a search is asked to solve, and its line back to the service. For the search's own thread. */
    @ProviderType
    interface Task {
        Program program();

        Structure structure();

        Options options();

        /** The best design so far, which a search that had the task before may have found. */
        Optional<Design> best();

        /** The best bound so far, or zero. */
        double bound();

        /**
         * Has a program solved and checked, by whichever modules the host has. If it is not geometric, that takes another search.
         *
         * @param near the result of a program with the same exponents, to start from
         * @throws Halt in place of a stopped result
         */
        Result solve(Program simpler, double gap, @Nullable Result near);

        /** The same for {@link Program#relaxed}, with the job's store. What is saved of it serves {@code SolverService.bound}. */
        Result solveRelaxation(double gap);

        /** The job's store, if it has one, for the subsystems of a program that the search has made. Cuts are to be exact enough for the gap. */
        Optional<StoredCuts> storedCuts(Program program, Structure structure, double gap);

        /**
         * Ships parts to the job's workers, if it has any. They must have a {@link dev.posy.api.PartSolver} with this id.
         *
         * @throws dev.posy.api.InputException if no worker answers, or one has another version
         */
        Optional<ClusterService.Session> distribute(SolverId module, Supplier<List<byte[]>> parts);

        /** Whether long work should end early, since the next {@link #checkpoint} will throw. Safe on any thread. */
        boolean isHalted();

        /**
         * Ends a round.
         *
         * @param bound the best bound so far, or zero
         * @throws Halt if the round is to be the last
         */
        void report(double bound, Optional<Design> best);

        /**
         * The outcome for when a relaxation is infeasible. If that starts with the program's own constraints, the answer names those that conflict.
         */
        Outcome infeasible(Program relaxation, Outcome.Infeasible proof);

        /** Throws a {@link Halt} if the search is not to go on. For long work between rounds. */
        void checkpoint();

        /** The job's outside functions. */
        Calls calls();

        void warn(Warning warning);

        void note(Fact fact);
    }

    /** A search is not to go on: its job was stopped, or a module that it needs is gone, or it is being replaced. */
    final class Halt extends RuntimeException {
        private final StopReason reason;

        private final transient @Nullable Outcome partial;

        public Halt(StopReason reason) {
            this(reason, null);
        }

        public Halt(StopReason reason, @Nullable Outcome partial) {
            super(reason.name(), null, false, false);
            this.partial = partial;
            this.reason = reason;
        }

        public StopReason reason() {
            return reason;
        }

        /** How far the program had come that was being solved, if one was. */
        public Optional<Outcome> partial() {
            return Optional.ofNullable(partial);
        }
    }
}
