package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each front end tells a list for a vector, which is one case, from a list of cases. */
@Timeout(240)
class SettingsIT {
    @TempDir
    Path folder;

    @BeforeEach
    void writeModel() throws IOException {
        Files.writeString(folder.resolve("m.posy"), """
                parameter mass = {1, 4, 9}
                parameter margin = 1
                variable rating
                require lifts: rating >= margin * sum(i * mass[i] for i in 1..3)
                minimize rating
                """);
    }

    @Test
    void theCommands() throws Exception {
        try (Container host = new Container(Container.Kind.FELIX, folder.resolve("cache"))) {
            Commands posy = new Commands(host, folder);

            assertThat(posy.run("solve", "./m.posy", "--set=mass={2, 3, 5}", "--json", "--report=./m.html")
                            .json())
                    .singleElement()
                    .satisfies(
                            answer -> assertThat(answer.get("cost").asDouble()).isCloseTo(23, within(1e-4)));
            assertThat(posy.run("solve", "./m.posy", "--set=margin={2, 3, 5}", "--report=./m.html")
                            .err())
                    .contains("there are several");
            assertThat(posy.run("inspect", "./m.posy", "--set=mass={2, 3, 5}").exit())
                    .isZero();
            assertThat(posy.run("inspect", "./m.posy", "--set=margin={2, 3, 5}").err())
                    .contains("only solve and sweep take a list");
            assertThat(posy.run("sweep", "./m.posy", "--set=mass={2, 3, 5}", "--vary=margin=1..2", "--json")
                            .json())
                    .extracting(point -> Math.round(point.get("cost").asDouble()))
                    .containsExactly(23L, 46L);
        }
    }

    @Test
    void theWorkbench() throws IOException {
        try (Served served = Served.of(folder.resolve("m.posy"))) {
            for (String list : new String[] {"[2, 3, 5]", "'{2, 3, 5}'"}) {
                assertThat(served.call("solve", "{'set': {'mass': " + list + "}}")
                                .get("cost")
                                .asDouble())
                        .isCloseTo(23, within(1e-4));
            }
            assertThat(served.post("solve", "{'set': {'margin': [2, 3, 5]}}")
                            .join()
                            .statusCode())
                    .isEqualTo(400);
        }
    }
}
