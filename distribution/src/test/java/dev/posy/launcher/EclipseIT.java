package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.fixtures.Examples;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The p2 repository, installed by Eclipse's own director. */
@Timeout(600)
class EclipseIT {
    private static final Path TARGET = Posy.ROOT.resolve("features/target");
    private static final Path CLIENT = Posy.ROOT.resolve("examples/eclipse-plugin");
    private static final String POSY =
            "jar:" + TARGET.resolve("posy-" + Posy.VERSION + "-p2.zip").toUri() + "!/";

    @TempDir
    Path folder;

    private static String eclipse(Path home, String application, Object... arguments) {
        File launcher = home.resolve("plugins")
                .toFile()
                .listFiles((parent, name) -> name.startsWith("org.eclipse.equinox.launcher"))[0];
        Posy.Run run = Posy.run(new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin/java"),
                                "-XX:TieredStopAtLevel=1",
                                "-jar",
                                launcher,
                                "-nosplash",
                                "-consoleLog",
                                "-data",
                                home.resolve("data"),
                                "-application",
                                application),
                        Stream.of(arguments))
                .map(String::valueOf)
                .toList()));
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        return run.out();
    }

    private String p2(String application, Object... arguments) {
        return eclipse(folder.resolve("tools"), "org.eclipse.equinox.p2." + application, arguments);
    }

    private void publish(String publisher, Object... arguments) {
        Object site = folder.resolve("site").toUri();
        p2(
                "publisher." + publisher,
                Stream.concat(
                                Stream.of(
                                        "-metadataRepository",
                                        site,
                                        "-artifactRepository",
                                        site,
                                        "-append",
                                        "-publishArtifacts"),
                                Stream.of(arguments))
                        .toArray());
    }

    private String installAndSolve(String units) {
        Path home = folder.resolve("my eclipse");
        p2(
                "director",
                "-repository",
                POSY + "," + folder.resolve("site").toUri(),
                "-installIU",
                units,
                "-destination",
                home,
                "-profile",
                "headless",
                "-roaming");
        return eclipse(home, "example.designer.solve", Examples.path("cable.posy"));
    }

    private static void tool(String name, Object... arguments) {
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                Stream.of(arguments).map(String::valueOf).toArray(String[]::new)))
                .isZero();
    }

    @Test
    void aClientFindsTheServicesWithNothingStartedAndAModuleCanBeUpdated() throws IOException {
        Path tools = folder.resolve("tools");
        Posy.copy(TARGET.resolve("eclipse"), tools);
        String classPath = Stream.concat(
                        Stream.of(Posy.HOME.resolve("bundles/posy-api.jar").toFile()),
                        Stream.of(tools.resolve("plugins").toFile().listFiles()))
                .map(File::toString)
                .collect(Collectors.joining(File.pathSeparator));
        tool("javac", "-cp", classPath, "-d", folder.resolve("classes"), CLIENT.resolve("src/example/Designer.java"));
        tool(
                "jar",
                "cfm",
                tools.resolve("plugins/client.jar"),
                CLIENT.resolve("META-INF/MANIFEST.MF"),
                "-C",
                folder.resolve("classes"),
                ".",
                "-C",
                CLIENT,
                "plugin.xml");
        publish("FeaturesAndBundlesPublisher", "-source", tools);
        publish(
                "ProductPublisher",
                "-productFile",
                Posy.ROOT.resolve("distribution/src/test/resources/headless.product"),
                "-flavor",
                "tooling",
                "-configs",
                "ANY.ANY.ANY");

        assertThat(installAndSolve("headless,dev.posy.feature.group,example.designer"))
                .contains("cost 12223.08", Posy.VERSION)
                .doesNotContain("!ENTRY");
        List<String> installed = Files.readAllLines(
                folder.resolve("my eclipse/configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"));
        assertThat(Posy.HOME.resolve("bundles").toFile().list((parent, name) -> name.startsWith("posy-")))
                .isNotEmpty()
                .allSatisfy(jar -> assertThat(installed)
                        .anyMatch(line -> line.startsWith(
                                        "dev." + jar.replace(".jar", ",").replace('-', '.'))
                                && line.endsWith(",false")));

        Path newer = Files.copy(
                Posy.HOME.resolve("bundles/posy-solver-interior.jar"),
                Files.createDirectories(folder.resolve("update/plugins")).resolve("interior.jar"));
        try (FileSystem jar = FileSystems.newFileSystem(newer)) {
            Path manifest = jar.getPath("META-INF/MANIFEST.MF");
            Files.writeString(
                    manifest, Files.readString(manifest).replace("-Version: " + Posy.VERSION, "-Version: 1.99.0"));
        }
        publish("FeaturesAndBundlesPublisher", "-source", folder.resolve("update"));

        assertThat(installAndSolve("dev.posy.solver.interior/1.99.0"))
                .contains("cost 12223.08", "1.99.0")
                .doesNotContain("!ENTRY");
        // What the Install dialog lists.
        assertThat(
                        p2(
                                "director",
                                "-repository",
                                POSY,
                                "-list",
                                "Q:select(c | c.properties['org.eclipse.equinox.p2.type.category'] == 'true').traverse(c | everything.select(u | c.requirements.exists(r | u ~= r) && u.id ~= /*.feature.group/))"))
                .contains("dev.posy.feature.group=", "dev.posy.page.feature.group=");
    }
}
