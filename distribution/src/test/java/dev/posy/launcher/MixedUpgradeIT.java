package dev.posy.launcher;

import static dev.posy.launcher.Mixture.Feature.OUTSIDE;
import static dev.posy.launcher.Mixture.Feature.SIGNOMIAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Job;
import dev.posy.api.Model;
import dev.posy.api.ModelService;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.SolverId;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.StopReason;
import dev.posy.api.StudyService;
import dev.posy.api.Sweep;
import dev.posy.api.job.Searched;
import dev.posy.api.outside.Reply;
import dev.posy.fixtures.Examples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each module is upgraded in the middle of a solve that mixes features, and has a store. */
@Timeout(240)
class MixedUpgradeIT {
    private static final Options OPTIONS = Options.defaults().withGlobal(true).withGap(1e-3);

    private final CompletableFuture<Void> reached = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private Container host;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        host = new Container(Container.Kind.FELIX, folder.resolve("cache"));
    }

    @AfterEach
    void stop() throws Exception {
        host.close();
    }

    private Job solve(Mixture mixture, Options options, Runnable beforeEachCall) throws IOException {
        return host.service(SolverService.class)
                .solve(
                        host.service(ModelService.class)
                                .read(Source.of(mixture.writeTo(folder)))
                                .program(),
                        options.withCutStore(folder.resolve("cuts.db")).withFunction("drag", inputs -> {
                            beforeEachCall.run();
                            return Reply.of(Mixture.drag(inputs[0]));
                        }));
    }

    /** A job that waits in its first outside call until it is released. */
    private Job inACall(Mixture mixture, Options options) throws IOException {
        Job job = solve(mixture, options, () -> {
            reached.complete(null);
            released.join();
        });
        reached.join();
        return job;
    }

    /** Until the job has ended without the module that is away, or waits for it. */
    private static void awaitEndOrWait(Job job) {
        Posy.await(
                "the job to miss the module",
                () -> job.result().isDone()
                        || Thread.getAllStackTraces().values().stream()
                                .anyMatch(frames -> frames.length > 0
                                        && frames[0].getMethodName().startsWith("wait")
                                        && Stream.of(frames)
                                                .anyMatch(frame -> frame.getClassName()
                                                        .startsWith("dev.posy.solver.service.host"))));
    }

    private static void assertOptimal(Mixture mixture, Job job) {
        assertThat(job.result().join().outcome())
                .isInstanceOfSatisfying(
                        Outcome.Optimal.class,
                        optimal -> assertThat(optimal.design().cost())
                                .isCloseTo(mixture.costAt(1), withinPercentage(0.1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"discrete", "series", "signomial", "outside"})
    void aSearchOrAHandlerIsReplacedWhileItWorks(String search) throws Exception {
        String loop = search.equals("outside") ? "dev.posy.solver.outside" : "dev.posy.kernel.search";
        host.gate(task -> {
            boolean working = Stream.of(new Throwable().getStackTrace())
                    .anyMatch(frame -> frame.getClassName().startsWith(loop));
            if (working && reached.complete(null)) {
                Posy.await(
                        "the search to be told to leave",
                        () -> task.stopReason().isPresent());
            }
        });
        Job job = solve(Mixture.ALL, OPTIONS.withSolver("gate"), () -> {});
        reached.join();
        host.update("posy-solver-" + search, "9.0.0");

        assertOptimal(Mixture.ALL, job);
        assertThat(job.facts().get(Searched.class).orElseThrow().modules())
                .contains(new SolverId(search, Posy.VERSION), new SolverId(search, "9.0.0"));
    }

    @ParameterizedTest
    @CsvSource({
        "solver-interior, CATALOGUE",
        "solver-relaxation, CATALOGUE",
        "solver-discrete, CATALOGUE",
        "solver-series, EXPONENTIAL",
        "solver-signomial, SIGNOMIAL",
        "cut-store, CATALOGUE",
        "adapter-model, FIT",
        "fitting, FIT"
    })
    void aModuleIsAwayWhenTheJobGoesOn(String module, Mixture.Feature feature) throws Exception {
        Mixture mixture = Mixture.of(OUTSIDE, feature);
        boolean named = module.equals("solver-interior") || module.equals("solver-relaxation");
        Job job = inACall(mixture, named ? OPTIONS.withSolver(module.substring("solver-".length())) : OPTIONS);
        host.bundle("posy-" + module).stop();
        released.complete(null);
        awaitEndOrWait(job);
        host.update("posy-" + module, "9.0.0");
        host.bundle("posy-" + module).start();

        assertOptimal(mixture, job);
    }

    @Test
    void aJobThatIsCancelledWhileASearchIsAwayEndsAsStopped() throws Exception {
        Job job = inACall(Mixture.of(OUTSIDE, SIGNOMIAL), OPTIONS);
        host.bundle("posy-solver-signomial").stop();
        released.complete(null);
        awaitEndOrWait(job);
        job.cancel();

        assertThat(job.result().join().outcome())
                .isInstanceOfSatisfying(
                        Outcome.Stopped.class,
                        stopped -> assertThat(stopped.reason()).isEqualTo(StopReason.CANCELLED));
    }

    @Test
    void theServiceItselfEndsItsJobsAndSaysWhy() throws Exception {
        Job job = inACall(Mixture.of(OUTSIDE), OPTIONS);
        CompletableFuture<Outcome> outcome = job.result().thenApply(result -> {
            released.complete(null);
            return result.outcome();
        });
        host.update("posy-solver-service", "9.0.0");

        assertThat(outcome.join())
                .isInstanceOfSatisfying(
                        Outcome.Stopped.class,
                        stopped -> assertThat(stopped.reason()).isEqualTo(StopReason.SOLVER_REMOVED));
        assertOptimal(Mixture.of(OUTSIDE), solve(Mixture.of(OUTSIDE), OPTIONS, () -> {}));
    }

    @Test
    void aSweepOutlivesAnUpdateOfTheService() throws Exception {
        Model beam = host.service(ModelService.class).read(Source.of(Examples.path("beam.posy")));
        StudyService studies = host.service(StudyService.class);
        List<Sweep.Point> points = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> begun = new CompletableFuture<>();
        Sweep sweep = studies.sweep(
                beam,
                studies.grid(List.of(new Sweep.Axis("perimeter", 16, 24, 3, false, ""))),
                Options.defaults(),
                point -> {
                    points.add(point);
                    begun.complete(null);
                    released.join();
                });
        begun.join();
        host.update("posy-solver-service", "9.0.0");
        released.complete(null);
        sweep.done().join();

        assertThat(points)
                .hasSize(3)
                .allMatch(point -> point.answer().orElseThrow().optimum().isPresent());
    }
}
