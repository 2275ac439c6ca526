package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.fixtures.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Reports as headless Chromium lays them out. Run with -Pbrowser. Screenshots go to target/screenshots. */
@EnabledIfSystemProperty(named = "posy.browser", matches = ".+")
@Timeout(180)
class BrowserIT {
    /** Measures the page from a copy of it that is allowed to run this. */
    private static final String PROBE = """
            <script>
            const spills = [...document.querySelectorAll('svg text, td, .bar')].filter(part => {
              const own = part.getBoundingClientRect(), section = part.closest('section, body').getBoundingClientRect();
              return own.left < section.left - 1 || own.right > section.right + 1;
            });
            document.body.textContent = `spills=${spills.length} wide=${document.documentElement.scrollWidth > innerWidth}`
              + ` screens=${Math.ceil(document.documentElement.scrollHeight / 1000)} fetched=${performance.getEntriesByType('resource').length} `
              + document.body.innerText;
            </script>""";

    @TempDir
    Path folder;

    /** Chromium then fetches nothing of its own. As root it starts only without its sandbox. */
    static List<String> quietFlags() {
        return Stream.concat(
                        Stream.of(
                                "--headless",
                                "--disable-gpu",
                                "--disable-quic",
                                "--no-first-run",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync",
                                "--hide-scrollbars"),
                        Stream.of("--no-sandbox")
                                .filter(any -> System.getProperty("user.name").equals("root")))
                .toList();
    }

    private String browse(Path page, String action) {
        List<String> command = new ArrayList<>(List.of(System.getProperty("posy.browser")));
        command.addAll(quietFlags());
        command.addAll(List.of(
                "--window-size=1030,1700",
                "--user-data-dir=" + folder.resolve("profile"),
                action,
                page.toUri().toString()));
        return Posy.run(new ProcessBuilder(command)).out();
    }

    private String laidOut(String name, Object... arguments) throws IOException {
        Path page = folder.resolve(name + ".html");
        Posy.run(
                Stream.concat(Stream.of(arguments), Stream.of("--report", page)).toArray());
        assertThat(Files.size(page)).isLessThan(2 << 20);
        Path screenshot = Files.createDirectories(Posy.ROOT.resolve("distribution/target/screenshots"))
                .resolve(name + ".png");
        browse(page, "--screenshot=" + screenshot);
        assertThat(screenshot).isNotEmptyFile();
        String probed = Files.readString(page).replaceFirst("<meta http-equiv[^>]*>", "") + PROBE;
        String text = browse(Files.writeString(folder.resolve("probed.html"), probed), "--dump-dom");
        assertThat(text)
                .containsPattern("spills=0 wide=false screens=[1-6] fetched=0 ")
                .doesNotContain("NaN");
        return text;
    }

    @Test
    void aSmallModel() throws IOException {
        assertThat(laidOut("small", "solve", "examples/pumping.posy", "--solver", "relaxation"))
                .contains(
                        "Cost 5,129,860 USD",
                        "Cost by subsystem",
                        "What drives the cost",
                        "Subsystems and coupling variables",
                        "Best design and proven bound");
    }

    @Test
    void tenThousandSubsystems() throws IOException {
        Path model = Files.copy(Examples.path("pumping.posy"), folder.resolve("pumping.posy"));
        Files.write(
                folder.resolve("pumping-lines.csv"),
                IntStream.rangeClosed(0, 10_000)
                        .mapToObj(row -> row == 0
                                ? "name,flow [m^3/h],length [km],lift [m]"
                                : "r" + row + "," + (50 + row % 500) + "," + (1 + row % 5) + "," + (5 + row % 47))
                        .toList());
        assertThat(laidOut("large", "solve", model)).contains("10,000 subsystems", "other subsystems");
    }

    @Test
    void anInfeasibleModel() throws IOException {

        assertThat(laidOut("infeasible", "solve", "examples/beam.posy", "--set", "perimeter=12.6"))
                .contains("12.65 would do", "girth");
    }

    @Test
    void aSweep() throws IOException {
        assertThat(laidOut("sweep", "sweep", "examples/beam.posy", "--vary", "perimeter=10..24:20"))
                .contains("4 infeasible, 16 optimal");
    }
}
