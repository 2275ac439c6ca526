package dev.posy.modelling.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Source;
import dev.posy.api.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which rows are data. A stroke stands for a line end. */
class RecordsTest {
    private static final String LINES = "name,flow,length/a,420,3.2/b,180,1.4/c,650,5.5/";

    @TempDir
    Path folder;

    private TableFile file;

    private String names(String text) throws IOException {
        file = TableFile.read(Source.of(Files.writeString(folder.resolve("t.csv"), text.replace('/', '\n'))));
        Columns table =
                file.find(row -> row.hasHeading("flow"), heading -> true, "").orElseThrow();
        Heading name = table.require("name");
        return table.records(List.of(name), List.of(table.require("flow"), table.require("length"))).stream()
                .map(row -> row.require(name).text())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LINES + "Total flow,1250,",
                LINES + "Gesamt,1250,10.1",
                LINES + "Whole site,1250,10.1",
                LINES + ",1250,10.1",
                LINES + "Average,417,3.37",
                LINES + "Typical,416.7,3.37",
                LINES + "Total,1250,10.1/Mean,416.67,3.37/Max,650,5.5",
                LINES + "* estimates",
                LINES + "/Revision,3",
                LINES + "Source:,survey",
                LINES + "All flows are design flows",
                LINES + "/Design margin,15/Issue,3",
                LINES + "//Pump efficiency,0.7",
                LINES + "Notes/Ambient,35,degrees/Spare,2",
                LINES + "/Assumptions://Ambient,35",
                LINES + "/Pumps/pump,head [m],power [kW]/P1,30,4/P2,45,7",
                LINES + "pump,head (m)/P1,30",
                LINES + "/name,head/P1,30",
                "Lines of the site/" + LINES,
                "name,flow,length/Total,1250,10.1/a,420,3.2/b,180,1.4/c,650,5.5",
                "name,flow,length/a,420,3.2/b,180,1.4/Subtotal west,600,4.6/c,650,5.5"
            })
    void whatIsNoDataIsPassedOverAndSaidSo(String text) throws IOException {
        assertThat(names(text)).isEqualTo("a b c");
        assertThat(file.warnings())
                .isNotEmpty()
                .allMatch(warning -> warning.code().equals("passed-over"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,flow,length/a,1,10/b,2,20/c,3,30 | a b c | total
            name,flow,length/a,420,3.2/b,180,1.4/Total Energies,90,0.8 | a b Total Energies | total
            name,flow,length/a,420,3.2/b,180,1.4/trunk,600,9/c,5,5 | a b trunk c |
            name,flow,length/a,100,10/b,200,20/c,300,30/main,600,60 | a b c main | total
            name,flow,length/a,420,3.2/b,180,1.4/c,650,5.5/Std dev,235,2.06 | a b c Std dev | total
            name,flow,length/a,420,3.2/b,180,1.4/summit,420,1.4 | a b summit |
            name,flow,length/a,420,3.2/b,180,1.4//Hill top,90,0.8 | a b Hill top |
            name,flow,length/a,420,3.2/b,180,1.4/Notes/Range,5,35 | a b Range | passed-over rows
            name,flow,length/a,420,3.2//Note:,all in [m3]/b,180,1.4 | a b | passed-over
            name,flow,length/,[m3],[km]/a,420,3.2/b | a b |
            """)
    void whatMayBeDataIsKept(String text, String names, String warning) throws IOException {
        assertThat(names(text)).isEqualTo(names);
        assertThat(file.warnings().stream().map(Warning::code))
                .containsExactlyElementsOf(warning == null ? List.of() : List.of(warning.split(" ")));
    }

    @Test
    void randomDataLosesNoRow() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int rows = random.nextInt(2, 12);
            String text = IntStream.range(0, rows)
                    .mapToObj(row -> "p" + row + "," + 10 * random.nextInt(1, 60) + "," + random.nextInt(1, 90) / 10.0)
                    .collect(Collectors.joining("/", "name,flow,length/", ""));
            assertThat(names(text).split(" ")).as(text).hasSize(rows);
        }
    }
}
