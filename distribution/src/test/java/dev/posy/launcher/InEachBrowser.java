package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.fixtures.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** Tests of the workbench that run in Chromium and in Firefox, with -Pbrowser. Each has its own model and server. */
abstract class InEachBrowser {
    static final String VERDICT = ".verdict";

    @TempDir
    static Path downloads;

    static Browser page;

    @Parameter
    Browser.Kind kind;

    @TempDir
    Path folder;

    Served served;

    @BeforeParameterizedClassInvocation
    static void start(Browser.Kind kind) {
        page = new Browser(kind, false, downloads);
    }

    @AfterParameterizedClassInvocation
    static void quit() {
        page.close();
    }

    void open(Path model) throws IOException {
        served = Served.of(model);
        page.driver.get(served.address.toString());
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** A copy of an example, and of its tables. */
    Path example(String... names) throws IOException {
        for (String name : names) {
            Files.copy(Examples.path(name), folder.resolve(name));
        }
        return folder.resolve(names[0]);
    }

    static void replace(Path file, String old, String text) throws IOException {
        Files.writeString(file, Files.readString(file).replace(old, text));
    }

    /** The first sentence that the command gives. */
    static String headlineOf(Object... arguments) {
        return Posy.run(Stream.concat(Stream.of("solve", "--json"), Stream.of(arguments))
                        .toArray())
                .json()
                .get(0)
                .get("summary")
                .get(0)
                .asText()
                .replaceFirst(", proven.*", "");
    }

    @AfterEach
    void close() {
        try {
            assertThat(page.fitsAndFetchesOnlyItsOwn()).isTrue();
        } finally {
            page.driver.get("about:blank");
            served.close();
        }
    }
}
