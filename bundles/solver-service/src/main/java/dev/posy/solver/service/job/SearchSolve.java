package dev.posy.solver.service.job;

import dev.posy.api.Bound;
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
import dev.posy.api.program.Objective;
import dev.posy.api.search.Search;
import dev.posy.api.search.StoredCuts;
import dev.posy.api.text.Wording;
import dev.posy.solver.service.host.Installed;
import dev.posy.solver.service.host.ModuleRegistry.Module;
import dev.posy.solver.service.host.Specialist;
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
    private final Objective objective;
    private final Weights noWeights;
    private final Subprograms parts;

    private final Set<Module<Specialist>> failed = new HashSet<>();
    private List<Design> earlier = List.of();
    private volatile @Nullable Crew working;
    private boolean hasRelaxed;

    SearchSolve(Assignment job, @Nullable StoreAccess store) {
        this.job = job;
        this.store = store;
        state = job.state();
        objective = new Objective(job.program());
        noWeights = Weights.of(new double[job.program().termCount()]);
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
        if (store != null && !hasRelaxed && job.interruption().get().isEmpty()) {
            // What the store keeps of this serves a later bound.
            parts.relaxation(Math.max(job.options().gap(), Search.SMALLEST_GAP), Integer.MAX_VALUE);
        }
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
            Crew crew = Objects.requireNonNull(working);
            keep(outcome);
            replaced = crew.hasLostOne() && (outcome instanceof Outcome.Stopped || outcome instanceof Outcome.Failed);
            if (!replaced && !Certificates.isRefuted(outcome)) {
                return outcome instanceof Outcome.Stopped stopped ? state.stopped(stopped.reason()) : outcome;
            }
            failure = replaced ? "" : crew + " failed: " + ((Outcome.Failed) outcome).reason();
            if (!replaced) {
                failed.addAll(crew.members());
                state.dropBound();
                state.distrust();
            }
        }
        return state.stopped(job.stopReason().orElseThrow());
    }

    private Outcome withNoSearchLeft(boolean replaced, String failure) {
        if (job.stopReason().isPresent() || replaced) {
            return state.stopped(job.stopReason().orElse(StopReason.SOLVER_REMOVED));
        } else if (failure.isEmpty()) {
            throw new DeadEnd("no installed handler or search takes a program with "
                    + Wording.beyondGeometric(job.program()) + "; install its posy-solver bundle, or the plugin");
        }
        return state.failed(failure);
    }

    /** A module that was removed a moment ago may be the one that is needed, and may be on its way back. */
    private Optional<Outcome> attemptAny(Duration wait, String failure) {
        Installed installed = job.installed();
        return hire(false, wait)
                .or(() -> hire(true, installed.specialists.leftOf(installed.successorWait())))
                .map(crew -> attempt(crew, failure));
    }

    private Optional<Crew> hire(boolean standIns, Duration wait) {
        if (standIns) {
            job.installed().findStandIns();
        }
        return Optional.of(job.installed()
                        .specialists
                        .takeAll(
                                all -> Crew.pick(
                                        all.stream()
                                                .filter(module ->
                                                        !failed.contains(module) && (standIns || !module.standIn))
                                                .toList(),
                                        this),
                                wait,
                                () -> job.stopReason().isPresent()))
                .filter(members -> !members.isEmpty())
                .map(Crew::new);
    }

    private Outcome attempt(Crew crew, String failure) {
        if (!failure.isEmpty()) {
            warn(new Warning("solver-failed", failure + "; " + crew + " took over"));
        }
        working = crew;
        for (Module<Specialist> member : crew.members()) {
            state.beginSearch(member.id);
            if (member.standIn && job.installed().specialists.hasHad(member.id.name())) {
                warn(new Warning(
                        "stand-in",
                        "no installed module '" + member.id.name()
                                + "' could take the job, so the solver service's own copy, " + member.id
                                + ", stood in"));
            }
        }
        try {
            return checked(crew.solve(this));
        } catch (Search.Halt halt) {
            return state.stopped(halt.reason());
        } catch (JobCalls.Superseded | JobCalls.Unavailable | DeadEnd notItsFault) {
            throw notItsFault;
        } catch (OutOfMemoryError full) {
            return state.failed("it ran out of memory (" + full.getMessage() + ")");
        } catch (RuntimeException | LinkageError | AssertionError thrown) {
            LOG.warn("{} failed on {}", crew, job.program(), thrown);
            return Certificates.refuted("it threw " + thrown);
        } finally {
            crew.members().forEach(job.installed().specialists::release);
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
        keep(checked(new Outcome.Failed("unfinished", Optional.of(design), Optional.empty())));
    }

    /** A search's bound is its word, and stands only until a design costs less. */
    private void keep(Outcome checked) {
        state.keep(checked);
        Design best = state.best().orElse(null);
        Bound proven = state.proven().orElse(null);
        if (best != null && proven != null && proven.value() > best.cost() && objective.contradicts(best, proven)) {
            state.dropBound();
        }
    }

    private Optional<StopReason> interruption() {
        Crew crew = working;
        return job.interruption()
                .get()
                .or(() ->
                        crew != null && crew.hasLostOne() ? Optional.of(StopReason.SOLVER_REMOVED) : Optional.empty());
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
        hasRelaxed = true;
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
        if (!job.options().workers().isEmpty()
                && job.installed().clusters.first().isEmpty()) {
            throw new DeadEnd("workers need the bundle dev.posy.cluster, which is not installed");
        }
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
        if (bound > 0 && Double.isFinite(bound)) {
            keep(new Outcome.Failed("unfinished", Optional.empty(), Optional.of(new Bound(bound, noWeights))));
        }
        job.rounds().end(state.proven().map(Bound::value).orElse(0.0), bestCost(), List.of());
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
        return new Outcome.Infeasible(noWeights);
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
