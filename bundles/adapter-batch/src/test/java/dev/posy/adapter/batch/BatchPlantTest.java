package dev.posy.adapter.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.model.DetailedModel;
import dev.posy.fixtures.Examples;
import dev.posy.fixtures.Fuzz;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.CheckingSolverService;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchPlantTest {
    @TempDir
    Path folder;

    private final String small = Files.readString(Examples.path("batch-small.csv"));

    BatchPlantTest() throws IOException {}

    private static Explanation solve(Path file, String solver) throws IOException {
        BatchAdapter adapter = new BatchAdapter();
        assertThat(adapter.accepts(Source.of(file))).isTrue();
        Model model = adapter.read(Source.of(file));
        try (CheckingSolverService service = new CheckingSolverService()) {
            service.addSolver(new InteriorSolver());
            service.addSolver(new RelaxationSolver());
            return service.explain(
                    model,
                    service.solve(
                                    model.program(),
                                    Options.defaults().withSolver(solver).withGap(1e-7))
                            .result()
                            .join());
        }
    }

    private Explanation solve(String text) throws IOException {
        return solve(Files.writeString(folder.resolve("batch.csv"), text), "interior");
    }

    private static double cost(Explanation answer) {
        return ((Outcome.Optimal) answer.result().outcome()).design().cost();
    }

    @ParameterizedTest
    @CsvSource({"small, 160860.75, 167427.657, 2 2 1", "large, 259180.35, 285506.51, 2 2 3 2 1 1"})
    void givesThePublishedCosts(String size, double continuous, double whole, String counts) throws IOException {
        Path plant = Examples.path("batch-" + size + ".csv");
        assertThat(cost(solve(Files.readString(plant).replace("6000,yes", "6000,no"))))
                .isCloseTo(continuous, within(0.05));
        for (String solver : List.of("interior", "relaxation")) {
            Explanation answer = solve(plant, solver);
            assertThat(cost(answer)).isCloseTo(whole, within(0.05));
            assertThat(answer.model().variables(answer.result().outcome().best().orElseThrow()).stream()
                            .filter(variable -> variable.name().endsWith(".units"))
                            .map(Quantity::value))
                    .containsExactlyElementsOf(
                            Stream.of(counts.split(" ")).map(Double::valueOf).toList());
        }
    }

    @Test
    void answersInAProcessEngineersTerms() throws IOException {
        assertThat(solve(small).findings())
                .containsEntry("hours used", "6,000 of 6,000 h")
                .containsEntry("product[A]", "3,200 h; bottleneck reactor; batch size limited by centrifuge");
    }

    @Test
    void saysByHowMuchADemandCannotBeMet() throws IOException {
        // At best A is made in 625 kg every 20/3 h, and B in 416.67 kg every 4 h.
        assertThat(solve(small.replace("A,200000", "A,810000")).findings().get("shortfall"))
                .contains("needs 10,080 h", "40% short");
    }

    @Test
    void aProductMaySkipAStageAndUnitsMayDiffer() throws IOException {
        double skipping = cost(solve(small.replace("A,centrifuge,4,4\n", "")));
        assertThat(skipping).isLessThan(167000);
        assertThat(cost(solve(small.replace("A,centrifuge,4,4", "A,centrifuge,,")
                        .replace("demand [kg]", "Demand [t]")
                        .replace("000\nB,150000", "\nB,150")
                        .replace("horizon [h],whole units\n6000", "horizon [d],whole units\n250"))))
                .isCloseTo(skipping, within(0.05));
    }

    @Test
    void readsAWorkbookOrFilesSideBySide() throws IOException {
        String[] tables = small.split("\n\n");
        List<String> names = List.of("cover", "plant", "products", "stages", "recipes");
        Path book = Files.createDirectory(folder.resolve("book")).resolve("plant.xlsx");
        try (OutputStream out = Files.newOutputStream(book);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            for (int t = 0; t < tables.length; t++) {
                Files.writeString(folder.resolve(names.get(t) + ".csv"), tables[t]);
                Worksheet sheet = workbook.newWorksheet(names.get(t));
                List<String[]> rows =
                        tables[t].lines().map(line -> line.split(",")).toList();
                IntStream.range(0, rows.size())
                        .forEach(r ->
                                IntStream.range(0, rows.get(r).length).forEach(c -> sheet.value(r, c, rows.get(r)[c])));
            }
        }
        assertThat(cost(solve(book, "interior"))).isCloseTo(167427.657, within(0.05));
        assertThat(cost(solve(folder.resolve("recipes.csv"), "interior"))).isCloseTo(167427.657, within(0.05));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B,reactor | B,reacter | did you mean 'reactor'?
            B,reactor | B,mixer | already a recipe
            time [h] | time | needs its unit
            time [h] | time [kg] | such as [h]
            B,150000 | B,-5 | must be positive
            horizon [h] | hours [h] | no plant table
            [L/kg] | [L] | cannot be compared
            """)
    void refusesWithTheCause(String good, String bad, String cause) {
        assertThatThrownBy(() -> solve(small.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    @Timeout(120)
    void mutantsAreReadOrRefused() throws IOException {
        assertThat(Fuzz.run(
                        small.getBytes(StandardCharsets.UTF_8),
                        folder.resolve("mutant.csv"),
                        1000,
                        file -> new BatchAdapter().read(Source.of(file))))
                .isBetween(300, 999);
    }

    @Test
    void totalsRemarksAndOtherColumnsArePassedOverAndSaidSo(@TempDir Path scratch) throws IOException {
        String plant = Files.readString(Examples.path("batch-small.csv"))
                .replace("B,150000", "B,150000,new\nAll products,350000")
                .replace("demand [kg]", "demand [kg],status");
        Model model = new BatchAdapter()
                .read(Source.of(
                        Files.writeString(scratch.resolve("plant.csv"), plant + "Times are from the pilot plant\n")));

        assertThat(Solving.objective(model)).isCloseTo(167427.66, within(0.1));
        assertThat(DetailedModel.of(model).warnings().toString()).contains("'All products'", "'status'", "Times are");
    }
}
