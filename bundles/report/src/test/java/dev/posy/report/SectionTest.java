package dev.posy.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Explanation;
import dev.posy.api.Source;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.fixtures.Examples;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.TableFile;
import dev.posy.report.answer.Answer;
import dev.posy.report.csv.CsvFormat;
import dev.posy.report.html.HtmlFormat;
import dev.posy.report.json.JsonFormat;
import dev.posy.report.section.Section;
import dev.posy.report.table.Column;
import dev.posy.report.table.Column.Style;
import dev.posy.report.table.Table;
import dev.posy.report.text.TextFormat;
import dev.posy.report.xlsx.XlsxFormat;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A section that no format has heard of is in each of them, with its units, and its text stays text. */
class SectionTest {
    private static final List<Column> COLUMNS = List.of(
            Style.TEXT.named("part"),
            Style.NUMBER.named("amount"),
            Style.UNIT.named("unit"),
            new Column("price", "USD", Style.NUMBER));

    @TempDir
    Path folder;

    private List<List<Object>> rows = List.of(List.of("=<b>pipe", 12.5, "m", 1250.0));

    private Path written(OutputFormat format) throws IOException {
        return written(format, false);
    }

    private Path written(OutputFormat format, boolean forPage) throws IOException {
        Explanation explanation = Solving.answer(new PosyAdapter().read(Source.of(Examples.path("cable.posy"))));
        List<Section> sections =
                new ArrayList<>(Answer.of("cable", explanation, Status.OPTIMAL).sections());
        sections.add(Section.of("materials", new Table("Bill of materials", COLUMNS, rows)));
        Path file = folder.resolve("answer." + format.extension());
        try (OutputStream out = Files.newOutputStream(file)) {
            Answer.Writer writer = (Answer.Writer) (forPage ? format.openForPage(out) : format.open(out, Set.of()));
            writer.write(new Answer("cable", Status.OPTIMAL, explanation, sections));
            writer.finish();
        }
        return file;
    }

    @Test
    void inText() throws IOException {
        assertThat(written(new TextFormat()))
                .content()
                .containsPattern(
                        "Bill of materials\\R +part +amount +unit +price \\[USD]\\R +=<b>pipe +12.5 +m +1,250");
    }

    @Test
    void inJson() throws IOException {
        assertThat(written(new JsonFormat()))
                .content()
                .contains(
                        "\"materials\":[{\"part\":\"=<b>pipe\",\"amount\":12.5,\"unit\":\"m\",\"price\":1250.0}]",
                        "\"materialsUnits\":{\"price\":\"USD\"}")
                .doesNotContain("\"sections\"");
    }

    @Test
    void inCsv() throws IOException {
        assertThat(Files.readAllLines(written(new CsvFormat())))
                .endsWith("cable,materials,,'=<b>pipe.amount,12.5,m", "cable,materials,,'=<b>pipe.price,1250.0,USD");
    }

    @Test
    void inAWorkbook() throws IOException {
        assertThat(TableFile.read(Source.of(written(new XlsxFormat()))).tables())
                .filteredOn(sheet -> sheet.name().equals("Bill of materials"))
                .flatExtracting(sheet -> sheet.rows())
                .flatExtracting(row -> row.cells())
                .extracting(Cell::text)
                .containsExactly("part", "amount", "unit", "price [USD]", "=<b>pipe", "12.5", "m", "1250");
    }

    @Test
    void inAReport() throws IOException {
        assertThat(written(new HtmlFormat()))
                .content()
                .containsSubsequence("<h2>Bill of materials</h2>", "price [USD]", "&lt;b&gt;pipe", "12.5", "1,250")
                .doesNotContain("<b>");
    }

    @Test
    void forTheWorkbench() throws IOException {
        assertThat(written(new JsonFormat(), true))
                .content()
                .containsSubsequence(
                        "\"sections\":[{\"title\":\"Design\"",
                        "\"title\":\"Bill of materials\"",
                        "{\"name\":\"price\",\"unit\":\"USD\",\"style\":\"NUMBER\"}",
                        "\"rows\":[[\"=<b>pipe\",12.5,\"m\",1250.0]]");
    }

    @Test
    void oneWithNoRowsIsLeftOut() throws IOException {
        rows = List.of();
        for (OutputFormat format : List.of(new TextFormat(), new JsonFormat(), new CsvFormat(), new HtmlFormat())) {
            assertThat(written(format, true)).content().doesNotContain("materials");
        }
    }
}
