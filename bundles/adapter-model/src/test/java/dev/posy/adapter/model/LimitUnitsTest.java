package dev.posy.adapter.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Model;
import dev.posy.api.Warning;
import dev.posy.testing.Solving;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The units of limits, choices and fractions. A semicolon stands for a line end. */
class LimitUnitsTest {
    @TempDir
    Path folder;

    private Model read(String declaration) throws IOException {
        return Models.read(folder, "minimize x; variable x " + declaration);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from 50 to 400 [mm] | 50 |
            to 400 from 50 [mm] start 100 | 50 |
            from 20 to 85 [°C] | 293.15 |
            from 1/2 to 3/4 [in] | 0.5 |
            from 50 to 90 [%] | 50 |
            [mm] from 50 to 400 [mm] | 50 |
            [m] from 50 to 400 [mm] | 0.05 |
            [mm] from 50 to 2 [m] | 50 |
            [K] from 300 to 85 [°C] | 300 | temperature
            [mm] from 2 to 16 [in] | 2 | unit
            from 0.5 to 90 [%] | 0.5 | unit
            [mm] from 1 1/2 [in] | 38.1 |
            [%] from 1/2 | 50 |
            [1/s] from 1/2 [s] | 0.5 |
            [in] from 1/2 * 3 [in] | 1.5 |
            [mm] from d; parameter d = 1 1/2 [in] | 38.1 |
            [mm] from d; parameter d [in] = 3/4 | 19.05 |
            [mm] from d[2]; parameter d = {1/2,3/4,1,1 1/2} [in] | 19.05 |
            [mm] from d[1]; parameter d [mm] = {1, 2 [in]} | 1 | unit
            from k; parameter k = 1-1/4; parameter d = 2 [in] | 0.75 |
            [m] from 3 [Mm] | 3e6 | unit
            """)
    void aLimitIsReadAsItIsMeant(String declaration, double least, String warning) throws IOException {
        Model model = read(declaration);
        assertThat(Solving.objective(model)).isCloseTo(least, withinPercentage(1e-4));
        assertThat(Solving.answer(model).warnings().stream().map(Warning::code))
                .containsExactlyElementsOf(warning == null ? List.of() : List.of(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in {1/2, 3/4, 1 1/2} [in] | [in] in {0.5, 0.75, 1.5}
            in {1, 2 [in]} | [in] in {1, 2}
            [mm] in {3/4 [in], 1 1/2 [in]} | [mm] in {0.75, 1.5} [in]
            """)
    void choicesAreThoseThatDecimalsGive(String declaration, String plain) throws IOException {
        assertThat(read(declaration).program().variables().toString())
                .isEqualTo(read(plain).program().variables().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in {1, 1-1/2,; 2} [in] | write 1 1/2 or 1 - 1/2
            [in] in {1, 1 3/2} | less than 1
            integer from 1 [mm] to 2 [m] | a whole number of mm or of m
            [USD] from 500 [MT] * 30 [USD/T] | write t for a tonne
            """)
    void whatIsUnclearIsRefused(String declaration, String cause) {
        assertThatThrownBy(() -> read(declaration)).hasMessageContaining(cause);
    }
}
