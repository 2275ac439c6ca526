package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.ModelService;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.StudyService;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.ForwardingModel;
import dev.posy.api.output.Status;
import dev.posy.api.outside.Reply;
import dev.posy.api.solve.ModelSolve;
import dev.posy.api.solve.Study;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.tradeoff.Front;
import dev.posy.launcher.Mixture.Feature;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One table crosses the features of a model with each other, with the ways of asking, and with an upgrade. Every row has a store. */
@Timeout(120)
class CrossingIT {
    private static final double GAP = 1e-3;

    private static Container host;

    private final CompletableFuture<Void> reached = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    @TempDir
    Path folder;

    enum Way {
        SOLVE,
        INFEASIBLE,
        CHECK,
        TRADEOFF,
        SWEEP
    }

    @BeforeAll
    static void start(@TempDir Path cache) throws Exception {
        host = new Container(Container.Kind.FELIX, cache);
    }

    @AfterAll
    static void stop() throws Exception {
        host.close();
    }

    static Stream<Arguments> table() {
        List<Arguments> rows = new ArrayList<>();
        for (Feature one : Feature.values()) {
            rows.add(Arguments.of(Mixture.of(one), Way.SOLVE, true));
            for (Feature other : EnumSet.range(one, Feature.CASES)) {
                for (Way way : one == other ? EnumSet.allOf(Way.class) : EnumSet.of(Way.SOLVE, Way.INFEASIBLE)) {
                    rows.add(Arguments.of(Mixture.of(one, other), way, false));
                }
            }
        }
        EnumSet.range(Way.CHECK, Way.SWEEP)
                .forEach(way -> rows.add(Arguments.of(Mixture.of(Feature.OUTSIDE), way, true)));
        return rows.stream();
    }

    @ParameterizedTest(name = "{0}, {1}, upgraded: {2}")
    @MethodSource("table")
    void eachWorksOrIsRefusedByName(Mixture mixture, Way way, boolean upgraded) throws Exception {
        Model model = new Pausing(host.service(ModelService.class).read(Source.of(mixture.writeTo(folder))));
        Options options = Options.defaults()
                .withGlobal(true)
                .withGap(GAP)
                .withCutStore(folder.resolve("cuts.db"))
                .withFunction("drag", inputs -> {
                    pause();
                    return Reply.of(Mixture.drag(inputs[0]));
                });
        if (!upgraded) {
            released.complete(null);
        }
        CompletableFuture<Void> asked =
                CompletableFuture.runAsync(() -> ask(mixture, way, model, options), work -> new Thread(work).start());
        if (upgraded) {
            reached.get();
            // An update waits ten seconds for a job. One row holds its job for all that time, and so has it outstay its
            // bundle.
            if (!mixture.equals(Mixture.of(Feature.CATALOGUE))) {
                released.completeOnTimeout(null, 100, TimeUnit.MILLISECONDS);
            }
            host.update("posy-solver-service", "9.0.0");
            released.complete(null);
        }
        asked.get();
    }

    private void pause() {
        reached.complete(null);
        released.join();
    }

    /** It holds a solve up when that first has a design to judge. */
    private final class Pausing extends ForwardingModel {
        Pausing(Model model) {
            super(model);
        }

        @Override
        protected Model around(Model changed) {
            return new Pausing(changed);
        }

        @Override
        public Optional<String> objection(Design design) {
            pause();
            return super.objection(design);
        }
    }

    private static void ask(Mixture mixture, Way way, Model model, Options options) {
        StudyService studies = host.service(StudyService.class);
        switch (way) {
            case SOLVE ->
                Stream.of(1.0, 1.25)
                        .forEach(scale -> assertProves(
                                solve(model.with(List.of(new Quantity("scale", scale, ""))), options),
                                mixture.costAt(scale)));
            case INFEASIBLE ->
                assertThat(Status.of(solve(model.with(List.of(new Quantity("most", 0.5, ""))), options)))
                        .isEqualTo(Status.INFEASIBLE);
            case CHECK -> {
                // The frame is 1 dearer than its best, and Posy sets the rest.
                Review review = studies.check(model, List.of(new Quantity("frame", 4, "")), options)
                        .await();
                assertThat(review.design().passes()).isTrue();
                assertThat(review.design().cost()).isCloseTo(mixture.costAt(1) + 1, withinPercentage(100 * GAP));
                assertProves(review.best().orElseThrow(), mixture.costAt(1));
            }
            case TRADEOFF -> {
                Study<Front> front = studies.tradeoff(model, new Aim("frame", true), 3, options);
                if (DetailedModel.of(model).uncertainty().isPresent()) {
                    assertThatThrownBy(front::await)
                            .hasMessageContaining("a tradeoff takes no ranges, distributions or cases");
                } else {
                    assertThat(front.await().points())
                            .hasSize(3)
                            .allSatisfy(point -> assertProves(
                                    point.answer(), mixture.costAt(1) - 4 + point.against() + 4 / point.against()));
                }
            }
            case SWEEP -> {
                List<Sweep.Point> points = new CopyOnWriteArrayList<>();
                studies.sweep(
                                model,
                                studies.grid(List.of(new Sweep.Axis("scale", 1, 2, 3, false, ""))),
                                options,
                                points::add)
                        .done()
                        .join();
                IntStream.range(0, 3)
                        .forEach(p -> assertProves(points.get(p).answer().orElseThrow(), mixture.costAt(1 + p / 2.0)));
            }
        }
    }

    private static Explanation solve(Model model, Options options) {
        return ModelSolve.start(
                        () -> Optional.ofNullable(host.context().getServiceReference(SolverService.class))
                                .map(host.context()::getService),
                        model,
                        options)
                .await();
    }

    private static void assertProves(Explanation answer, double cost) {
        assertThat(Status.of(answer)).as("%s", answer.result().outcome()).isEqualTo(Status.OPTIMAL);
        assertThat(answer.cost().orElseThrow()).isCloseTo(cost, withinPercentage(100 * GAP));
        assertThat(answer.bound().orElseThrow()).isLessThan(cost * (1 + 1e-5));
        assertThat(DetailedModel.of(answer.model())
                        .assess(answer.result().outcome().best().orElseThrow())
                        .orElseThrow()
                        .passes())
                .isTrue();
    }
}
