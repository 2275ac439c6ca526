package dev.posy.cut.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.CutStore;
import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Source;
import dev.posy.api.job.Reused;
import dev.posy.fixtures.Catalogue;
import dev.posy.fixtures.Family;
import dev.posy.fixtures.Programs;
import dev.posy.fixtures.RandomProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReuseTest extends StoreFixture {
    /** The rounds of a small program vary with its seed, so the limit is on their median. */
    @ParameterizedTest
    @CsvSource({
        "PLANT,200,1,0,1",
        "PLANT,200,1,0.01,4",
        "PLANT,200,1,0.1,8",
        "BOUNDARY,20,1,0,1",
        "BOUNDARY,20,15,0.01,4",
        "BOUNDARY,20,15,0.1,7"
    })
    void storedCutsSaveRoundsAfterPricesChange(Family family, int size, int seeds, double drift, int most) {
        int[] rounds = IntStream.rangeClosed(1, seeds)
                .map(seed -> {
                    solve(family.program(size, seed));
                    Result again = solve(Programs.drifted(family.program(size, seed), drift, 1));
                    assertThat(again.cuts().reused()).isGreaterThan(size);
                    return again.rounds();
                })
                .sorted()
                .toArray();
        assertThat(rounds[seeds / 2]).isLessThanOrEqualTo(most);
    }

    @ParameterizedTest
    @ValueSource(strings = {"interior", "relaxation"})
    void namesAndOrderDoNotMatter(String firstSolver) {
        Program program = Family.BUDGET.program(15, 1);
        solve(program, options().withSolver(firstSolver));
        assertThat(solve(Programs.shuffled(program, 5, true)).rounds()).isLessThanOrEqualTo(1);
    }

    @Test
    void cutsServeOtherSubsystemsOfTheSameShapeAndNoOthers() {
        solve(Family.FLEET.program(4, 1));
        assertThat(solve(Family.FLEET.program(40, 1)).cuts().reused()).isGreaterThanOrEqualTo(40);
        assertThat(solve(Family.FLEET.program(4, 2)).cuts().reused()).isZero();
    }

    @Test
    void reuseChangesNoOutcomeOfRandomPrograms() {
        for (int seed = 0; seed < 40; seed++) {
            Program drifted = Programs.drifted(RandomProgram.of(seed), 0.2, seed);
            service.solve(RandomProgram.of(seed), options()).result().join();
            assertThat(service.solve(drifted, options()).result().join().outcome())
                    .as("seed %d", seed)
                    .isInstanceOf(
                            service.solve(drifted).result().join().outcome().getClass());
        }
    }

    @Test
    void aBoundNeedsNoRound() {
        Program program = Family.BOUNDARY.program(20, 1);
        Program drifted = Programs.drifted(program, 0.01, 1);
        solve(program);
        Result result = service.bound(drifted, options()).result().join();
        assertThat(result.rounds()).isZero();
        assertThat(result.outcome().proven().orElseThrow().value() / optimum(drifted))
                .isBetween(0.999, 1.0);
    }

    @Test
    void theCapKeepsTheCutsThatProveTheBound() throws IOException {
        stores.configure(Optional.of(file()), 30);
        Options configured = Options.defaults().withSolver("relaxation");
        Program program = Family.PLANT.program(20, 1);
        service.solve(program, configured).result().join();

        assertThat(export(file()).lines().filter(line -> line.startsWith("optimality")))
                .hasSize(30);
        assertThat(service.solve(program, configured).result().join().rounds()).isLessThanOrEqualTo(1);
    }

    @Test
    void anExportRoundTripsAndAddsNoDuplicates() throws IOException {
        solve(Family.BOUNDARY.program(5, 1));
        String text = export(file());
        Path copy = folder.resolve("copy.db");
        try (CutStore store = stores.open(copy)) {
            Source whole = Source.of(Files.writeString(folder.resolve("whole.txt"), text.replace("\n", "\r\n")));
            Source cut = Source.of(
                    Files.writeString(folder.resolve("cut.txt"), text.substring(0, text.lastIndexOf("design"))));
            assertThatThrownBy(() -> store.importFrom(cut)).hasMessageContaining("cut short");
            assertThat(store.list()).isEmpty();
            assertThat(store.importFrom(whole)).isEqualTo(store.importFrom(whole));
            assertThat(export(copy)).isEqualTo(text);
            assertThat(store.prune(0)).isPositive();
            assertThat(export(copy)).isEqualTo("posy-cuts 1\nend\n");
        }
    }

    /** Each release made its fixture by solving this program. Every later version must open it whole, and reuse it. */
    @ParameterizedTest
    @ValueSource(strings = {"format-1", "format-2-of-1.1.0"})
    void opensTheStoreAndTheExportOfEachRelease(String name) throws IOException {
        Path text = Path.of("src/test/resources", name + ".txt");
        Files.copy(Path.of("src/test/resources", name + ".db"), file());
        Path imported = folder.resolve("imported.db");
        try (CutStore store = stores.open(imported)) {
            store.importFrom(Source.of(text));
        }
        assertThat(export(file())).isEqualTo(Files.readString(text)).isEqualTo(export(imported));
        Result result = solve(new dev.posy.adapter.exchange.JsonAdapter()
                .read(Source.of(Path.of("src/test/resources/format-1.json")))
                .program());
        assertThat(result.rounds()).isLessThanOrEqualTo(1);
        assertThat(result.cuts().reused()).isPositive();
    }

    private Job auto(Program program, double gap) {
        Job job = service.solve(program, Options.defaults().withGap(gap).withCutStore(file()));
        assertThat(job.result().join().outcome().best().orElseThrow().cost())
                .isCloseTo(optimum(program), withinPercentage(100 * gap));
        assertThat(job.result().join().warnings()).isEmpty();
        return job;
    }

    @Test
    void autoTakesAProofThatHoldsAndElseStartsFromIt() {
        Program program = Family.PLANT.program(100, 1);
        Job cold = auto(program, 1e-6);
        assertThat(cold.facts().get(Reused.class)).isEmpty();
        assertThat(auto(program, 1e-6).facts().get(Reused.class)).contains(Reused.PROOF);
        assertThat(auto(program, 1e-9).facts().get(Reused.class)).contains(Reused.START);
        Job drifted = auto(Programs.drifted(program, 0.01, 1), 1e-6);
        assertThat(drifted.facts().get(Reused.class)).contains(Reused.START);
        assertThat(3 * drifted.result().join().rounds())
                .isLessThan(2 * cold.result().join().rounds());
    }

    @Test
    void aStoredProofThatIsFalseChangesNoAnswer() throws IOException {
        Program program = Family.BOUNDARY.program(5, 1);
        Outcome honest = auto(program, 1e-6).result().join().outcome();
        String key = export(file()).replaceAll("(?s).*design \"(proof-\\w+)\".*", "$1");
        for (double factor : new double[] {0, -1, 1.001, 1e200}) {
            try (CutStore store = stores.open(file())) {
                store.saveDesign(
                        key,
                        DoubleStream.concat(
                                        Arrays.stream(
                                                honest.best().orElseThrow().logs()),
                                        Arrays.stream(honest.proven()
                                                        .orElseThrow()
                                                        .weights()
                                                        .toArray())
                                                .map(weight -> factor * weight))
                                .toArray());
            }
            assertThat(auto(program, 1e-6).facts().get(Reused.class)).isNotEqualTo(Optional.of(Reused.PROOF));
        }
    }

    @Test
    void aWarmStartChangesNoOutcomeOfRandomPrograms() {
        for (int seed = 0; seed < 200; seed++) {
            Program drifted = Programs.drifted(RandomProgram.of(seed), seed % 2 == 0 ? 0.01 : 0.5, seed);
            Options interior = Options.defaults().withSolver("interior");
            Result earlier =
                    service.solve(RandomProgram.of(seed), interior).result().join();
            assertThat(service.solve(drifted, interior.withWarmStart(earlier))
                            .result()
                            .join()
                            .outcome())
                    .as("seed %d", seed)
                    .hasSameClassAs(
                            service.solve(drifted, interior).result().join().outcome());
        }
    }

    /** So many subsystems are grouped, and so many shares of a budget are priced. */
    @ParameterizedTest
    @CsvSource({"PLANT,10", "BOUNDARY,16", "BUDGET,15", "ZENER,2"})
    void aLargePlantIsProvenAndThenRecalled(Family family, int most) {
        Program program = family.program(300, 2);
        assertThat(solve(program).rounds()).isLessThanOrEqualTo(most);
        assertThat(solve(program).rounds()).isLessThanOrEqualTo(1);
    }

    @Test
    void catalogueChoicesReuseTheirCutsAndGetABound() {
        Program lines = Catalogue.lines(40, 1);
        Options stored = Options.defaults().withCutStore(file());
        assertThat(solve(lines, stored).cuts().reused()).isZero();
        Program drifted = Programs.drifted(lines, 0.01, 1);
        Outcome bounded = service.bound(drifted, stored).result().join().outcome();
        assertThat(bounded.best()).isEmpty();
        assertThat(bounded.proven().orElseThrow().value() / optimum(drifted.relaxed()))
                .isBetween(0.999, 1.0);
        assertThat(solve(drifted, stored).cuts().reused()).isGreaterThan(80);
    }
}
