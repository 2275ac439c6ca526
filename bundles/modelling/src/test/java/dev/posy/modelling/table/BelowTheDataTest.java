package dev.posy.modelling.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a table of names and one number ends. A stroke stands for a line end. */
class BelowTheDataTest {
    private static final String LINES = "name,flow/a,40/b,25/c,16/";

    @TempDir
    Path folder;

    /** The flows, and then the codes of the warnings. */
    private static String read(Path path) throws IOException {
        TableFile file = TableFile.read(Source.of(path));
        Columns table =
                file.find(row -> row.hasHeading("flow"), heading -> true, "").orElseThrow();
        Heading flow = table.require("flow");
        List<String> flows = table.records(List.of(table.require("name")), List.of(flow)).stream()
                .map(row -> row.require(flow).text())
                .toList();
        return Stream.concat(
                        flows.stream(),
                        file.warnings().stream().map(warning -> warning.code()).distinct())
                .collect(Collectors.joining(" "));
    }

    private String csv(String below) throws IOException {
        return read(Files.writeString(folder.resolve("t.csv"), (LINES + below).replace('/', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /d,7 | 40 25 16 7
            /d,7//e,8//Old mill,9 | 40 25 16 7 8 9
            /Total,81 | 40 25 16 passed-over
            //Design margin,15/Issue,3 | 40 25 16 passed-over
            /d,7//Revised,2024 | 40 25 16 7 passed-over
            Notes/d,7 | 40 25 16 passed-over
            /Ambient,35 | 40 25 16 35 rows
            /Max,40 | 40 25 16 40 total rows
            /Deleted items/d,7 | 40 25 16 7 passed-over rows
            /spare,30 | 40 25 16 30 rows
            //d,7 | 40 25 16 7 rows
            Design margin,15 | 40 25 16 15 rows
            /pump,head [m]/P1,30/P2,45 | 40 25 16 passed-over
            /pump,flow [gpm]/P1,30 | 40 25 16 passed-over rows
            /name,flow/d,7 | 40 25 16 7 passed-over
            """)
    void whatMayBeNotesIsNeverReadInSilence(String below, String read) throws IOException {
        assertThat(csv(below)).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /pump,head/P1,30 | if it heads another table
            /name,flow [gpm]/d,7 | the table's header again
            """)
    void whatMayBeMoreDataIsNotDropped(String below, String cause) {
        assertThatThrownBy(() -> csv(below)).hasMessageContaining(cause);
    }

    private static String rows(String text, String row, String cell) {
        return Stream.of(text.split("/"))
                .map(line -> row.formatted(
                        Stream.of(line.split(",")).map(cell::formatted).collect(Collectors.joining())))
                .collect(Collectors.joining());
    }

    private String xlsx(String text, String... tables) throws IOException {
        Map<String, String> parts =
                Books.xlsx("", "", rows(text, "<row>%s</row>", "<c t='inlineStr'><is><t>%s</t></is></c>"));
        StringBuilder links = new StringBuilder();
        for (int t = 0; t < tables.length; t++) {
            links.append("<Relationship Id='t%d' Type='x/table' Target='t%1$d.xml'/>".formatted(t));
            parts.put("xl/t" + t + ".xml", "<table " + tables[t] + "/>");
        }
        parts.put("xl/_rels/s.xml.rels", "<Relationships>" + links + "</Relationships>");
        return read(Books.zip(folder.resolve("book"), parts));
    }

    @Test
    void aDeclaredRangeEndsTheTable() throws IOException {
        assertThat(xlsx(LINES + "d,7", "ref='A1:B4'")).isEqualTo("40 25 16 passed-over");
        assertThat(xlsx(LINES + "d,7", "ref='A1:B5' totalsRowCount='1'")).isEqualTo("40 25 16 passed-over");
        assertThat(xlsx(LINES + "//Issue,7", "ref='A1:B7'")).isEqualTo("40 25 16 7");
    }

    @Test
    void aDeclaredTableBesideItIsLeftOut() throws IOException {
        assertThat(xlsx("name,flow,,name,head/a,40,,P1,3/b,25,,P2,4/,,,P3,5", "ref='A1:B3'", "ref='D1:E4'"))
                .isEqualTo("40 25 passed-over");
    }

    @ParameterizedTest
    @CsvSource({"Rows, 40 25 16 passed-over", "__Anonymous_Sheet_DB__0, 40 25 16 7"})
    void soDoesANamedRangeOfAnOds(String name, String read) throws IOException {
        String content = Books.ods(
                        "",
                        rows(
                                LINES + "d,7",
                                "<t:table-row>%s</t:table-row>",
                                "<t:table-cell><x:p>%s</x:p></t:table-cell>"))
                .get("content.xml")
                .replace(
                        "</t:table>",
                        "</t:table><t:database-range t:name='" + name
                                + "' t:target-range-address='Lines.A1:Lines.B4'/>");
        assertThat(read(Books.zip(folder.resolve("book"), Map.of("content.xml", content))))
                .isEqualTo(read);
    }
}
