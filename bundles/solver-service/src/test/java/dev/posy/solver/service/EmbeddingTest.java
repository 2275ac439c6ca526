package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.Source;
import dev.posy.api.Variable;
import dev.posy.api.Weights;
import dev.posy.fixtures.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that are easy to make in a host's own code. */
class EmbeddingTest extends ServiceFixture {
    private final Program plant = Family.PLANT.program(300, 1);

    @Test
    void aVariableOfAnotherProgramIsRefused() {
        ProgramBuilder tank = Program.builder("tank");
        Variable radius = tank.variable("radius");
        Design design = solve(tank.cost(radius).cost(radius.pow(-1)).build(), INTERIOR)
                .outcome()
                .best()
                .orElseThrow();

        assertThat(design.value(radius)).isCloseTo(1, within(1e-3));
        for (Variable other : List.of(
                Program.builder("drum").variable("radius"),
                Program.builder("tank").variable("height"))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> design.value(other))
                    .withMessageContaining("another program");
        }
    }

    @Test
    void aResultIsExplainedOnlyByItsOwnModel() {
        Result result = solve(plant, INTERIOR);

        assertThat(service.explain(Model.of(Family.PLANT.program(300, 1)), result)
                        .limits())
                .isNotEmpty();
        double[] dearer = IntStream.range(0, plant.termCount())
                .mapToDouble(i -> plant.coefficient(i) * (i == 0 ? 2 : 1))
                .toArray();
        for (Program other : List.of(plant.withCoefficients(dearer), Family.PLANT.program(3, 1))) {
            assertThatIllegalArgumentException().isThrownBy(() -> service.explain(Model.of(other), result));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"%.8e", "%.9f", "%.5e"})
    void roundedWeightsAreCleanedAndThenProveTheBound(String rounding) {
        service.addSolver(module("printer", "1", task -> {
            Outcome.Optimal exact =
                    (Outcome.Optimal) solve(plant, INTERIOR.withGap(1e-9)).outcome();
            double[] read = Arrays.stream(exact.bound().weights().toArray())
                    .map(weight -> Double.parseDouble(String.format(Locale.ROOT, rounding, weight)))
                    .toArray();
            return new Outcome.Optimal(exact.design(), new Bound(exact.bound().value(), Weights.of(read)));
        }));
        Result result = solve(plant, Options.defaults().withSolver("printer"));

        assertThat(result.outcome().proven().orElseThrow().value()).isBetween(cost(result) * (1 - 1e-6), cost(result));
    }

    @Test
    void aSolverWithAHigherRankingIsTriedFirst() {
        service.bindSolver(module("own", "1", interior::solve), Map.of("service.ranking", 10));

        assertThat(solve(plant, Options.defaults()).solvers())
                .extracting(SolverId::name)
                .containsExactly("own");
    }

    @Test
    void anAdapterThatThrowsKeepsNoFileFromTheOthers(@TempDir Path folder) throws IOException {
        AdapterRegistry models = new AdapterRegistry();
        models.addAdapter(adapter(source -> source.extension().equals("good")));
        models.addAdapter(adapter(source -> {
            throw new IllegalStateException("careless");
        }));

        assertThat(models.read(Source.of(Files.createFile(folder.resolve("a.good"))))
                        .program())
                .isSameAs(plant);
        Source other = Source.of(Files.createFile(folder.resolve("a.other")));
        assertThatThrownBy(() -> models.read(other))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("careless");
    }

    private ModelAdapter adapter(Predicate<Source> accepts) {
        return new ModelAdapter() {
            @Override
            public Format format() {
                return new Format("test", List.of(), "");
            }

            @Override
            public boolean accepts(Source source) {
                return accepts.test(source);
            }

            @Override
            public Model read(Source source) {
                return Model.of(plant);
            }
        };
    }
}
