package dev.posy.solver.service;

import dev.posy.api.Conflict;
import dev.posy.api.Cut;
import dev.posy.api.CutStoreService;
import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve, from the program to the checked and diagnosed result. */
final class SolveJob implements Job {
    /** How long a result waits for its listener to hear the last round. */
    private static final Duration LISTENER_GRACE = Duration.ofMillis(200);

    private final long id;
    private final Program program;
    private final Options options;
    private final int maxRounds;
    private final Surroundings surroundings;
    private final @Nullable Consumer<Progress> listener;
    private final SerialQueue mailbox;
    private final Ledger ledger = new Ledger();
    private final long started = System.nanoTime();
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile @Nullable StopReason requested;
    private @Nullable Memory memory;

    /** With {@code maxRounds} zero, it proves only what the store's cuts do. */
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
            Settings settings = new Settings(
                    options.gap(), workers, (bound, cost) -> interruption().isEmpty());
            Outcome outcome =
                    program.choices().isEmpty() ? solveContinuous(structure, settings) : solveDiscrete(structure);
            Optional<Conflict> conflict = outcome instanceof Outcome.Infeasible proof
                    ? new ConflictSearch(program, settings).within(proof.ray())
                    : Optional.empty();
            Duration time = elapsed();
            if (memory != null) {
                memory.finish(Optional.of(outcome)
                        .filter(ended ->
                                maxRounds > 0 && !structure.subsystems().isEmpty()));
            }
            mailbox.awaitIdle(LISTENER_GRACE);
            result.complete(ledger.result(outcome, structure, time, conflict));
        } catch (RuntimeException | Error broken) {
            result.completeExceptionally(broken);
        }
    }

    private Outcome solveContinuous(Structure structure, Settings settings) {
        options.cutStore()
                .or(() -> surroundings.cutStores().flatMap(CutStoreService::configuredFile))
                .ifPresent(file ->
                        memory = new Memory(file, surroundings, program, structure, settings.workers(), ledger::warn));
        Relay.Owner owner = new Relay.Owner(
                this::interruption,
                () -> memory == null ? Memory.Recalled.NOTHING : memory.recall(options.gap(), settings.workers()),
                this::endRound);
        Outcome outcome = new Relay(program, structure, options, maxRounds, surroundings, ledger, owner).run();
        if (outcome instanceof Outcome.Optimal optimal) {
            new Posedness(program, optimal, settings).warnings().forEach(ledger::warn);
        }
        return outcome;
    }

    private Outcome solveDiscrete(Structure structure) {
        options.cutStore()
                .ifPresent(file -> ledger.warn(
                        new Warning("cut-store", file + ": a model with discrete choices does not use a store")));
        if (maxRounds == 0) {
            return ledger.stopped(StopReason.ROUND_LIMIT);
        }
        return new DiscreteSolve(program, structure, options.gap(), this::solveNode, (bound, cost) -> {
                    endRound(bound, cost, List.of());
                    if (ledger.rounds() >= maxRounds) {
                        throw new Oracle.Halt(StopReason.ROUND_LIMIT);
                    }
                })
                .run();
    }

    private Result solveNode(Program node, double gap, @Nullable Result near) {
        Ledger own = new Ledger();
        Structure structure = Structures.of(node);
        Options cold = options.withGap(gap);
        Relay.Owner owner = new Relay.Owner(
                this::interruption,
                () -> Memory.Recalled.NOTHING,
                (bound, cost, cuts) -> own.endRound(bound, cost, cuts, 0));
        Outcome outcome = new Relay(
                        node,
                        structure,
                        near == null ? cold : cold.withWarmStart(near),
                        Integer.MAX_VALUE,
                        surroundings,
                        own,
                        owner)
                .run();
        Result solved = own.result(outcome, structure, Duration.ZERO, Optional.empty());
        solved.solvers().forEach(ledger::begin);
        if (outcome instanceof Outcome.Stopped stopped) {
            throw new Oracle.Halt(stopped.reason());
        }
        return solved;
    }

    private void endRound(double bound, double cost, List<Cut> cuts) {
        Progress progress = ledger.endRound(bound, cost, cuts, memory == null ? 0 : memory.savedRounds());
        if (memory != null) {
            memory.saveRound(progress.round(), cuts);
        }
        Consumer<Progress> hearer = listener;
        if (hearer != null) {
            mailbox.execute(() -> hearer.accept(progress));
        }
    }

    private Optional<StopReason> interruption() {
        return Optional.ofNullable(requested)
                .or(() -> options.timeLimit()
                        .filter(limit -> elapsed().compareTo(limit) >= 0)
                        .map(limit -> StopReason.TIME_LIMIT));
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }
}
