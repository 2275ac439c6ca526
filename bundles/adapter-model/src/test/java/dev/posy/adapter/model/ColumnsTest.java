package dev.posy.adapter.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Warning;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the columns of a table mean to a model. A semicolon stands for a line end. */
class ColumnsTest {
    private static final String ROWS = "subsystem r for each row of \"t.csv\"";

    @TempDir
    Path folder;

    private Model read(String table, String model) throws IOException {
        Models.write(folder, "t.csv", table);
        return Models.read(folder, model.replace("ROWS", ROWS));
    }

    private static void assertAnswer(Model model, double objective, String warning) {
        assertThat(Solving.objective(model)).isCloseTo(objective, withinPercentage(1e-4));
        assertThat(Solving.answer(model).warnings().stream()
                        .map(Warning::code)
                        .filter(code -> !code.equals("passed-over")))
                .containsExactlyElementsOf(warning == null ? List.of() : List.of(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k | parameter k = 5; ROWS { variable x from k; cost x } | 2 | hidden-name
            k | let k = 5; ROWS { subsystem s { variable x from k; cost x } } | 2 | hidden-name
            k | variable k from 5; cost k; ROWS { variable x from k; cost x } | 7 | hidden-name
            K | subsystem s { parameter k = 5; ROWS { variable x from k; cost x } } | 2 | hidden-name
            k | subsystem s for k in 5..5 { ROWS { variable x from k; cost x } } | 2 | hidden-name
            k | component c(k) { ROWS { variable x from k; cost x } }; subsystem s = c(k = 5) | 2 | hidden-name
            k | subsystem o for each row of "t.csv" { ROWS { variable x from k; cost x } } | 2 | hidden-name
            pi | ROWS { variable x from pi; cost x } | 2 | hidden-name
            k | parameter k = 5; ROWS { variable x from this.k; cost x }; variable y from k; cost y | 7 |
            k | parameter k = 5; ROWS { parameter k = 3; variable x from k; cost x } | 3 |
            k | parameter k = 5; table t = "t.csv"; variable x from k * t[a].k; cost x | 10 |
            k | subsystem s { parameter k = 5 }; ROWS { variable x from k; cost x } | 2 |
            """)
    void aColumnHidesNothingInSilence(String column, String model, double cost, String warning) throws IOException {
        assertAnswer(read("name," + column + ";a,2", model), cost, warning);
    }

    @Test
    void aColumnInOtherCapitalsIsNotTakenForPi() {
        assertThatThrownBy(() -> read("name,PI;a,2", "ROWS { variable x from pi; cost x }"))
                .hasMessageContaining("or the constant pi");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TRUE | FALSE | sum(r.k for r in t if r.on == 1) | 3 |
            true | false | sum(r.k for r in t if r.on != 1) | 5 |
            WAHR | FALSCH | sum(r.k for r in t if r.on > 0) | 3 |
            TRUE | FALSE | sum(r.k * r.on for r in t) | 3 |
            TRUE | FALSE | sum(r.k for r in t if r.on == "TRUE") | 3 |
            TRUE | 1 | sum(r.k for r in t if r.on == t[b].on) | 7 |
            yes | 1 | sum(r.k for r in t if r.on == 1) | 5 | condition
            """)
    void trueIsOne(String first, String second, String sum, double cost, String warning) throws IOException {
        assertAnswer(
                read(
                        "name,k,on;a,2," + first + ";b,4," + second,
                        "table t = \"t.csv\"; minimize x; variable x from 1 + " + sum),
                cost,
                warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table t = \"t.csv\"; variable x from sum(r.k for r in t); variable y from t[a].k; cost x + y",
                "ROWS { variable x from k; cost x }; require sum(r.x) <= 20",
                "ROWS if k > 1 { variable x from k; cost x }; require sum(r.x) <= 20"
            })
    void oneBadCellGivesOneMessage(String model) {
        assertThatThrownBy(() -> read("name,k;a,4;b,tbd;c,5", model))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refused -> assertThat(refused.faults())
                                .singleElement()
                                .satisfies(fault -> assertThat(fault.cause()).contains("'tbd'")));
    }

    /** A workbook whose sheets A, B and C each have a pressure of 6, which is shown in bar. */
    private Model readWithBook(String model) throws IOException {
        String sheet = """
                <worksheet><row><c t='str'><v>name</v></c><c t='str'><v>p</v></c></row>
                <row><c t='str'><v>a</v></c><c s='1'><v>6</v></c></row>
                <row r='4'><c t='str'><v>Revision</v></c><c><v>3</v></c></row></worksheet>""";
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<workbook><sheet name='A' id='s'/><sheet name='B' id='s'/><sheet name='C' id='s'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s' Type='x/worksheet' Target='s.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmt numFmtId='164' formatCode='0 \"bar\"'/><xf/><xf numFmtId='164'/></styleSheet>",
                "xl/s.xml",
                sheet);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("t.xlsx")))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return Models.read(folder, "table t = \"t.xlsx\" sheet \"A\"; minimize x; " + model);
    }

    @Test
    void soDoesOneOfAWorkbook() {
        assertThatThrownBy(() -> readWithBook("variable x from t[a].name; require x >= r.name for r in t"))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refused -> assertThat(refused.faults()).hasSize(1));
    }

    @Test
    void aUnitInANumberFormatIsUsedOrNamed() throws IOException {
        assertAnswer(readWithBook("variable x [kPa] from t[a].p"), 600, "format");
        assertAnswer(readWithBook("variable x [kPa] from t[a].p * 1 [bar]"), 600, "format");
        assertThatThrownBy(() -> readWithBook("variable x [m] from t[a].p"))
                .hasMessageContaining("only a number format gives 'p' the unit bar");
    }

    @Test
    void aSheetThatAnotherStatementReadsIsNotPassedOver() throws IOException {
        Model model = readWithBook("table u = \"./t.xlsx\" sheet \"B\"; variable x from t[a].p + u[a].p");
        assertThat(Solving.answer(model).warnings())
                .filteredOn(warning -> warning.message().contains("passed over sheet"))
                .isNotEmpty()
                .allMatch(warning -> warning.message().contains("passed over sheet 'C'"));
    }
}
