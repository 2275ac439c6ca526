package dev.posy.solver.service.job;

import dev.posy.api.ClusterService;
import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.job.Fact;
import dev.posy.api.outside.Calls;
import dev.posy.api.search.Search;
import dev.posy.api.search.StoredCuts;
import dev.posy.api.text.Wording;
import dev.posy.solver.service.host.Installed;
import dev.posy.solver.service.host.ModuleRegistry;
import dev.posy.solver.service.host.ModuleRegistry.Module;
import dev.posy.solver.service.outside.JobCalls;
import dev.posy.solver.service.proof.Certificates;
import dev.posy.solver.service.reuse.PriorKnowledge;
import dev.posy.solver.service.reuse.StoreAccess;
import dev.posy.solver.service.reuse.StoreSession;
import dev.posy.solver.service.reuse.StoredDesigns;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves by a search. The job goes from search to search, as they fail or are removed, until a checked outcome stands. */
final class SearchSolve implements Search.Task {
    private static final Logger LOG = LoggerFactory.getLogger(SearchSolve.class);

    private final Assignment job;
    private final @Nullable StoreAccess store;
    private final JobState state;
    private final Certificates certificates;
    private final Subprograms parts;

    private final Set<Module<Search>> failed = new HashSet<>();
    private List<Design> earlier = List.of();
    private @Nullable Module<Search> working;

    SearchSolve(Assignment job, @Nullable StoreAccess store) {
        this.job = job;
        this.store = store;
        state = job.state();
        parts = new Subprograms(job, store, this::interruption);
        certificates = new Certificates(job.program(), Math.max(job.options().gap(), Search.SMALLEST_GAP));
    }

    /** Starts from the best of the designs that are stored, or that the caller had before. */
    Outcome run() {
        Optional<StoredDesigns> stored = Optional.ofNullable(store).map(open -> new StoredDesigns(open, job.program()));
        earlier = Stream.concat(
                        stored.stream().flatMap(designs -> designs.recall().stream()),
                        job
                                .options()
                                .warmStart()
                                .flatMap(result -> result.outcome().best())
                                .map(Design::logs)
                                .filter(logs ->
                                        logs.length == job.program().variables().size())
                                .map(logs -> Design.of(job.program(), logs))
                                .stream())
                .toList();
        Outcome outcome = runAtOneVersion();
        stored.ifPresent(designs -> outcome.best().ifPresent(designs::save));
        return outcome;
    }

    /** What the stored cuts prove of the program's terms, which are a relaxation of it. */
    Outcome boundByCuts() {
        Outcome relaxed = parts.relaxation(job.options().gap(), 0).outcome();
        return relaxed instanceof Outcome.Infeasible
                ? relaxed
                : new Outcome.Stopped(StopReason.ROUND_LIMIT, Optional.empty(), relaxed.proven());
    }

    private Outcome runAtOneVersion() {
        while (true) {
            try {
                return runSearches();
            } catch (JobCalls.Superseded changed) {
                warn(new Warning("function-updated", String.valueOf(changed.getMessage())));
                state.forget();
            } catch (JobCalls.Unavailable gone) {
                return state.failed(String.valueOf(gone.getMessage()));
            }
        }
    }

    private Outcome runSearches() {
        String failure = "";
        boolean replaced = false;
        while (job.stopReason().isEmpty()) {
            Optional<Outcome> attempt = attemptAny(replaced ? job.installed().successorWait() : Duration.ZERO, failure);
            if (attempt.isEmpty()) {
                return withNoSearchLeft(replaced, failure);
            }
            Outcome outcome = attempt.get();
            Module<Search> module = Objects.requireNonNull(working);
            state.keep(outcome);
            replaced = module.isRemoved() && (outcome instanceof Outcome.Stopped || outcome instanceof Outcome.Failed);
            if (!replaced && !Certificates.isRefuted(outcome)) {
                return outcome instanceof Outcome.Stopped stopped ? state.stopped(stopped.reason()) : outcome;
            }
            failure = replaced ? "" : module.id + " failed: " + ((Outcome.Failed) outcome).reason();
            if (!replaced) {
                failed.add(module);
                state.distrust();
            }
        }
        return state.stopped(job.stopReason().orElseThrow());
    }

    private Outcome withNoSearchLeft(boolean replaced, String failure) {
        if (job.stopReason().isPresent() || replaced) {
            return state.stopped(job.stopReason().orElse(StopReason.SOLVER_REMOVED));
        } else if (failure.isEmpty()) {
            throw new DeadEnd("no installed search takes a program with " + Wording.beyondGeometric(job.program())
                    + "; install its posy-solver bundle");
        }
        return state.failed(failure);
    }

    /** A search that was removed a moment ago may be the one that is needed, and may be on its way back. */
    private Optional<Outcome> attemptAny(Duration wait, String failure) {
        Installed installed = job.installed();
        return attempt(installed.searches, wait, failure)
                .or(() -> attempt(installed.searchesOnClassPath(), Duration.ZERO, failure))
                .or(() -> attempt(installed.searches, installed.searches.leftOf(installed.successorWait()), failure));
    }

    /** Empty if no search of these takes the task. */
    private Optional<Outcome> attempt(ModuleRegistry<Search> registry, Duration wait, String failure) {
        Module<Search> module = registry.take(
                        this::suits, wait, () -> job.stopReason().isPresent())
                .orElse(null);
        if (module == null) {
            return Optional.empty();
        } else if (!failure.isEmpty()) {
            warn(new Warning("solver-failed", failure + "; " + module.id + " took over"));
        }
        working = module;
        state.beginSearch(module.id);
        try {
            return Optional.of(checked(module.service.solve(this)));
        } catch (Search.Halt halt) {
            return Optional.of(state.stopped(halt.reason()));
        } catch (JobCalls.Superseded | JobCalls.Unavailable | DeadEnd notItsFault) {
            throw notItsFault;
        } catch (RuntimeException | LinkageError | AssertionError thrown) {
            LOG.warn("{} failed on {}", module.id, job.program(), thrown);
            return Optional.of(Certificates.refuted("it threw " + thrown));
        } finally {
            registry.release(module);
        }
    }

    private Outcome checked(Outcome claim) {
        Outcome outcome = certificates.checkSearch(claim);
        return outcome.best()
                        .filter(design -> !job.calls().confirm(job.program(), design))
                        .isPresent()
                ? Certificates.refuted("the design rests on a value that no call gave")
                : job.options().judge().judged(outcome);
    }

    private void offer(Design design) {
        state.keep(checked(new Outcome.Failed("unfinished", Optional.of(design), Optional.empty())));
    }

    private boolean suits(Module<Search> module) {
        try {
            return !failed.contains(module) && module.service.takes(this);
        } catch (RuntimeException | LinkageError thrown) {
            LOG.warn("{} is passed over", module.id, thrown);
            failed.add(module);
            return false;
        }
    }

    private Optional<StopReason> interruption() {
        return job.interruption()
                .get()
                .or(() -> working != null && working.isRemoved()
                        ? Optional.of(StopReason.SOLVER_REMOVED)
                        : Optional.empty());
    }

    @Override
    public Program program() {
        return job.program();
    }

    @Override
    public Structure structure() {
        return job.structure();
    }

    @Override
    public Options options() {
        return job.options();
    }

    @Override
    public Optional<Design> best() {
        // These are checked late, since that takes the calls that the search has recalled.
        earlier.forEach(this::offer);
        earlier = List.of();
        return state.best();
    }

    @Override
    public double bound() {
        return state.bound();
    }

    @Override
    public Result solve(Program simpler, double gap, @Nullable Result near) {
        return unlessStopped(parts.solve(simpler, gap, near));
    }

    @Override
    public Result solveRelaxation(double gap) {
        return unlessStopped(parts.relaxation(gap, Integer.MAX_VALUE));
    }

    private static Result unlessStopped(Result solved) {
        if (solved.outcome() instanceof Outcome.Stopped stopped) {
            throw new Search.Halt(stopped.reason(), stopped);
        }
        return solved;
    }

    @Override
    public Optional<StoredCuts> storedCuts(Program program, Structure structure, double gap) {
        return Optional.ofNullable(store)
                .map(open ->
                        new StoreSession(open, program, structure, job.options().withGap(gap)))
                .map(session -> new StoredCuts() {
                    @Override
                    public List<Cut> recall() {
                        PriorKnowledge found = session.cuts();
                        state.recall(new PriorKnowledge(found.cuts(), Optional.empty()));
                        return found.cuts();
                    }

                    @Override
                    public void save(List<Cut> cuts) {
                        session.saveRound(0, cuts);
                    }
                });
    }

    @Override
    public Optional<ClusterService.Session> distribute(SolverId module, Supplier<List<byte[]>> shipped) {
        return job.installed()
                .clusters
                .first()
                .flatMap(cluster -> Optional.of(job.options().workers())
                        .filter(named -> !named.isEmpty())
                        .or(() -> Optional.of(cluster.configuredWorkers()).filter(configured -> !configured.isEmpty()))
                        .map(workers -> cluster.open(workers, module, shipped.get(), this::warn)));
    }

    @Override
    public boolean isHalted() {
        return interruption().isPresent();
    }

    @Override
    public void report(double bound, Optional<Design> best) {
        if (best.isPresent() && best.get().cost() < bestCost()) {
            offer(best.get());
        }
        job.rounds().end(bound, bestCost(), List.of());
        checkpoint();
    }

    @Override
    public void checkpoint() {
        job.stopReason().or(this::interruption).ifPresent(reason -> {
            throw new Search.Halt(reason);
        });
    }

    private double bestCost() {
        return state.best().map(Design::cost).orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Outcome infeasible(Program relaxation, Outcome.Infeasible proof) {
        List<String> own = job.program().constraints();
        if (relaxation.constraints().size() >= own.size()
                && relaxation.constraints().subList(0, own.size()).equals(own)
                && proof.ray().size() == relaxation.termCount()) {
            state.refutedBy(new JobState.Relaxed(relaxation, proof.ray()));
        }
        return new Outcome.Infeasible(Weights.of(new double[job.program().termCount()]));
    }

    @Override
    public Calls calls() {
        return job.calls();
    }

    @Override
    public void warn(Warning warning) {
        state.warn(warning);
    }

    @Override
    public void note(Fact fact) {
        state.note(fact);
    }
}
