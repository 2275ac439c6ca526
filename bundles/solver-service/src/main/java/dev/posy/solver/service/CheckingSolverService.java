package dev.posy.solver.service;

import dev.posy.api.Inspection;
import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.api.SolverService;
import dev.posy.api.StopReason;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link SolverService}. On a plain class path, add the modules by hand and close it when done. */
@Component(service = SolverService.class, immediate = true)
public final class CheckingSolverService implements SolverService, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CheckingSolverService.class);
    /** How long closing waits for the jobs to hand in their best designs. */
    private static final long CLOSING_SECONDS = 5;

    private final Modules modules = new Modules();
    private final Set<SolveJob> running = new HashSet<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "posy-job");
        thread.setDaemon(true);
        // A pooled thread must not keep the class loader of whichever bundle called first.
        thread.setContextClassLoader(CheckingSolverService.class.getClassLoader());
        return thread;
    });

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addSolver(Solver solver) {
        modules.add(solver);
    }

    public void removeSolver(Solver solver) {
        modules.remove(solver);
    }

    @Override
    public synchronized Job solve(Program program, Options options, Consumer<Progress> listener) {
        if (threads.isShutdown()) {
            throw new IllegalStateException("the solver service has been stopped");
        }
        if (!options.solver().equals(Options.AUTO)
                && modules.candidates(options).isEmpty()) {
            throw new IllegalArgumentException(
                    "no solver named '" + options.solver() + "' is installed; there are " + solvers());
        }
        SolveJob job = new SolveJob(program, options, modules, new Mailbox(listener, threads));
        running.add(job);
        threads.execute(() -> {
            job.run();
            forget(job);
        });
        return job;
    }

    private synchronized void forget(SolveJob job) {
        running.remove(job);
    }

    @Override
    public Inspection inspect(Program program) {
        return Inspector.inspect(program);
    }

    @Override
    public List<SolverId> solvers() {
        return modules.candidates(Options.defaults()).stream()
                .map(module -> module.id)
                .toList();
    }

    /** Stops the running jobs, which end with their best designs. */
    @Deactivate
    @Override
    public void close() {
        synchronized (this) {
            running.forEach(job -> job.stop(StopReason.SOLVER_REMOVED));
            threads.shutdownNow();
        }
        try {
            if (!threads.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
                LOG.warn(
                        "A solver module or a listener is still running, {} s after it was told to stop",
                        CLOSING_SECONDS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
