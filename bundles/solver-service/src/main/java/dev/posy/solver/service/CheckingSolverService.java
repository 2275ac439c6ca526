package dev.posy.solver.service;

import dev.posy.api.ClusterService;
import dev.posy.api.CutStoreService;
import dev.posy.api.Explanation;
import dev.posy.api.Inspection;
import dev.posy.api.Job;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Remedy;
import dev.posy.api.Result;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.api.SolverService;
import dev.posy.api.StopReason;
import dev.posy.api.job.EffortLimit;
import dev.posy.api.job.Facts;
import dev.posy.api.outside.OutsideFunction;
import dev.posy.api.program.Signomials;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Handler;
import dev.posy.solver.service.diagnosis.Effort;
import dev.posy.solver.service.diagnosis.Inspector;
import dev.posy.solver.service.diagnosis.Remedies;
import dev.posy.solver.service.host.Installed;
import dev.posy.solver.service.host.Ranked;
import dev.posy.solver.service.host.Specialist;
import dev.posy.solver.service.job.SolveJob;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link SolverService}. On a plain class path, add the modules by hand and close it when done. */
@Component(service = SolverService.class, immediate = true, configurationPid = "dev.posy.solver.service")
@Designate(ocd = CheckingSolverService.Configuration.class)
public final class CheckingSolverService implements SolverService, AutoCloseable {
    /** The settings in Configuration Admin. */
    @ObjectClassDefinition(name = "Posy solver service")
    public @interface Configuration {
        @AttributeDefinition(
                name = "Wait for a successor",
                description = "Seconds that a job waits when its solver module is removed.",
                min = "0")
        double successorWait() default 30;
    }

    private static final Logger LOG = LoggerFactory.getLogger(CheckingSolverService.class);
    /** How long closing waits for the jobs to hand in their best designs. */
    private static final long CLOSING_MILLIS = 5000;

    private static final long TIDYING_MILLIS = 100;
    private static final int ROUNDS_FOR_A_REMEDY = 50;
    private static final double GLOBAL_GAP = 1e-4;

    private final Installed installed = new Installed();
    private final Set<SolveJob> running = new LinkedHashSet<>();

    @Activate
    @Modified
    void configure(Configuration configuration) {
        try {
            double seconds = configuration.successorWait();
            if (!(seconds >= 0)) {
                throw new IllegalArgumentException(String.valueOf(seconds));
            }
            setSuccessorWait(Duration.ofMillis((long) (1000 * Math.min(seconds, 1e6))));
        } catch (RuntimeException mistyped) {
            LOG.error(
                    "The setting successorWait must be a number of seconds, such as 30, so it stays at {}: {}",
                    installed.successorWait().toMillis() / 1e3,
                    mistyped.getMessage());
        }
    }

    /** How long a job waits when its solver module is removed. */
    public void setSuccessorWait(Duration wait) {
        installed.setSuccessorWait(wait);
    }

    public void addSolver(Solver solver) {
        bindSolver(solver, Map.of());
    }

    @Reference(
            name = "Solver",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            unbind = "removeSolver")
    void bindSolver(Solver solver, Map<String, Object> properties) {
        installed.solvers.add(solver, solver.id(), Ranked.rankingIn(properties));
    }

    public void removeSolver(Solver solver) {
        installed.solvers.remove(solver);
    }

    /** Adds a search. Those on the class path need not be added. */
    public void addSearch(Search search) {
        bindSearch(search, Map.of());
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC, unbind = "removeSearch")
    void bindSearch(Search search, Map<String, Object> properties) {
        installed.specialists.add(new Specialist.Searching(search), search.id(), Ranked.rankingIn(properties));
    }

    public void removeSearch(Search search) {
        installed.specialists.remove(new Specialist.Searching(search));
    }

    /** Adds a handler to the tree. Those on the class path need not be added. */
    public void addHandler(Handler handler) {
        bindHandler(handler, Map.of());
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC, unbind = "removeHandler")
    void bindHandler(Handler handler, Map<String, Object> properties) {
        installed.specialists.add(new Specialist.Handling(handler), handler.id(), Ranked.rankingIn(properties));
    }

    public void removeHandler(Handler handler) {
        installed.specialists.remove(new Specialist.Handling(handler));
    }

    /** Offers an outside function, with the properties that it would have as a service. */
    @Reference(
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            target = "(" + OutsideFunction.NAME + "=*)")
    public void addFunction(OutsideFunction function, Map<String, Object> properties) {
        installed.functions.add(function, properties);
    }

    public void removeFunction(OutsideFunction function) {
        installed.functions.remove(function);
    }

    public void addCutStores(CutStoreService service) {
        bindCutStores(service, Map.of());
    }

    @Reference(
            name = "CutStores",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            unbind = "removeCutStores")
    void bindCutStores(CutStoreService service, Map<String, Object> properties) {
        installed.cutStores.add(service, properties);
    }

    public void removeCutStores(CutStoreService service) {
        installed.cutStores.remove(service);
    }

    /** Lets searches ship their parts to workers. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addCluster(ClusterService cluster) {
        installed.clusters.add(cluster, Map.of());
    }

    public void removeCluster(ClusterService cluster) {
        installed.clusters.remove(cluster);
    }

    @Override
    public Job solve(Program program, Options options, Consumer<Progress> listener) {
        return start(program, options, options.maxRounds(), listener);
    }

    @Override
    public Job solve(Program program, Options options) {
        return start(program, options, options.maxRounds(), null);
    }

    @Override
    public Job bound(Program program, Options options) {
        return start(program, options.withSolver("relaxation"), 0, null);
    }

    private synchronized Job start(
            Program program, Options options, int maxRounds, @Nullable Consumer<Progress> listener) {
        if (installed.threads.isShutdown()) {
            throw new IllegalStateException("the solver service has been stopped");
        } else if (!installed.solvers.knows(options)) {
            throw new IllegalArgumentException("there is no solver '" + options.solver()
                    + options.solverVersion().map(version -> " " + version).orElse("") + "'; there are " + solvers());
        }
        if (maxRounds > 0) {
            installed.functions.require(program, options);
        }
        boolean proving = options.global() && Signomials.in(program);
        SolveJob job = new SolveJob(
                program, proving ? options.withDefaultGap(GLOBAL_GAP) : options, maxRounds, installed, listener);
        running.add(job);
        installed.threads.execute(() -> {
            job.run();
            forget(job);
        });
        return job;
    }

    private synchronized void forget(SolveJob job) {
        running.remove(job);
    }

    @Override
    public synchronized List<Job> jobs() {
        return running.stream()
                .filter(job -> !job.result().isDone())
                .<Job>map(job -> job)
                .toList();
    }

    @Override
    public Explanation explain(Model model, Result result) {
        return explain(model, result, Options.defaults());
    }

    @Override
    public Explanation explain(Model model, Result result, Options options) {
        Explanation plain = new Explanation(model, result, List.of());
        if (result.conflict().isEmpty()) {
            return plain;
        }
        Effort effort = Effort.of(model.program(), options);
        List<Remedy> remedies = new Remedies(model, this::hasDesign, effort)
                .find(result.conflict().orElseThrow());
        return new Explanation(model, result, remedies)
                .with(effort.ranOut() ? Facts.NONE.with(EffortLimit.REACHED) : Facts.NONE);
    }

    private boolean hasDesign(Program program) {
        Options brief = Options.defaults().withGap(0.1).withMaxRounds(ROUNDS_FOR_A_REMEDY);
        return !installed.threads.isShutdown()
                && start(program, brief.asAside(), brief.maxRounds(), null)
                        .result()
                        .join()
                        .outcome()
                        .best()
                        .isPresent();
    }

    @Override
    public Inspection inspect(Program program) {
        return Inspector.inspect(program);
    }

    @Override
    public List<SolverId> solvers() {
        return installed.solvers.ids();
    }

    /** Stops the running jobs, which end with their best designs. */
    @Deactivate
    @Override
    public void close() {
        boolean answersAreDue;
        synchronized (this) {
            answersAreDue = !jobs().isEmpty();
            running.forEach(job -> job.stop(StopReason.SOLVER_REMOVED));
            installed.threads.shutdownNow();
        }
        try {
            // A job that was answered without its thread has had its time to stop.
            if (!installed.threads.awaitTermination(
                    answersAreDue ? CLOSING_MILLIS : TIDYING_MILLIS, TimeUnit.MILLISECONDS)) {
                LOG.info("A solver module, a store or a listener is still running, though it was told to stop");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
