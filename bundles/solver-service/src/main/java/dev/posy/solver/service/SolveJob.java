package dev.posy.solver.service;

import dev.posy.api.Cut;
import dev.posy.api.CutStoreService;
import dev.posy.api.Design;
import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.Solver;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.kernel.Workers;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve, from the program to the checked result, through as many modules as it takes. */
final class SolveJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(SolveJob.class);
    /** How long a result waits for its listener to hear the last round. */
    private static final Duration LISTENER_GRACE = Duration.ofMillis(200);

    private final long id;
    private final Program program;
    private final Options options;
    /** Zero to prove only what the store's cuts do. */
    private final int maxRounds;

    private final Surroundings surroundings;
    private final @Nullable Consumer<Progress> listener;
    private final SerialQueue mailbox;
    private final Ledger ledger = new Ledger();
    private final long started = System.nanoTime();
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile @Nullable StopReason requested;
    private @Nullable Memory memory;
    private boolean recalled;

    SolveJob(
            Program program,
            Options options,
            int maxRounds,
            Surroundings surroundings,
            @Nullable Consumer<Progress> listener) {
        id = surroundings.nextJobId();
        this.program = program;
        this.options = options;
        this.maxRounds = maxRounds;
        this.surroundings = surroundings;
        this.listener = listener;
        mailbox = new SerialQueue(surroundings.threads());
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public String name() {
        return program.name();
    }

    @Override
    public Optional<Progress> progress() {
        return ledger.lastRound();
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
        try (Workers workers = new Workers(options.threads())) {
            Structure structure = Structures.of(program);
            options.cutStore()
                    .or(() -> surroundings.cutStores().flatMap(CutStoreService::configuredFile))
                    .ifPresent(
                            file -> memory = new Memory(file, surroundings, program, structure, workers, ledger::warn));
            Outcome outcome = solve(structure, workers);
            Duration time = elapsed();
            if (memory != null) {
                memory.finish(Optional.of(outcome)
                        .filter(ended ->
                                maxRounds > 0 && !structure.subsystems().isEmpty()));
            }
            mailbox.awaitIdle(LISTENER_GRACE);
            result.complete(ledger.result(outcome, structure, time));
        } catch (RuntimeException | Error broken) {
            result.completeExceptionally(broken);
        }
    }

    /** Goes from module to module, as they fail or are removed, until one gives an outcome that stands. */
    private Outcome solve(Structure structure, Workers workers) {
        Set<Modules.Module> failed = new HashSet<>();
        String failure = "";
        while (true) {
            Duration wait = failure.isEmpty() ? surroundings.successorWait() : Duration.ZERO;
            Modules.Module module = surroundings
                    .modules()
                    .take(options, failed, wait, () -> interruption().isPresent())
                    .orElse(null);
            if (module == null) {
                return failure.isEmpty()
                        ? ledger.stopped(interruption().orElse(StopReason.SOLVER_REMOVED))
                        : ledger.failed(failure);
            } else if (!failure.isEmpty()) {
                ledger.warn(new Warning("solver-failed", failure + "; " + module.id + " took over"));
            }
            Outcome outcome = attempt(new Assignment(module, structure, workers));
            ledger.keep(outcome);
            failure = "";
            if (!(outcome instanceof Outcome.Stopped || outcome instanceof Outcome.Failed)) {
                return outcome;
            } else if (stopReason().isPresent()) {
                return ledger.stopped(stopReason().get());
            } else if (!module.removed) {
                String reason = outcome instanceof Outcome.Failed cause ? cause.reason() : "it stopped unasked";
                if (ledger.distrust() && memory != null) {
                    memory.warn("the solve started again without the stored cuts, since " + reason);
                } else {
                    failure = module.id + " failed: " + reason;
                    failed.add(module);
                }
            }
        }
    }

    private Outcome attempt(Assignment assignment) {
        Modules.Module module = assignment.module;
        ledger.begin(module.id);
        try {
            return new Certificates(program, options.gap()).check(module.solver.solve(assignment));
        } catch (OutOfMemoryError full) {
            return new Outcome.Failed("it ran out of memory (" + full.getMessage() + ")");
        } catch (RuntimeException | Error thrown) {
            LOG.warn("{} failed on {}", module.id, program, thrown);
            return new Outcome.Failed("it threw " + thrown);
        } finally {
            surroundings.modules().release(module);
        }
    }

    private Optional<StopReason> interruption() {
        return Optional.ofNullable(requested)
                .or(() -> options.timeLimit()
                        .filter(limit -> elapsed().compareTo(limit) >= 0)
                        .map(limit -> StopReason.TIME_LIMIT));
    }

    private Optional<StopReason> stopReason() {
        return interruption()
                .or(() -> ledger.rounds() >= maxRounds ? Optional.of(StopReason.ROUND_LIMIT) : Optional.empty());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    /** The job as one module sees it. */
    private final class Assignment implements Solver.Task {
        private final Modules.Module module;
        private final Structure structure;
        private final Workers workers;

        Assignment(Modules.Module module, Structure structure, Workers workers) {
            this.module = module;
            this.structure = structure;
            this.workers = workers;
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
            recall();
            return ledger.handOverCuts();
        }

        @Override
        public Optional<Design> start() {
            recall();
            return ledger.start();
        }

        /** The store is read only for a module that asks. */
        private void recall() {
            synchronized (SolveJob.this) {
                if (memory != null && !recalled) {
                    recalled = true;
                    ledger.recall(memory.recall(options.gap(), workers));
                }
            }
        }

        @Override
        public Optional<StopReason> stopReason() {
            return SolveJob.this
                    .stopReason()
                    .or(() -> module.removed ? Optional.of(StopReason.SOLVER_REMOVED) : Optional.empty());
        }

        @Override
        public void report(double bound, double cost, List<Cut> cuts) {
            Progress progress = ledger.endRound(bound, cost, cuts, memory == null ? 0 : memory.savedRounds());
            if (memory != null) {
                memory.saveRound(progress.round(), List.copyOf(cuts));
            }
            Consumer<Progress> hearer = listener;
            if (hearer != null) {
                mailbox.execute(() -> hearer.accept(progress));
            }
        }

        @Override
        public void warn(Warning warning) {
            ledger.warn(warning);
        }
    }
}
