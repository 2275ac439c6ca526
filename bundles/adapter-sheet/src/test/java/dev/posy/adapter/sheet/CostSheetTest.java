package dev.posy.adapter.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.model.DetailedModel;
import dev.posy.fixtures.Examples;
import dev.posy.fixtures.Fuzz;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostSheetTest {
    @TempDir
    Path folder;

    private final String steam = Files.readString(Examples.path("steam.csv"));

    CostSheetTest() throws IOException {}

    private Model read(String text) throws IOException {
        return new SheetAdapter().read(Source.of(Files.writeString(folder.resolve("sheet.csv"), text)));
    }

    private static void assertIsSteam(Model model) {
        Outcome.Optimal optimum = Solving.optimum(model);
        assertThat(optimum.design().cost()).isCloseTo(1299876.2, within(0.1));
        assertThat(model.variables(optimum.design()))
                .extracting(Quantity::name)
                .contains("pressure", "évaporateur.speed");
        assertThat(model.sensitivities(optimum)).containsKeys("boiler", "dryer.exchanger", "dryer.film");
    }

    @Test
    void readsTheSheetFromAnyLocale() throws IOException {
        assertIsSteam(read(steam));
        assertIsSteam(read("Dampfnetz;;\r\n"
                + steam.replace(',', ';')
                        .replace('.', ',')
                        .replace("120000", "120.000")
                        .replace("counts toward", "Counts Toward")));
    }

    @Test
    void readsTheSheetFromAWorkbook() throws IOException {
        Path file = folder.resolve("steam.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("Cover").value(0, 0, "Steam network");
            Worksheet sheet = workbook.newWorksheet("Costs");
            List<String> lines = steam.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
                String[] cells = lines.get(row).split(",");
                for (int column = 0; column < cells.length; column++) {
                    if (cells[column].matches("[-.0-9]+")) {
                        sheet.value(row + 1, column + 1, Double.valueOf(cells[column]));
                    } else {
                        sheet.value(row + 1, column + 1, cells[column]);
                    }
                }
            }
        }
        assertIsSteam(new SheetAdapter().read(Source.of(file)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,boiler,cost,120000 | ,boiler,cost,-5 | :6:14: an amount must not be negative
            ,boiler,cost | ,boiler,costs | did you mean 'cost'?
            ,minimum, | ,minimun, | did you mean 'minimum'?
            dryer,pumping | Dryer,pumping | written 'dryer' above
            dryer,pumping | dryer,exchanger | 'dryer.exchanger' is declared twice
            yes | perhaps | say yes or no
            ,,,10,100 | ,,,0,100 | a reference must be positive
            amount | price | no column 'amount'
            """)
    void refusesWithTheCause(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(steam.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    @Timeout(120)
    void mutantsAreReadOrRefused() throws IOException {
        assertThat(Fuzz.run(
                        steam.getBytes(StandardCharsets.UTF_8),
                        folder.resolve("mutant.csv"),
                        1500,
                        file -> new SheetAdapter().read(Source.of(file))))
                .isBetween(300, 1499);
    }

    private static String warnings(Model model) {
        return DetailedModel.of(model).warnings().toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Total,,,854707.7,,, | Total
        ,Total,cost,854700,,, | Total
        ,All equipment,cost,854700,,, | All equipment
        ,Project,,854700,,, | Project
        ,Investment,cost,854700,,, | Investment
        reboiler,Subtotal,cost,156200,,, | Subtotal
        Prices are of the second quarter,,,,,, | Prices are
        """)
    void aTotalOrARemarkIsPassedOverAndSaidSo(String row, String name) throws IOException {
        Model model = read(steam + row);
        assertIsSteam(model);
        assertThat(warnings(model)).contains("passed-over", name);
    }

    @ParameterizedTest
    @CsvSource({"Vendor,Alfa", "Part no.,17", "Catalogue,4711", "Material,316L", "Year,2024"})
    void aColumnThatHoldsNoExponentsIsPassedOverAndSaidSo(String heading, String cell) throws IOException {
        Model model =
                read(steam.replace("[m/s]", "[m/s]," + heading).replaceAll("(?m)^(.*,(cost|duty),.*)$", "$1," + cell));
        assertIsSteam(model);
        assertThat(warnings(model)).contains("passed-over", heading);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dryer,fouling,duty | dryer,fouling,dutty | could be one limit
        dryer,fouling,duty | dryer,fouling,dtuy | could be one limit
        dryer,fouling,duty | dryer,fouling,duty. | could be one limit
        dryer,fouling,duty | dryer,fouling,〃 | the name above
        dryer,fouling,duty | dryer,fouling,#N/A | the error #N/A
        dryer,fouling,duty | #REF!,fouling,duty | the error #REF!
        ,fuel,cost | ,Total,cost | is not the sum
        """)
    void whatCouldBeReadInTwoWaysIsRefused(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(steam.replace(good, bad))).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dryer,fouling,duty | dryer,fouling,duly | code=names
        dryer,fouling,duty | dryer,fouling,dutycycle | code=names
        dryer,pumping | drier,pumping | code=names
        dryer,pumping | ,pumping | code=subsystem
        dryer,fouling,duty | dryer,fouling,duty 2 | []
        """)
    void whatMayBeMeantIsKeptWithAWarning(String good, String doubtful, String warning) throws IOException {
        assertThat(warnings(read(steam.replace(good, doubtful)))).contains(warning);
    }

    @Test
    void aGuessedCodePageIsWarnedOfWithAWordThatDependsOnIt() throws IOException {
        Path file = Files.write(
                folder.resolve("sheet.csv"),
                steam.replace("évaporateur", "łódka").getBytes("windows-1250"));
        assertThat(warnings(new SheetAdapter().read(Source.of(file)))).contains("code=encoding", "³ódka");
    }

    @Test
    void aPastedTotalAboveItsRowsIsPassedOverToo() throws IOException {
        assertIsSteam(read(steam.replace(",boiler,cost", ",Whole project,cost,854700,,,\n,boiler,cost")));
    }
}
