package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Rows and switches on the command line. */
@Timeout(240)
class ChoicesIT {
    private static final String STATION = "examples/station.posy";

    @TempDir
    Path folder;

    @Test
    void settingsFixARowAndASubsystem() {
        JsonNode answer = Posy.run(
                        "solve",
                        STATION,
                        "--set",
                        "pump=M-80",
                        "--set",
                        "drive=belt",
                        "--set",
                        "booster.built=0",
                        "--json")
                .json()
                .get(0);

        double shaft = 9.81 * 90 / 3600 * 66 / 0.78;
        assertThat(answer.get("cost").asDouble())
                .isCloseTo(0.15 * (13_900 + 600) + 0.11 * 3000 * 1.06 * shaft, withinPercentage(1e-4));
        assertThat(answer.get("choices")).isEqualTo(Posy.parse("{\"pump\": \"M-80\", \"drive\": \"belt\"}"));
        assertThat(answer.at("/cells/pump").findValuesAsText("name"))
                .containsExactlyInAnyOrder("head", "efficiency", "price");
        assertThat(answer.at("/variables/booster.head").asDouble(-1)).isZero();
        assertThat(answer.get("overrides").findValuesAsText("value")).contains("M-80", "belt");
    }

    @Test
    void aRowThatIsNotThereIsRefusedByName() {
        Posy.Run run = Posy.run("solve", STATION, "--set", "pump=M-81");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("M-81", "M-80");
    }

    @Test
    void aSweepNamesTheRowsAndWhereTheyChange() throws IOException {
        Path table = folder.resolve("points.csv");
        Posy.run(
                "sweep",
                STATION,
                "--vary",
                "pump=M-65,M-80",
                "--output",
                table,
                "--report",
                folder.resolve("points.html"));

        assertThat(Files.readAllLines(table).get(2)).startsWith("M-80,optimal,").contains("pump is now M-80");
        assertThat(folder.resolve("points.html"))
                .content()
                .contains("M-65", "M-80")
                .doesNotContain("NaN");
    }

    @Test
    void theReportHasABillOfMaterialsWithPartNumbers() {
        Path report = folder.resolve("station.html");
        Posy.run("solve", STATION, "--set", "pump=M-80", "--report", report);

        assertThat(report)
                .content()
                .contains("Bill of materials, pumps", "802-080", "ten weeks")
                .doesNotContain("802-065");
    }
}
