package dev.posy.solver.service;

import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Solver;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve, from the program to the checked result. */
final class SolveJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(SolveJob.class);

    private final Program program;
    private final Options options;
    private final Modules modules;
    private final Mailbox mailbox;
    private final Ledger ledger;
    private final long started = System.nanoTime();
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile @Nullable StopReason requested;

    SolveJob(Program program, Options options, Modules modules, Mailbox mailbox) {
        this.program = program;
        this.options = options;
        this.modules = modules;
        this.mailbox = mailbox;
        ledger = new Ledger(mailbox);
    }

    @Override
    public CompletableFuture<Result> result() {
        return result.copy();
    }

    @Override
    public void cancel() {
        stop(StopReason.CANCELLED);
    }

    void stop(StopReason reason) {
        requested = reason;
    }

    void run() {
        try {
            Structure structure = Structures.of(program);
            Result done = ledger.result(solve(structure), structure, elapsed());
            mailbox.awaitDelivery();
            result.complete(done);
        } catch (RuntimeException | Error broken) {
            result.completeExceptionally(broken);
        }
    }

    /** Tries the modules that the options allow, until one gives an outcome that stands. */
    private Outcome solve(Structure structure) {
        String failure = "no solver module is installed";
        for (Modules.Module module : modules.candidates(options)) {
            if (ledger.hasBegun()) {
                ledger.warn(new Warning("solver-failed", failure + "; " + module.id + " took over"));
            }
            Outcome outcome = attempt(module, structure);
            ledger.keep(outcome);
            if (outcome instanceof Outcome.Stopped stopped) {
                return ledger.stopped(stopped.reason());
            } else if (outcome instanceof Outcome.Failed failed) {
                failure = module.id + " failed: " + failed.reason();
                ledger.distrust();
            } else {
                return outcome;
            }
        }
        return ledger.failed(failure);
    }

    private Outcome attempt(Modules.Module module, Structure structure) {
        ledger.begin(module.id);
        try {
            return new Certificates(program, options.gap())
                    .check(module.solver.solve(new Assignment(module, structure)));
        } catch (OutOfMemoryError full) {
            return new Outcome.Failed("it ran out of memory (" + full.getMessage() + ")");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            LOG.warn("{} failed on {}", module.id, program, thrown);
            return new Outcome.Failed("it threw " + thrown);
        }
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    /** The job as one module sees it. */
    private final class Assignment implements Solver.Task {
        private final Modules.Module module;
        private final Structure structure;

        Assignment(Modules.Module module, Structure structure) {
            this.module = module;
            this.structure = structure;
        }

        @Override
        public Program program() {
            return program;
        }

        @Override
        public Structure structure() {
            return structure;
        }

        @Override
        public Options options() {
            return options;
        }

        @Override
        public List<Cut> knownCuts() {
            return ledger.cuts();
        }

        @Override
        public Optional<Design> start() {
            return ledger.best();
        }

        @Override
        public Optional<StopReason> stopReason() {
            if (requested != null) {
                return Optional.of(requested);
            } else if (ledger.rounds() >= options.maxRounds()) {
                return Optional.of(StopReason.ROUND_LIMIT);
            } else if (options.timeLimit()
                    .filter(limit -> elapsed().compareTo(limit) >= 0)
                    .isPresent()) {
                return Optional.of(StopReason.TIME_LIMIT);
            }
            return module.removed ? Optional.of(StopReason.SOLVER_REMOVED) : Optional.empty();
        }

        @Override
        public void report(double bound, double cost, List<Cut> cuts) {
            ledger.endRound(bound, cost, cuts);
        }

        @Override
        public void warn(Warning warning) {
            ledger.warn(warning);
        }
    }
}
