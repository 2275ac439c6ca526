package dev.posy.solver.service.job;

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
import dev.posy.api.Weights;
import dev.posy.api.job.Contradiction;
import dev.posy.api.job.EffortLimit;
import dev.posy.api.job.Facts;
import dev.posy.api.job.JobNumbers;
import dev.posy.api.job.LocalOptimum;
import dev.posy.api.job.Reused;
import dev.posy.api.job.Verdict;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Extra;
import dev.posy.api.program.Factorable;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.program.Table;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Workers;
import dev.posy.solver.service.diagnosis.ConflictSearch;
import dev.posy.solver.service.diagnosis.Effort;
import dev.posy.solver.service.diagnosis.IllPosedness;
import dev.posy.solver.service.host.Installed;
import dev.posy.solver.service.host.SerialQueue;
import dev.posy.solver.service.outside.JobCalls;
import dev.posy.solver.service.reuse.Recall;
import dev.posy.solver.service.reuse.StoreAccess;
import dev.posy.solver.service.reuse.StoreSession;
import dev.posy.solver.service.structure.Structures;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve, from the program to the checked and diagnosed result. */
public final class SolveJob implements Job {
    /** How long a result waits for its listener to hear the last round. */
    private static final Duration LISTENER_GRACE = Duration.ofMillis(200);

    private static final Warning UNDIAGNOSED =
            new Warning("overrun", "there was no time left to look for flaws in the model");

    private final long id = JobNumbers.next();
    private final Program program;
    private final Options options;
    private final int maxRounds;

    private final Installed installed;
    private final @Nullable Consumer<Progress> listener;
    private final SerialQueue mailbox;
    private final JobState state = new JobState();
    private final long started = System.nanoTime();
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile @Nullable StopReason requested;
    private final Watchdog watchdog;

    private @Nullable StoreAccess access;
    private @Nullable StoreSession store;

    /** With {@code maxRounds} zero, it proves only what the store's cuts do. */
    public SolveJob(
            Program program,
            Options options,
            int maxRounds,
            Installed installed,
            @Nullable Consumer<Progress> listener) {
        this.program = program;
        this.options = options;
        this.maxRounds = maxRounds;

        this.installed = installed;
        this.listener = listener;
        mailbox = new SerialQueue(installed.threads);
        watchdog = new Watchdog(installed.threads, this::answerNow);
    }

    /** The steps of a job. Each module's outcome is checked as it comes, so that another can take over from a false one. */
    public void run() {
        watchdog.begin();
        options.timeLimit().ifPresent(limit -> watchdog.expectEndAfter(limit.minus(elapsed())));
        try (Workers workers =
                new Workers(options.threads(), () -> interruption().isPresent())) {
            Assignment assignment = prepare();
            Outcome outcome = new Narrowings(assignment).settle(solveAndCheck(assignment));
            state.settled(outcome, UNDIAGNOSED);
            state.note(new Verdict(outcome));
            if (!options.isAside()) {
                diagnose(outcome, workers);
            }
            Duration time = elapsed();
            remember(outcome);
            mailbox.awaitIdle(LISTENER_GRACE);
            result.complete(state.result(outcome, assignment.structure(), time));
        } catch (RuntimeException | Error broken) {
            result.completeExceptionally(broken);
        } finally {
            watchdog.end();
        }
    }

    /** What has been checked so far, while the job's own thread is held up. */
    private void answerNow() {
        result.complete(state.earlyResult(
                interruption().orElse(StopReason.TIME_LIMIT), () -> Structures.none(program), elapsed()));
    }

    private Assignment prepare() {
        Structure structure = Structures.of(program);
        state.found(structure);
        access = options.cutStore()
                .or(() -> installed.cutStores.first().flatMap(CutStoreService::configuredFile))
                .filter(file ->
                        !options.isAside() || !program.extras(OutsideUse.class).isEmpty())
                .map(file -> new StoreAccess(file, installed, state::warn, this::cannotWait))
                .orElse(null);
        return new Assignment(
                program,
                structure,
                options,
                maxRounds,
                installed,
                state,
                this::interruption,
                this::endRound,
                new JobCalls(options, installed, access, this::interruption, state::warn, state::note),
                new TrackRecord(state::warn));
    }

    /** A store that is locked may take half of the time, which leaves the solve the other half. */
    private boolean cannotWait() {
        return requested != null
                || options.timeLimit()
                        .filter(limit -> elapsed().compareTo(limit.dividedBy(2)) >= 0)
                        .isPresent();
    }

    private Outcome solveAndCheck(Assignment assignment) {
        if (!program.isGeometric()) {
            try {
                SearchSolve search = new SearchSolve(assignment, access);
                return maxRounds == 0 ? search.boundByCuts() : search.run();
            } catch (DeadEnd stuck) {
                return state.failed(String.valueOf(stuck.getMessage()));
            }
        }
        store = access == null ? null : new StoreSession(access, program, assignment.structure(), options);
        return new ConvexSolve(assignment, Objects.requireNonNullElse(store, Recall.NOTHING)).run();
    }

    private void diagnose(Outcome outcome, Workers workers) {
        outcome.best()
                .filter(any -> program.extras(Factorable.class).isEmpty())
                .ifPresent(design -> pricesAt(outcome)
                        .flatMap(weights -> IllPosedness.noRoom(program, design, weights, options.gap()))
                        .ifPresent(state::warn));
        Settings settings = new Settings(options.gap(), workers, (bound, cost) -> !workers.abandoned());
        if (outcome instanceof Outcome.Optimal optimal
                && program.extras(Extra.class).stream()
                        .allMatch(extra -> extra instanceof Exponential || extra instanceof Table)) {
            List<Warning> found = new IllPosedness(program, optimal, settings).warnings();
            (workers.abandoned() ? List.of(UNDIAGNOSED) : found).forEach(state::warn);
        } else if (outcome instanceof Outcome.Infeasible
                && !program.extras(Factorable.class).isEmpty()) {
            facts().get(Contradiction.class)
                    .filter(found -> found.constraints().stream()
                            .allMatch(k -> k < program.constraints().size()))
                    .ifPresent(found -> state.found(new Conflict(
                            found.constraints(),
                            Double.NaN,
                            found.minimal(),
                            Weights.of(new double[program.termCount()]))));
        } else if (outcome instanceof Outcome.Infeasible proof) {
            findConflict(proof, settings);
        }
    }

    private void findConflict(Outcome.Infeasible proof, Settings settings) {
        JobState.Relaxed relaxed = state.refutation().orElse(null);
        Program refuted = relaxed == null ? program : relaxed.program();
        Effort effort = Effort.of(refuted, options);
        ConflictSearch search = new ConflictSearch(refuted, settings, effort);
        Optional<Conflict> conflict = relaxed == null
                ? search.within(proof.ray())
                : search.within(relaxed.ray()).flatMap(found -> search.asThatOf(program, found));
        conflict.ifPresent(state::found);
        if (effort.ranOut() && conflict.filter(found -> !found.minimal()).isPresent()) {
            state.note(EffortLimit.REACHED);
        }
    }

    private Optional<Weights> pricesAt(Outcome outcome) {
        return outcome instanceof Outcome.Optimal optimal
                ? Optional.of(optimal.bound().weights())
                : facts().get(LocalOptimum.class)
                        .map(LocalOptimum::weights)
                        .filter(weights -> weights.size() == program.termCount());
    }

    private void remember(Outcome outcome) {
        boolean wasStored =
                options.warmStart().isEmpty() && facts().get(Reused.class).equals(Optional.of(Reused.PROOF));
        if (store != null && maxRounds > 0 && !wasStored) {
            store.save(outcome);
        }
        if (access != null) {
            state.settled(outcome, access.unsaved());
            // A job that was stopped has until the watchdog answers to save its last cuts.
            boolean settledEarly = interruption().isEmpty();
            access.finish(() -> settledEarly && isOutOfTime());
        }
    }

    private void endRound(double bound, double cost, List<Cut> cuts) {
        Progress progress = state.endRound(bound, cost, cuts, store == null ? 0 : store.savedRounds());
        if (store != null) {
            store.saveRound(progress.round(), cuts);
        }
        Consumer<Progress> hearer = listener;
        if (hearer != null) {
            mailbox.execute(() -> hearer.accept(progress));
        }
    }

    private Optional<StopReason> interruption() {
        return Optional.ofNullable(requested)
                .or(() -> isOutOfTime() ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty());
    }

    private boolean isOutOfTime() {
        return options.timeLimit()
                .filter(limit -> elapsed().compareTo(limit) >= 0)
                .isPresent();
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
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
        return state.lastRound();
    }

    @Override
    public CompletableFuture<Result> result() {
        return result.copy();
    }

    @Override
    public Facts facts() {
        return state.facts();
    }

    @Override
    public void cancel() {
        stop(StopReason.CANCELLED);
    }

    public void stop(StopReason reason) {
        boolean first = requested == null;
        requested = reason;
        if (first) {
            watchdog.expectEndAfter(Duration.ZERO);
        }
    }
}
