package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Job;
import dev.posy.api.Model;
import dev.posy.api.ModelService;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Progress;
import dev.posy.api.Quantity;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.StopReason;
import dev.posy.api.Variable;
import dev.posy.api.job.Searched;
import dev.posy.api.outside.CallLog;
import dev.posy.api.outside.OutsideFunction;
import dev.posy.api.program.Extra;
import dev.posy.api.program.ProgramCopy;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import dev.posy.fixtures.Examples;
import dev.posy.fixtures.Family;
import java.io.File;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

@Timeout(240)
class UpgradeIT {
    private static final String RELAXATION = "posy-solver-relaxation";
    private static final Options RELAXING = Options.defaults().withSolver("relaxation");
    private static final Program LARGE = Family.PLANT.program(1000, 1);

    @TempDir
    Path folder;

    /** A job that has just ended its third round. */
    private static Job midSolve(SolverService service) throws InterruptedException {
        CountDownLatch rounds = new CountDownLatch(3);
        Job job = service.solve(LARGE, RELAXING.withThreads(1), round -> rounds.countDown());
        rounds.await();
        return job;
    }

    @ParameterizedTest
    @EnumSource
    void aJobMovesToTheUpdatedModule(Container.Kind kind) throws Exception {
        try (Container host = new Container(kind, folder)) {
            SolverService service = host.service(SolverService.class);
            Result undisturbed = service.solve(LARGE, RELAXING).result().join();
            Job job = midSolve(service);
            host.update(RELAXATION, "9.0.0");
            Result result = job.result().join();

            assertThat(result.outcome()).isInstanceOf(Outcome.Optimal.class);
            assertThat(result.solvers()).extracting(SolverId::version).containsExactly(Posy.VERSION, "9.0.0");

            assertThat(result.history().stream().map(Progress::bound)).isSorted();
            // The update may break one round off. The successor repeats none, but has to find its trust region again.
            assertThat(result.history().stream().map(Progress::bound).distinct())
                    .hasSizeGreaterThanOrEqualTo(result.rounds() - 1);
            assertThat(result.rounds() - 1).isLessThanOrEqualTo(undisturbed.rounds() + 2);
        }
        Posy.await(
                "Posy's threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith("posy")));
    }

    @Test
    void aTreeMovesToTheUpdatedHandlerWithItsBestDesignAndBound() throws Exception {
        try (Container host = new Container(Container.Kind.FELIX, folder)) {
            Program pipes = host.service(ModelService.class)
                    .read(Source.of(Examples.path("catalogue.posy")))
                    .program();
            SolverService service = host.service(SolverService.class);
            Options options = Options.defaults();
            Result undisturbed = service.solve(pipes, options).result().join();

            Job job = midSearch(host, pipes, options);
            host.update("posy-solver-discrete", "9.0.0");
            Result result = job.result().join();

            assertThat(((Outcome.Optimal) result.outcome()).design().cost())
                    .isCloseTo(undisturbed.outcome().best().orElseThrow().cost(), withinPercentage(2e-4));
            assertThat(job.facts().get(Searched.class).orElseThrow().modules())
                    .filteredOn(module -> module.name().equals("discrete"))
                    .extracting(SolverId::version)
                    .containsExactly(Posy.VERSION, "9.0.0");
            assertThat(result.history().stream().map(Progress::bound)).isSorted();
            assertThat(result.history().stream().map(round -> -round.cost())).isSorted();
        }
    }

    /** Every design meets it. It only brings the {@link Brake} into the tree. */
    private record Braked() implements Extra {
        @Override
        public double logConstraint(Program program, double[] logs) {
            return 0;
        }
    }

    /** Holds a tree up once, when it has a design and a bound, until it is told to leave. */
    private record Brake(CompletableFuture<Void> reached) implements Handler {
        @Override
        public SolverId id() {
            return new SolverId("brake", "1");
        }

        @Override
        public boolean handles(Class<?> kind) {
            return kind == Braked.class;
        }

        @Override
        public List<Condition> conditions(Root root) {
            return List.of();
        }

        @Override
        public Heuristic heuristic(Search.Task task, Incumbent incumbent) {
            return new Heuristic() {
                @Override
                public double[] repair(double[] point) {
                    if (task.best().isPresent() && task.bound() > 0 && reached.complete(null)) {
                        Posy.await("the tree to be told to leave", task::isHalted);
                    }
                    return point;
                }
            };
        }
    }

    private static Job midSearch(Container host, Program program, Options options) {
        Brake brake = new Brake(new CompletableFuture<>());
        host.context().registerService(Handler.class, brake, null);
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] variables = ProgramCopy.terms(program, builder);
        builder.add(new Braked());
        Job job = host.service(SolverService.class)
                .solve(ProgramCopy.finish(program, builder, variables, Set.of()), options);
        CompletableFuture.anyOf(brake.reached, job.result()).join();
        return job;
    }

    @Test
    void newJobsTakeTheHighestVersionUnlessPinned() throws Exception {
        try (Container host = new Container(Container.Kind.FELIX, folder)) {
            for (String version : List.of("10.0.0", "9.0.0")) {
                host.context()
                        .installBundle(version, Container.asVersion(RELAXATION, version))
                        .start();
            }
            Function<Options, String> taken = options -> host.service(SolverService.class)
                    .solve(Family.PLANT.program(3, 1), options)
                    .result()
                    .join()
                    .solvers()
                    .get(0)
                    .version();
            assertThat(taken.apply(RELAXING)).isEqualTo("10.0.0");
            assertThat(taken.apply(RELAXING.withSolverVersion("9.0.0"))).isEqualTo("9.0.0");
        }
    }

    @Test
    void withNoSuccessorAJobEndsWithItsBestDesign() throws Exception {
        try (Container host = new Container(Container.Kind.FELIX, folder)) {
            host.configure("dev.posy.solver.service", "successorWait", "0.2");
            Job job = midSolve(host.service(SolverService.class));
            host.bundle(RELAXATION).uninstall();

            Outcome.Stopped stopped =
                    (Outcome.Stopped) job.result().get(120, TimeUnit.SECONDS).outcome();
            assertThat(stopped.reason()).isEqualTo(StopReason.SOLVER_REMOVED);
            assertThat(stopped.proven().orElseThrow().value())
                    .isLessThan(stopped.best().orElseThrow().cost());
        }
    }

    @ParameterizedTest
    @EnumSource
    void eightCallersOutlastFiftyUpdates(Container.Kind kind) throws Exception {
        try (Container host = new Container(kind, folder.resolve("cache"))) {
            SolverService solver = host.service(SolverService.class);
            ModelService models = host.service(ModelService.class);
            AtomicBoolean updating = new AtomicBoolean(true);
            ExecutorService threads = Executors.newFixedThreadPool(8);
            List<Future<Integer>> callers = IntStream.range(0, 8)
                    .mapToObj(caller -> threads.submit(() -> {
                        Options options = Options.defaults()
                                .withSolver(List.of("relaxation", "interior", "auto")
                                        .get(caller % 3))
                                .withCutStore(folder.resolve("cuts.db"));
                        int solved = 0;
                        for (; updating.get(); solved++) {
                            Program program = models.read(Source.of(Examples.path("pumping.posy")))
                                    .program();
                            Outcome outcome = solver.solve(program, options, round -> {})
                                    .result()
                                    .join()
                                    .outcome();
                            assertThat(((Outcome.Optimal) outcome).design().cost())
                                    .isCloseTo(5129859.8, withinPercentage(1e-4));
                        }
                        return solved;
                    }))
                    .toList();

            List<WeakReference<ClassLoader>> old = new ArrayList<>();
            for (int update = 0; update < 50; update++) {
                String name = List.of(RELAXATION, "posy-solver-interior", "posy-cut-store", "posy-adapter-model")
                        .get(update % 4);
                old.add(new WeakReference<>(
                        host.bundle(name).adapt(BundleWiring.class).getClassLoader()));
                host.update(name, "2." + update + ".0");
                Thread.sleep(40);
            }
            updating.set(false);
            for (Future<Integer> caller : callers) {
                assertThat(caller.get()).isPositive();
            }
            threads.shutdown();
            host.refresh();
            Posy.await("the old class loaders to be collected", () -> {
                System.gc();
                return old.stream().allMatch(loader -> loader.get() == null);
            });
        }
    }

    /** Here every bundle is the framework's own, the API too. */
    @ParameterizedTest
    @EnumSource
    @SuppressWarnings("unchecked")
    void aPluginGetsTheSolverByReference(Container.Kind kind) throws Exception {
        org.osgi.framework.launch.Framework framework =
                Container.factory(kind).newFramework(Map.of("org.osgi.framework.storage", folder.toString()));
        framework.start();
        org.osgi.framework.BundleContext context = framework.getBundleContext();
        List<Bundle> bundles = new ArrayList<>(
                List.of(context.installBundle(Posy.PLUGIN.toUri().toString())));
        for (File jar : Posy.HOME.resolve("bundles").toFile().listFiles()) {
            bundles.add(context.installBundle(jar.toURI().toString()));
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
        DoubleFunction<CompletableFuture<String>> tank =
                context.getService(context.getServiceReference(DoubleFunction.class));
        assertThat(tank.apply(Math.PI * 8).join()).isEqualTo("radius 2.00 m, height 2.00 m");
        framework.stop();
        framework.waitForStop(20_000);
    }

    @Test
    void aLibraryComesAndGoesWithItsBundle() throws Exception {
        try (Container host = new Container(Container.Kind.FELIX, folder)) {
            ModelService models = host.service(ModelService.class);
            Source plant = Source.of(Examples.path("plant.posy"));
            Model before = models.read(plant);
            host.bundle("posy-library-process").stop();
            assertThatThrownBy(() -> models.read(plant)).hasMessageContaining("no library 'process' is installed");
            assertThat(before.with(List.of(new Quantity("air.machine.rating", 200, "")))
                            .program()
                            .labels())
                    .contains("air");
            host.update("posy-library-process", "9.0.0");
            host.bundle("posy-library-process").start();
            assertThat(models.read(plant).program().termCount())
                    .isEqualTo(before.program().termCount());
        }
    }

    @Test
    void aJobGoesOnWithTheUpdatedProviderOfItsFunction() throws Exception {
        try (Container host = new Container(Container.Kind.FELIX, folder)) {
            Bundle plugin = host.context().installBundle(Posy.PLUGIN.toUri().toString());
            plugin.start();
            Program fin = host.service(ModelService.class)
                    .read(Source.of(Examples.path("fin.posy")))
                    .program();
            SolverService service = host.service(SolverService.class);
            Job undisturbed = service.solve(fin, Options.defaults());
            double cost = ((Outcome.Optimal) undisturbed.result().join().outcome())
                    .design()
                    .cost();
            CountDownLatch reached = new CountDownLatch(6);
            CountDownLatch replaced = new CountDownLatch(1);
            host.gate(task -> {
                reached.countDown();
                Posy.await("the plugin to be replaced", () -> reached.getCount() > 0 || replaced.getCount() == 0);
            });
            Job job = service.solve(fin, Options.defaults().withSolver("gate"));
            reached.await();
            int before = job.facts().get(CallLog.class).orElseThrow().made();
            OutsideFunction old = host.service(OutsideFunction.class);
            plugin.update(Files.newInputStream(Posy.PLUGIN));
            replaced.countDown();
            assertThat(((Outcome.Optimal) job.result().join().outcome())
                            .design()
                            .cost())
                    .isEqualTo(cost);
            assertThat(host.service(OutsideFunction.class).getClass()).isNotEqualTo(old.getClass());
            assertThat(job.facts().get(CallLog.class).orElseThrow().made())
                    .isGreaterThan(before)
                    .isEqualTo(
                            undisturbed.facts().get(CallLog.class).orElseThrow().made());
            // At the lightest fin, m L = 0.9193 solves sinh 2x = 10 x / 3, and the conductance is k A m tanh(m L) = 1.5
            // W / 60 K.
            double diameter = Math.pow(0.025 / (Math.PI / 2 * Math.sqrt(60 * 200) * Math.tanh(0.9193)), 2 / 3.0);
            assertThat(cost)
                    .isCloseTo(
                            2.7e6 * Math.PI / 4 * diameter * diameter * 0.9193 / Math.sqrt(4 * 60 / (200 * diameter)),
                            withinPercentage(1e-3));
        }
    }
}
