package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.fixtures.Examples;
import dev.posy.fixtures.Loopback;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class HostsIT {
    private static final Path TARGET = Posy.ROOT.resolve("distribution/target");

    @TempDir
    Path folder;

    private Path unpack(Path archive, String name) throws IOException {
        Path home = Files.createDirectory(folder.resolve(name));
        assertThat(Posy.run(new ProcessBuilder(
                                "tar", "xzf", archive.toString(), "--strip-components=1", "-C", home.toString()))
                        .exit())
                .isZero();
        return home;
    }

    private static List<String> listing(Path home) throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.map(file -> file + " " + file.toFile().lastModified())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theArchiveRunsAnywhereSeveralTimesAtOnceAndWritesNothingIntoItself() throws IOException {
        Path home = unpack(TARGET.resolve("posy-" + Posy.VERSION + ".tar.gz"), "my tools, 100% é");
        List<String> before = listing(home);
        ProcessBuilder solve = Posy.command(home, "solve", home.resolve("examples/steam.csv"), "--cuts", "cuts.db")
                .directory(folder.toFile());
        for (Process process : List.of(solve.start(), solve.start())) {
            assertThat(Posy.finish(process).out()).contains("Cost 1,299,880").doesNotContain("Warning");
        }
        assertThat(listing(home)).isEqualTo(before);
    }

    @Test
    void theShellWatchesItsDeployFolder() throws Exception {
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        Path drum = Files.writeString(folder.resolve("oil.drum"), "200");
        ProcessBuilder shell = Posy.command(Posy.HOME, "shell");
        shell.environment().put("POSY_DEPLOY", deploy.toString());
        try (Session session = new Session(shell, folder.resolve("transcript"))) {
            Files.copy(Posy.PLUGIN, deploy.resolve("plugin.jar"));
            session.expect("posy:solve " + drum, "Cost 75.7");
            Files.delete(deploy.resolve("plugin.jar"));
            session.expect("posy:solve " + drum, "no installed adapter reads this kind of file");

            Files.writeString(deploy.resolve("dev.posy.cut.store.cfg"), "path = " + folder.resolve("host.db"));
            session.expect("posy:solve examples/pumping.posy --solver relaxation --gap 1e-6", "reusing");
            session.expect("posy:cuts list", "for 1 shape");
            session.expect("posy:solve examples/gravel.posy --background", "job ");
            session.expect("posy:jobs", "examples/gravel.posy  optimal");
            session.expect("posy:cancel 999", "no job 999 is running");
            session.expect("posy:check examples/station.posy --design examples/station-tender.csv", "at 114.8%");
            session.expect("posy:tradeoff examples/cable.posy --against 'minimize section'", "in 12 points");
            session.expect("posy:solvers", "relaxation  " + Posy.VERSION);
        }
    }

    @Test
    void linkedOntoThePathFromAFolderWithASpaceItAnswersAClientAndAScript() throws IOException {
        Path home = unpack(TARGET.resolve("posy-" + Posy.VERSION + ".tar.gz"), "my tools");
        Path link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("bin")).resolve("posy"), home.resolve("bin/posy"));
        Files.copy(home.resolve("examples/tank.nl"), folder.resolve("my tank.nl"));
        ProcessBuilder script = new ProcessBuilder(
                        "sh", "-c", "posy -v && posy 'my tank' -AMPL && python3 'my tools/examples/session.py'")
                .directory(folder.toFile());
        script.environment().merge("PATH", link.getParent().toString(), (old, bin) -> bin + ":" + old);

        assertThat(Posy.run(script).out())
                .startsWith("Posy " + Posy.VERSION + "\n")
                .contains("optimal; objective 300", "300 optimal 233 mm");
        assertThat(folder.resolve("my tank.sol")).content().endsWith("objno 0 0\n");
    }

    @Test
    void aStockKarafTakesTheKarWithNoNetwork() throws Exception {
        Path karaf = unpack(TARGET.resolve("hosts/apache-karaf.tar.gz"), "karaf");
        // The ssh and management features would listen on every interface.
        Path features = karaf.resolve("etc/org.apache.karaf.features.cfg");
        Files.writeString(features, Files.readString(features).replaceAll("(?m)^\\s*(ssh|management)/.*\\R", ""));
        Files.writeString(karaf.resolve("etc/org.ops4j.pax.url.mvn.cfg"), """

                org.ops4j.pax.url.mvn.repositories =
                org.ops4j.pax.url.mvn.useFallbackRepositories = false
                org.ops4j.pax.url.mvn.localRepository = ${karaf.data}/repository
                org.ops4j.pax.url.mvn.offline = true
                """, StandardOpenOption.APPEND);
        Files.writeString(
                karaf.resolve("etc/custom.properties"), "\nkaraf.shutdown.port = -1\n", StandardOpenOption.APPEND);
        Files.writeString(
                karaf.resolve("etc/org.ops4j.pax.web.cfg"),
                "org.osgi.service.http.enabled = true\norg.ops4j.pax.web.listening.addresses = 127.0.0.1\norg.osgi.service.http.port = "
                        + Loopback.freeAddress().port() + "\n");

        try (Session session =
                new Session(new ProcessBuilder(karaf.resolve("bin/karaf").toString()), folder.resolve("transcript"))) {
            // Karaf would otherwise install the archive and its own features at the same time.
            awaitInstalled(karaf, "framework");
            deploy(karaf, "all");
            // While features are being installed the shell may be restarted, and lose what is typed.
            awaitInstalled(karaf, "posy-commands");
            session.expect(
                    "posy:solve " + Examples.path("pumping.posy") + " --solver relaxation --cuts "
                            + folder.resolve("karaf.db"),
                    "reusing");
            session.expect("posy:solve " + Examples.path("pumping.posy"), "Cost 5,129,860 USD");
            session.expect("posy:solve " + Examples.path("steam.csv"), "Cost 1,299,880");
            session.expect(
                    "posy:check " + Examples.path("station.posy") + " --design " + Examples.path("station-tender.csv"),
                    "at 114.8%");
            session.expect(
                    "posy:tradeoff " + Examples.path("cable.posy") + " --against 'minimize section'", "in 12 points");

            deploy(karaf, "cluster");
            awaitInstalled(karaf, "posy-cluster");
            session.type("posy:solve " + Examples.path("pumping.posy") + " --cluster " + Loopback.freeAddress());
            session.awaitText("no worker answers");
            servesTheWorkbench(karaf, session);
        }
    }

    /** It must appear whole. */
    private static void deploy(Path karaf, String archive) throws IOException {
        String name = "posy-" + Posy.VERSION + "-" + archive + ".kar";
        Files.move(
                Files.copy(Posy.ROOT.resolve("features/target/" + name), karaf.resolve(name)),
                karaf.resolve("deploy/" + name));
    }

    private static void servesTheWorkbench(Path karaf, Session session) throws IOException {
        assertThat(Posy.run(new ProcessBuilder(
                                "cp",
                                "-R",
                                TARGET.resolve("hosts/pax-web") + "/.",
                                karaf.resolve("system").toString()))
                        .exit())
                .isZero();
        session.type("feature:install posy-workbench");
        awaitInstalled(karaf, "posy-workbench");
        session.expect("posy:serve " + Examples.path("pumping.posy") + " &", "?token=");
        URI address = URI.create(session.find("http://127\\S+token=\\w+"));
        Posy.await("the servlet", () -> Served.post(address, "solve", "").join().statusCode() == 200);
        assertThat(Served.post(address, "solve", "{'set': {'energy_price': 0.11}}")
                        .join()
                        .body())
                .contains("Cost 5,129,860 USD");
        try (InputStream page = address.toURL().openStream()) {
            assertThat(page).asString(StandardCharsets.UTF_8).contains("page/" + Served.token(address) + "/main.js");
        }
    }

    private static void awaitInstalled(Path karaf, String feature) throws IOException {
        Path log = karaf.resolve("data/log/karaf.log");
        Pattern done = Pattern.compile("(?s)Adding features: [^\\n]*" + feature + ".*\\| Done\\.");
        Callable<Boolean> installed = () -> Files.exists(log)
                && done.matcher(Files.readString(log, StandardCharsets.ISO_8859_1))
                        .find();
        try {
            Posy.await(feature, installed);
        } catch (AssertionError timeout) {
            throw new AssertionError(
                    Files.exists(log) ? Files.readString(log, StandardCharsets.ISO_8859_1) : "no log", timeout);
        }
    }
}
