package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.posy.fixtures.Loopback;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Posy in other locales, with too little memory, and after it has been killed. */
@Timeout(120)
class SurroundingsIT {
    private static final String TOO_LARGE =
            "variable x for i in 1..900000\nminimize sum(x[i] + 1 / x[i] for i in 1..900000)\n";

    @TempDir
    Path folder;

    private static ProcessBuilder with(String javaOptions, Object... arguments) {
        ProcessBuilder command = Posy.command(Posy.HOME, arguments);
        command.environment().merge("JAVA_OPTS", " " + javaOptions, String::concat);
        return command;
    }

    @ParameterizedTest
    @CsvSource({"ar, SA", "fa, IR", "mr, IN"})
    void aLocaleWithOtherDigits(String language, String country) {
        assertThat(Posy.run(with(
                                "-Duser.language=" + language + " -Duser.country=" + country,
                                "solve",
                                "examples/cable.posy"))
                        .out())
                .contains("Cost 12,223.1 USD/yr");
    }

    @Test
    void aLocaleThatIsNotInstalledIsStillTheOneThatALinkedProgramGets() throws IOException {
        Path model = Files.writeString(
                folder.resolve("kühler.posy"),
                "function f(x from 1 to 2) from outside\nparameter gap = 1 [mm]\nvariable x\nminimize gap * f(x)\n");
        Path program = Files.writeString(folder.resolve("f.sh"), """
                echo "$LANG/${LC_ALL-unset}" >"$0.locale"
                echo '{"version": "1"}'
                for error in '""' false; do read -r line; echo '{"value": 3, "slopes": [0], "error": '"$error}"; done
                while read -r line; do echo '{"value": 3, "slopes": [0]}'; done
                """);
        ProcessBuilder command =
                Posy.command(Posy.HOME, "solve", model, "--set", "gap=2000 µm", "--link", "f=sh " + program, "--json");
        command.environment().keySet().removeIf(name -> name.startsWith("LC_"));
        command.environment().put("LANG", "xx_XX.UTF-8");

        JsonNode result = Posy.run(command).json().get(0);

        assertThat(result.get("cost").asDouble()).isCloseTo(6, within(1e-5));
        assertThat(result.get("calls").get("failed").asInt()).isZero();
        assertThat(folder.resolve("f.sh.locale")).hasContent("xx_XX.UTF-8/unset");
    }

    @Test
    void aServerThatRunsOutOfMemorySaysSoAndEnds() throws Exception {
        Process server = with("-Xmx64m", "serve", Files.writeString(folder.resolve("m.posy"), TOO_LARGE))
                .start();
        assertThat(Served.post(
                        URI.create(server.inputReader(StandardCharsets.UTF_8).readLine()), "solve", ""))
                .isNotNull();
        Posy.Run run = Posy.finish(server);
        assertThat(run.err()).contains("out of memory");
        assertThat(run.exit()).isEqualTo(6);
    }

    @Test
    void soDoesASession() throws Exception {
        Process session = with("-Xmx64m", "session").start();
        Writer requests = session.outputWriter(StandardCharsets.UTF_8);
        requests.append("{\"solve\": {\"file\": \"" + Files.writeString(folder.resolve("m.posy"), TOO_LARGE) + "\"}}\n")
                .flush();
        Posy.Run run = Posy.finish(session);
        assertThat(run.out()).contains("failed", "out of memory");
        assertThat(run.exit()).isEqualTo(6);
    }

    @Test
    void whatAKilledProcessLeavesIsRemovedByTheNextAndWhatALiveOneWritesIsNot() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path results = Files.createDirectory(folder.resolve("results"));
        String own = "-Djava.io.tmpdir=" + temporary;
        ProcessBuilder quick = with(own, "solve", "examples/cable.posy", "--output", results.resolve("cable.json"));
        Process endless = with(
                        own,
                        "solve",
                        Files.writeString(folder.resolve("p.posy"), Served.PARITY),
                        "--set",
                        "parity=61",
                        "--output",
                        results.resolve("p.json"))
                .start();
        try {
            Posy.await("a draft", () -> results.toFile().list().length == 2);
            Posy.run(quick);
            assertThat(results.toFile().list()).hasSize(3);
            assertThat(temporary.toFile().list()).hasSize(1);
        } finally {
            endless.destroyForcibly().waitFor();
        }
        Posy.run(quick);
        assertThat(results.toFile().list()).containsExactly("cable.json");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void ctrlCInAHungCallNamesTheCallAlsoIfItEndsTheProgramFirst() throws Exception {
        Path model = Files.writeString(
                folder.resolve("m.posy"), "function f(x from 1 to 2) from outside\nvariable x\nminimize f(x)\n");
        Path program = Files.writeString(
                folder.resolve("f.sh"), "echo '{\"version\": \"1\"}'; read -r line; : >\"$0.asked\"; exec sleep 100");
        Process posy = Posy.command(Posy.HOME, "solve", model, "--link", "f=sh " + program)
                .start();
        Posy.await("the call", () -> Files.exists(folder.resolve("f.sh.asked")));
        posy.children().forEach(ProcessHandle::destroy);
        posy.toHandle().destroy();
        assertThat(Posy.finish(posy).out()).contains("call-unanswered");
    }

    @Test
    void aWorkerThatFindsNobodyToJoinSaysSo() throws Exception {
        Object absent = Loopback.freeAddress();
        Process worker = Posy.command(Posy.HOME, "worker", "--listen", Loopback.freeAddress(), "--join", absent)
                .start();
        assertThat(worker.inputReader(StandardCharsets.UTF_8).readLine()).startsWith("listening on");
        worker.toHandle().destroy();
        assertThat(Posy.finish(worker).err()).contains("found no worker at " + absent);
    }
}
