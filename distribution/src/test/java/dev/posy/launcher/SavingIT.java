package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the workbench's editor may write, and how. */
@Timeout(120)
class SavingIT {
    private static final String MODEL = "table t = \"t.csv\"\nvariable x\nminimize x + t[a].k / x\n";
    private static final String TABLE = "name,k\na,9\nä,1\n";

    @TempDir
    static Path outside;

    private static Path folder;
    private static Served served;

    @BeforeAll
    static void serve() throws IOException {
        folder = Files.createDirectory(outside.resolve("model"));
        served = Served.of(folder.resolve("m.posy"));
    }

    @AfterAll
    static void end() {
        served.close();
    }

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("m.posy"), MODEL);
        Files.writeString(folder.resolve("t.csv"), TABLE);
    }

    private static Map<String, String> versions() {
        Map<String, String> versions = new HashMap<>();
        served.call("inspect", "")
                .get("files")
                .forEach(file -> versions.put(
                        file.get("name").asText(), file.get("version").asText()));
        return versions;
    }

    private static JsonNode send(String route, Map<String, String> drafts, Map<String, String> versions)
            throws IOException {
        return served.call(
                route, new ObjectMapper().writeValueAsString(Map.of("drafts", drafts, "versions", versions)));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, false, UTF-8",
        "UTF-8, true, true, UTF-8",
        "UTF-16LE, true, true, UTF-16LE",
        "windows-1252, false, true, UTF-8"
    })
    void aFileKeepsItsEncodingItsLineEndsAndItsPermissions(
            Charset before, boolean marked, boolean windows, Charset after) throws IOException {
        String end = windows ? "\r\n" : "\n";
        Path table =
                Files.writeString(folder.resolve("t.csv"), (marked ? "\uFEFF" : "") + TABLE.replace("\n", end), before);
        Files.setPosixFilePermissions(table, PosixFilePermissions.fromString("rw-rw----"));
        assertThat(served.call("inspect", "").findValuesAsText("text")).contains(TABLE);

        JsonNode saved = send("save", Map.of("t.csv", TABLE.replace("9", "4")), versions());

        assertThat(Files.readString(table, after))
                .isEqualTo((marked || !before.equals(after) ? "\uFEFF" : "")
                        + TABLE.replace("9", "4").replace("\n", end));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(table)))
                .isEqualTo("rw-rw----");
        assertThat(saved.get("versions").get("t.csv").asText())
                .isEqualTo(versions().get("t.csv"));
        assertThat(served.call("solve", "").get("cost").asDouble()).isCloseTo(4, within(1e-5));
    }

    @Test
    void ifOneFileHasChangedOutsideNoneIsWritten() throws IOException {
        Map<String, String> versions = versions();
        Files.writeString(folder.resolve("t.csv"), TABLE.replace("9", "8"));
        assertThat(send("save", Map.of("m.posy", MODEL + "# more", "t.csv", "mine"), versions)
                        .get("refusals")
                        .toString())
                .contains("t.csv", "changed outside");
        assertThat(folder.resolve("m.posy")).hasContent(MODEL);
        assertThat(Files.readString(folder.resolve("t.csv"))).contains("8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"other.csv", "../other.csv"})
    void aFileThatTheModelDoesNotUseIsNotWritten(String name) throws IOException {
        assertThat(send("save", Map.of(name, TABLE), Map.of())
                        .get("refusals")
                        .get(name)
                        .asText())
                .contains("does not use");
        assertThat(folder.resolve(name)).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../secret.csv", "link/secret.csv", ".hidden.csv"})
    void aDraftCannotNameWhatIsHiddenOrOutside(String name) throws IOException {
        if (!Files.exists(folder.resolve("link"))) {
            Files.createSymbolicLink(folder.resolve("link"), outside);
        }
        Path secret = Files.writeString(folder.resolve(name), "name,k\na,private\n");
        Map<String, String> drafts = Map.of("m.posy", MODEL.replace("t.csv", name));
        for (String route : List.of("inspect", "save")) {
            assertThat(send(route, drafts, versions()).toString())
                    .contains("hidden or outside")
                    .doesNotContain("private");
        }
        assertThat(folder.resolve("m.posy")).hasContent(MODEL);

        Files.writeString(folder.resolve("m.posy"), drafts.get("m.posy"));
        assertThat(send("save", Map.of(name, TABLE), versions())
                        .get("refusals")
                        .get(name)
                        .asText())
                .contains("outside the model's folder");
        assertThat(secret).content().contains("private");
    }

    @Test
    void onlyAModelOrATableIsWritten() throws IOException {
        assertThat(send("save", Map.of("m.posy", MODEL.replace("t.csv", "run.sh"), "run.sh", TABLE), versions())
                        .get("refusals")
                        .has("run.sh"))
                .isTrue();
        assertThat(folder.resolve("run.sh")).doesNotExist();
    }

    @Test
    void aFaultHasItsSpanAlsoAfterAnAccentThatStandsApart() throws IOException {
        String text = "variable ho\u0308he\nminimize ho\u0308he * ho\u0308he + y / 2\n";
        JsonNode fault = send("inspect", Map.of("m.posy", text), Map.of())
                .get("problems")
                .get(0);
        assertThat(text.substring(fault.get("from").asInt(), fault.get("to").asInt()))
                .isEqualTo("y");
    }
}
