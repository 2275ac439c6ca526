package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.posy.adapter.exchange.JsonWriter;
import dev.posy.api.Address;
import dev.posy.fixtures.Examples;
import dev.posy.fixtures.Family;
import dev.posy.fixtures.Loopback;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Workers in processes of their own, on loopback. */
@Timeout(240)
class ClusterIT {
    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();

    private record Worker(Address address, Process process, Path log) {
        void await(String line) {
            Posy.await(line, () -> Files.readString(log).strip().endsWith(line));
        }
    }

    @AfterEach
    void stop() {
        processes.forEach(Process::destroyForcibly);
    }

    @Test
    void givesTheLocalAnswerWhileWorkersAndCallersDie() throws IOException {
        Worker first = worker();
        Worker second = worker();
        Path file = folder.resolve("plant.json");
        try (Writer text = Files.newBufferedWriter(file)) {
            new JsonWriter().write(Family.PLANT.program(1500, 1), text);
        }
        JsonNode local = Posy.run("solve", file, "--json", "--solver", "relaxation")
                .json()
                .get(0);
        first.await("listening on " + first.address);
        second.await("listening on " + second.address);
        ProcessBuilder solve =
                Posy.command(Posy.HOME, "solve", file, "--json", "--cluster", first.address + "," + second.address);

        assertSame(local, start(solve));

        first.await("jobs: 0");
        Process doomed = start(solve);
        first.await("jobs: 1");
        doomed.destroyForcibly();
        first.await("jobs: 0");
        second.await("jobs: 0");

        Process losingOne = start(solve);
        second.await("jobs: 1");
        second.process.destroyForcibly();
        assertSame(local, losingOne, "worker-lost");

        first.await("jobs: 0");
        Process losingAll = start(solve);
        first.await("jobs: 1");
        first.process.destroyForcibly();
        assertSame(local, losingAll, "worker-missing", "worker-lost", "cluster-lost");
    }

    @Test
    void namesAClusterThatIsOutOfReach() {
        Address nobody = Loopback.freeAddress();
        Posy.Run run = Posy.run("solve", "examples/pumping.posy", "--cluster", nobody);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).startsWith(nobody + ": no worker answers");
    }

    @Test
    void staysOutOfTheCoreArchives() throws IOException {
        assertThat(entries("distribution/target/posy-%s.zip")).doesNotContain("hazelcast", "posy-cluster");
        assertThat(entries("features/target/posy-%s-all.kar")).doesNotContain("hazelcast", "posy-cluster");
        assertThat(entries("distribution/target/posy-%s-cluster.zip"))
                .contains("cluster/hazelcast.jar", "cluster/posy-cluster.jar");
    }

    private static String entries(String archive) throws IOException {
        try (ZipFile zip = new ZipFile(
                Posy.ROOT.resolve(String.format(archive, Posy.VERSION)).toFile())) {
            return zip.stream().map(ZipEntry::getName).collect(Collectors.joining("\n"));
        }
    }

    private static void assertSame(JsonNode local, Process solve, String... warnings) {
        Posy.Run run = Posy.finish(solve);
        assertThat(run.err()).isEmpty();
        JsonNode remote = run.json().get(0);
        assertThat(remote.required("cost").asDouble())
                .isCloseTo(local.get("cost").asDouble(), withinPercentage(1e-4));
        // A subsystem that moves loses its warm start, so only an undisturbed solve agrees in every bit.
        for (String field :
                warnings.length == 0 ? List.of("status", "cost", "rounds", "variables") : List.of("status")) {
            assertThat(remote.required(field)).isEqualTo(local.get(field));
        }
        assertThat(remote.path("warnings").findValuesAsText("code")).containsExactly(warnings);
    }

    private Worker worker() throws IOException {
        Address address = Loopback.freeAddress();
        Path log = folder.resolve(address.port() + ".log");
        return new Worker(
                address,
                start(Posy.command(Posy.HOME, "worker", "--listen", address)
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())),
                log);
    }

    private Process start(ProcessBuilder command) throws IOException {
        Process process = command.start();
        processes.add(process);
        return process;
    }

    @Test
    void aClusterThatIsOutOfReachIsTriedOnlyOnce() throws Exception {
        // Someone takes the port after the first file, and sees whether any later file knocks.
        Address address = Loopback.freeAddress();
        Path second = folder.resolve("second.posy");
        Files.copy(Examples.path("gravel.posy"), second);
        Process solve = Posy.command(Posy.HOME, "solve", "examples/gravel.posy", second, "--json", "--cluster", address)
                .start();
        try (BufferedReader results = solve.inputReader()) {
            assertThat(results.readLine()).contains("no worker answers");
            try (java.net.ServerSocket port =
                    new java.net.ServerSocket(address.port(), 1, java.net.InetAddress.getLoopbackAddress())) {
                assertThat(results.readLine()).contains("second.posy", "no worker answers");
                assertThat(solve.waitFor()).isEqualTo(2);
                port.setSoTimeout(1);
                assertThatThrownBy(port::accept).isInstanceOf(java.net.SocketTimeoutException.class);
            }
        }
    }
}
