package dev.posy.modelling.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.fixtures.Fuzz;
import dev.posy.modelling.workbook.Archive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any file gives a table or a refusal. For a longer search, set the property {@code mutants}. */
class DamageTest {
    private static final int MUTANTS = Integer.getInteger("mutants", 100);

    private static final String CSV = """
            Lines, north site
            name;time [h];cost
            "a ""b""
            c";1.250,5;$3
            d;0,45;(75%)
            Total;1.250,95;
            Source: a quote
            """;
    private static final Map<String, String> XLSX = Books.xlsx("""
            <numFmt numFmtId='164' formatCode='[h]:mm'/><numFmt numFmtId='165' formatCode='#,##0, [$€-407];"k"0'/>
            <font/><font><strike/></font><xf/><xf numFmtId='164'/><xf numFmtId='165' fontId='1'/>""", """
            <si><t>name</t></si><si><r><t>time_x0020_</t></r><r><rPr><strike/></rPr><t>[h]</t></r></si>""", """
            <row r='1'><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>
            <row hidden='1'><c r='A2' t='str'><v>a</v></c><c r='B2' s='1'><v>1.5</v></c></row>
            <row><c r='B3' s='2'><v>2500</v></c></row>
            <row><c t='b'><v>1</v></c><c><f t='shared' si='0'>SUM(B2:B3)</f><v>2501.5</v></c></row>
            <mergeCell ref='A2:A3'/>""");
    private static final Map<String, String> ODS = Books.ods("""
            <n:time-style s:name='N1' n:truncate-on-overflow='false'><n:hours/></n:time-style>
            <s:style s:name='c' s:family='table-cell' s:data-style-name='N1'/>""", """
            <t:table-column t:number-columns-repeated='2' t:default-cell-style-name='c'/>
            <t:table-row><t:table-cell><x:p>name</x:p></t:table-cell><t:table-cell><x:p>time<x:s/>[h]</x:p></t:table-cell></t:table-row>
            <t:table-row t:number-rows-repeated='2'><t:table-cell t:number-rows-spanned='2' o:string-value='a'/>
            <t:table-cell o:value-type='time' o:time-value='PT36H30M'/></t:table-row>
            <t:table-row><t:covered-table-cell/><t:table-cell t:formula='of:=SUM([.B2:.B3])' o:value-type='float' o:value='3'/></t:table-row>""");

    @TempDir
    Path folder;

    /** Goes as far as an adapter does. */
    private static void use(Path path) throws IOException {
        TableFile file = TableFile.read(Source.of(path));
        file.find(row -> row.hasHeading("time"), heading -> true, "choose").ifPresent(table -> {
            Heading time = table.require("time");
            for (Row row : table.records(List.of(table.require("name")), List.of(time))) {
                assertThat(row.require(time).number(time.unit())).isNotNaN();
            }
        });
        assertThat(file.warnings()).doesNotContainNull();
    }

    private Path zip(Map<String, String> parts) throws IOException {
        return Books.zip(folder.resolve("book"), parts);
    }

    private void fuzz(byte[] good, Fuzz.Parser parser) throws IOException {
        Path mutant = Files.write(folder.resolve("mutant"), good);
        parser.read(mutant);
        assertThat(Fuzz.run(good, mutant, MUTANTS, parser)).isBetween(1, MUTANTS - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void damagedTextIsReadOrRefused(String encoding) throws IOException {
        fuzz(CSV.getBytes(encoding), DamageTest::use);
    }

    @Test
    void aDamagedArchiveIsReadOrRefused() throws IOException {
        for (Map<String, String> book : List.of(XLSX, ODS)) {
            fuzz(Files.readAllBytes(zip(book)), DamageTest::use);
        }
    }

    @Test
    void aDamagedPartIsReadOrRefused() throws IOException {
        for (Map<String, String> book : List.of(XLSX, ODS)) {
            for (Map.Entry<String, String> part : book.entrySet()) {
                fuzz(part.getValue().getBytes(StandardCharsets.UTF_8), mutant -> {
                    Map<String, String> parts = new HashMap<>(book);
                    parts.put(part.getKey(), new String(Files.readAllBytes(mutant), StandardCharsets.UTF_8));
                    use(zip(parts));
                });
            }
        }
    }

    private void assertRefused(Map<String, String> parts, String cause) {
        assertThatThrownBy(() -> use(zip(parts)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aLongTextCountsEachTimeThatItIsUsed() {
        String text = "a ".repeat(500_000);
        assertRefused(
                Books.xlsx("", "<si><t>" + text + "</t></si>", "<row><c t='s'><v>0</v></c></row>".repeat(300)),
                "at most 200 MB");
        assertRefused(
                Books.ods(
                        "",
                        "<t:table-row t:number-rows-repeated='300'><t:table-cell><x:p>" + text
                                + "</x:p></t:table-cell></t:table-row>"),
                "at most 200 MB");
    }

    @Test
    void aLongRunOfAccentsIsLeftAsItIs() {
        String accents = "a" + "\u0301\u0316".repeat(1000);
        assertThat(Heading.key(Cell.tidy(accents))).isEqualTo(accents);
    }

    @Test
    void whatHoldsNoCellsIsBoundedToo() throws IOException {
        Source texts = Source.of(zip(Books.xlsx("", "<si/>".repeat(101), "")));
        assertThatThrownBy(() -> Archive.read(texts, 100)).hasMessageContaining("shared texts");
        assertRefused(Books.xlsx("", "", "<a>".repeat(2000) + "</a>".repeat(2000)), "damaged");
        assertRefused(Books.ods("<t:table/>".repeat(10_000), ""), "at most 10,000 sheets");
    }

    @Test
    void aWorkbookWithAPasswordIsNotCalledDamaged(@TempDir Path own) throws IOException {
        for (String part : List.of("content.xml", "encrypted-package")) {
            Path book = Books.zip(
                    own.resolve(part + ".ods"),
                    Map.of(
                            part,
                            "\u0001\u0002",
                            "META-INF/manifest.xml",
                            "<m:manifest><m:file-entry m:full-path='" + part
                                    + "'><m:encryption-data/></m:file-entry></m:manifest>"));
            assertThatThrownBy(() -> TableFile.read(Source.of(book))).hasMessageContaining("has a password");
        }
    }
}
