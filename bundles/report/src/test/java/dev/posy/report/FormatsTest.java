package dev.posy.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Bound;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Result;
import dev.posy.api.Source;
import dev.posy.api.StopReason;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.job.EffortLimit;
import dev.posy.api.job.Facts;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.fixtures.Examples;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Table;
import dev.posy.report.csv.CsvFormat;
import dev.posy.report.html.HtmlFormat;
import dev.posy.report.json.JsonFormat;
import dev.posy.report.text.TextFormat;
import dev.posy.report.xlsx.XlsxFormat;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatsTest {
    @TempDir
    Path folder;

    private static Model example(String name) throws IOException {
        return new PosyAdapter().read(Source.of(Examples.path(name)));
    }

    private Path written(OutputFormat format, Consumer<AnswerWriter> work) throws IOException {
        Path file = folder.resolve("answer." + format.extension());
        try (OutputStream out = Files.newOutputStream(file)) {
            AnswerWriter writer = format.open(out, Set.of());
            work.accept(writer);
            writer.finish();
        }
        return file;
    }

    private Path pumping(OutputFormat format) throws IOException {
        Explanation answer = Solving.answer(
                DetailedModel.of(example("pumping.posy").with(List.of(new Quantity("energy_price", 110, "USD/MWh"))))
                        .withWarnings(List.of(new Warning("doubt", "=1+1 <b>"))));
        return written(format, writer -> writer.answer("pumping", answer, Status.OPTIMAL));
    }

    @Test
    void textHasTheWarningsAndOverridesAboveTheCost() throws IOException {
        assertThat(pumping(new TextFormat()))
                .content()
                .containsSubsequence(
                        "Warning (doubt)", "Set: energy_price = 0.11 USD/kWh", "Cost 5,129,860 USD", "Values")
                .containsPattern("power +447,872 +W")
                .containsPattern("water +1,000 +kg/m\\^3 +\\+0.65%");
    }

    @Test
    void jsonAndCsvHaveTheValuesAndOverrides() throws IOException {
        assertThat(pumping(new JsonFormat()))
                .content()
                .contains(
                        "\"values\":{\"power\":44787",
                        "\"code\":\"doubt\"",
                        "\"overrides\":[{\"name\":\"energy_price\",\"value\":0.11",
                        "\"unit\":\"USD/kWh\"}]");
        assertThat(pumping(new CsvFormat()))
                .content()
                .containsPattern(",value,,power,44787[\\d.]+,W")
                .contains(",override,,energy_price,0.11", ",doubt,'=1+1");
    }

    @Test
    void anAnswerSaysHowToLiftTheEffortLimitOnlyIfItWasReached() throws IOException {
        Explanation whole = Solving.answer(example("beam.posy").with(List.of(new Quantity("perimeter", 12, ""))));
        // The service notes the limit, and the job's facts are added later.
        Explanation limited = whole.with(Facts.NONE.with(EffortLimit.REACHED)).with(Facts.NONE);
        for (OutputFormat format : List.of(new TextFormat(), new JsonFormat(), new HtmlFormat())) {
            assertThat(written(format, writer -> writer.answer("beam", whole, Status.INFEASIBLE)))
                    .content()
                    .doesNotContain("--thorough");
            assertThat(written(format, writer -> writer.answer("beam", limited, Status.INFEASIBLE)))
                    .content()
                    .contains("--thorough");
        }
    }

    @Test
    void theReportIsACalculationNote() throws IOException {
        assertThat(pumping(new HtmlFormat()))
                .content()
                .containsSubsequence(
                        "&lt;b&gt;",
                        "Inputs",
                        "0.11 USD/kWh",
                        "447,872 W",
                        "Each line",
                        "diameter [mm]",
                        "277.959",
                        "line[north].diameter.max",
                        "277.959",
                        "≤",
                        "400 mm",
                        "The model",
                        "variable head [m]",
                        "Best design and proven bound");
    }

    @Test
    void aWorkbookHasASheetForEachTable() throws IOException {
        List<Table> sheets = Table.read(Source.of(pumping(new XlsxFormat())));
        Columns lines = sheets.get(4).under(row -> true).orElseThrow();
        Heading diameter = lines.require("diameter");

        assertThat(sheets)
                .extracting(Table::name)
                .containsExactly(
                        "Summary",
                        "Inputs",
                        "Design",
                        "Values",
                        "Each line",
                        "Costs",
                        "Sensitivities",
                        "Constraints",
                        "Pulls",
                        "Model");
        assertThat(lines.rows().get(0).require(diameter).number(diameter.unit()))
                .isCloseTo(277.959, within(1e-2));
        assertThat(sheets.get(0).rows().get(3).cells().get(1).text()).isEqualTo("=1+1 <b>");
    }

    @Test
    void theAxesOfASweepHaveUnits() throws IOException {
        Model model = example("pipeline.posy");
        List<Sweep.Scenario> points =
                Sweep.Scenario.combinations(List.of(new Sweep.Axis("bore", 250, 300, 3, false, "").values()));
        Path page = written(
                new HtmlFormat(),
                writer -> points.stream()
                        .map(point -> Solving.point(model, point))
                        .forEach(writer.sweep("pipeline", model, points)));

        assertThat(page).content().contains("middle\">bore [mm]</text>", "bore &#x3D; 275 mm", "speed [m/s]");
    }

    /** A point that was stopped at its optimum, with a bound that is 1% lower in logarithms. */
    private Path stoppedSweep(OutputFormat format) throws IOException {
        Model model = example("pumping.posy");
        Result solved = Solving.answer(model).result();
        Outcome.Optimal optimal = (Outcome.Optimal) solved.outcome();
        Bound bound = new Bound(
                optimal.design().cost() * Math.exp(-0.01), optimal.bound().weights());
        Result stopped = new Result(
                new Outcome.Stopped(StopReason.ROUND_LIMIT, optimal.best(), Optional.of(bound)),
                solved.solvers(),
                solved.structure(),
                solved.history(),
                solved.cuts(),
                solved.time(),
                solved.warnings(),
                solved.conflict(),
                solved.learnt());
        Sweep.Scenario today = new Sweep.Scenario("today", List.of());
        Sweep.Point point = new Sweep.Point(
                today, Optional.of(new Explanation(model, stopped, List.of())), List.of(), List.of(), List.of());
        return written(
                format, writer -> writer.sweep("pumping", model, List.of(today)).accept(point));
    }

    @Test
    void aStoppedRowOfASweepGivesItsGap() throws IOException {
        String note = "The round limit was reached. The gap is 1.0e-02: no design can beat 5,078,820 USD.";

        assertThat(stoppedSweep(new TextFormat())).content().contains(note);
        assertThat(stoppedSweep(new CsvFormat())).content().contains(note);
        assertThat(stoppedSweep(new JsonFormat())).content().containsPattern("\"gap\":0.0(09999|10000)");
        assertThat(stoppedSweep(new HtmlFormat())).content().containsSubsequence("Gap", "1.0e-02", "5,129,860");
        try (FileSystem workbook = FileSystems.newFileSystem(stoppedSweep(new XlsxFormat()))) {
            assertThat(workbook.getPath("xl/sharedStrings.xml")).content().contains(note);
        }
    }
}
