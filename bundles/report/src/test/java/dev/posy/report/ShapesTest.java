package dev.posy.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Model;
import dev.posy.api.Source;
import dev.posy.api.Sweep;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.report.answer.Answer;
import dev.posy.report.html.HtmlFormat;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.text.TextFormat;
import dev.posy.testing.Solving;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An answer keeps the shape of its model. */
class ShapesTest {
    @TempDir
    Path folder;

    private String written(OutputFormat format, Model model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AnswerWriter writer = format.open(out, Set.of());
        writer.answer("model", Solving.answer(model), Status.OPTIMAL);
        writer.finish();
        return out.toString(StandardCharsets.UTF_8);
    }

    private Model read(String text) throws IOException {
        return new PosyAdapter().read(Source.of(Files.writeString(folder.resolve("m.posy"), text.replace(';', '\n'))));
    }

    private String text(String model) throws IOException {
        return written(new TextFormat(), read(model)).replaceAll(" +", " ");
    }

    @Test
    void aLongChainShowsItsEndsAndIsDrawn() throws IOException {
        Model chain = read(
                "variable x [m] from i * 1 [m] for i in 1..2000;let y = 2 * x[i] for i in 1..2000;minimize sum(x)");
        String text = written(new TextFormat(), chain).replaceAll(" +", " ");
        assertThat(text)
                .containsSubsequence(
                        "index x [m] y [m]\n 1 1 2\n", " ... ... ...\n", " 2000 2,000 4,000\n", "2,000 rows");
        assertThat(text.lines()).hasSizeLessThan(80);
        assertThat(written(new HtmlFormat(), chain))
                .contains("aria-label=\"x [m]\"", "aria-label=\"y [m]\"")
                .hasSizeLessThan(100_000);
    }

    @Test
    void unlikeRangesGetTablesOfTheirOwnInOrder() throws IOException {
        assertThat(text("variable x from i for i in 1..2;variable z from r * c for r in 1..2 for c in 1..2;"
                        + "let f = 1 for i in 9..9;let f = 2 * f[i+1] for i in 7..8;minimize sum(x) + sum(z)"))
                .contains("index x\n 1 1\n 2 2\n", "index z\n 1, 1 1\n 1, 2 2\n", "index f\n 7 4\n 8 2\n 9 1\n");
    }

    @Test
    void copiesShareATableAndNestedCostsMakeATree() throws IOException {
        String text = written(
                new TextFormat(),
                read(
                        "component cap(f) {;variable a from f;cost steel: a;};"
                                + "component spar(f) {;subsystem top = cap(f = 3 * f);subsystem low = cap(f = f);};"
                                + "subsystem wing = spar(f = 10);subsystem tail = spar(f = 1);subsystem other {;variable b from 5;cost c: b;}"));
        assertThat(text.replaceAll(" +", " ")).contains("subsystem top.a low.a", " wing 30 10", "other.b 5");
        assertThat(text.replaceAll("(?<=\\S) +", " "))
                .contains(
                        "  wing 40 81.6%\n    top.steel 30 61.2%\n    low.steel 10 20.4%\n  other.c 5 10.2%\n  tail 4");
    }

    @Test
    void theWorkbenchGetsEachNestedCostByItsWholeName() throws IOException {
        Model model = read(
                "component cap(f) {;variable a from f;cost steel: a;};"
                        + "subsystem wing {;subsystem top = cap(f = 30);subsystem low = cap(f = 2);};subsystem tail = cap(f = 5)");
        assertThat(Answer.of("", Solving.answer(model), Status.OPTIMAL).tables(Medium.WORKBENCH))
                .filteredOn(table -> table.title().startsWith("Cost"))
                .flatExtracting(table -> table.rows())
                .extracting(row -> row.get(0))
                .containsExactly("wing", "wing.top.steel", "tail.steel", "wing.low.steel");
    }

    @Test
    void aSweepOfACountKeepsEachVariableUnderItsName() throws IOException {
        Model model = read("parameter n = 1;variable x from i for i in 1..n;variable y from 100;minimize sum(x) + y");
        List<Sweep.Scenario> counts =
                Sweep.Scenario.combinations(List.of(new Sweep.Axis("n", 2, 1, 2, false, "").values()));
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        AnswerWriter writer = new HtmlFormat().open(page, Set.of());
        counts.stream().map(count -> Solving.point(model, count)).forEach(writer.sweep("counts", model, counts));
        writer.finish();

        assertThat(page.toString(StandardCharsets.UTF_8).replaceAll("<t[dh][^>]*>", "|"))
                .containsSubsequence("|Cost|x[1]|x[2]|y", "|103|1|2|100", "|101|1|-|100");
    }

    @Test
    void aRowMayHaveAnyName() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "name,need\nNo. 1 [old],2\n007,3\n");
        assertThat(text("subsystem s for each row of \"t.csv\" {;variable x from need;cost c: x;}"))
                .contains(" No. 1 [old] 2\n 007 3\n");
    }
}
