package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Holds the commands and the routes to what release 1.1.0 offered and answered. Its build wrote the files, which never change. */
@Timeout(600)
class ReleasedCommandsIT {
    private static final Path RESOURCES = Posy.ROOT.resolve("distribution/src/test/resources");
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[\\w-]+=?)");

    private static Commands posy;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Posy.copy(RESOURCES.resolve("1.1.0/examples"), folder.resolve("examples"));
        posy = new Commands(new Container(Container.Kind.FELIX, folder.resolve("cache")), folder.resolve("examples"));
        // It computes the function of fin.posy.
        posy.host()
                .context()
                .installBundle(
                        RESOURCES.resolve("posy-host-plugin-1.1.0.jar").toUri().toString())
                .start();
    }

    @AfterAll
    static void stop() throws Exception {
        posy.host().close();
    }

    /** A flag that takes a value ends in =. */
    @ParameterizedTest
    @CsvFileSource(resources = "/1.1.0/flags.csv")
    void eachCommandKeepsItsFlags(String command, String flags) throws Exception {
        String[] words = (command + " --help").split(" ");
        String help = posy.inShell(words[0], Stream.of(words).skip(1).toArray(String[]::new))
                .out();

        assertThat(help).startsWith("Usage: posy " + command + " ");
        assertThat(FLAG.matcher(help).results().flatMap(flag -> Stream.of(flag.group(1), flag.group(2))))
                .contains(flags.split(" "));
        assertThat((String[]) posy.host()
                        .context()
                        .getServiceReference(ToIntFunction.class)
                        .getProperty("osgi.command.function"))
                .contains(words[0]);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/1.1.0/costs.csv")
    void eachExampleKeepsItsCost(String example, String status, double cost) throws Exception {
        List<String> command = new ArrayList<>(List.of("solve", "./" + example, "--json"));
        if (example.equals("colebrook.posy")) {
            command.add("--link=gradient=python3 ./colebrook.py");
        }
        JsonNode answer = posy.run(command.toArray(String[]::new)).json().get(0);

        assertThat(answer.path("status").asText()).as("%s", answer).isEqualTo(status);
        assertThat(answer.get("cost").asDouble()).isCloseTo(cost, withinPercentage(2e-4));
    }

    /** The commands run in order, since some use the store of the one before. */
    @Test
    void eachAnswerKeepsItsStatusAndItsFields() throws Exception {
        List<JsonNode> released = new ArrayList<>();
        List<JsonNode> given = new ArrayList<>();
        for (JsonNode recorded : recordedRuns()) {
            String[] command =
                    recorded.get("command").valueStream().map(JsonNode::asText).toArray(String[]::new);
            List<JsonNode> results = recorded.get("results").valueStream().toList();
            Posy.Run run = posy.run(command);

            String title = String.join(" ", command);
            assertThat(run.exit()).as(title).isEqualTo(recorded.get("exit").asInt());
            assertThat(run.json()).as(title).zipSatisfy(results, ReleasedCommandsIT::assertAnswersLike);
            released.addAll(results);
            given.addAll(run.json());
        }
        // A list may come out empty in one answer, so what is inside the fields is sought in them all.
        assertThat(fieldsOf(given)).containsAll(fieldsOf(released));
    }

    @Test
    void eachRouteAnswersAsItDid() throws IOException {
        JsonNode released = Posy.parse(Files.readString(RESOURCES.resolve("result-1.1.0.json")));
        Path model =
                Files.copy(posy.folder().resolve("beam.posy"), posy.folder().resolve("served.posy"));
        try (Served served = Served.of(model)) {
            assertAnswersLike(served.call("solve", "{'id': 'a', 'set': {}}"), released);
            assertThat(Stream.of(
                                    "solve {'set': {'perimeter': 13}}",
                                    "solve {'set': {'perimeter': '+10%'}}",
                                    "download {'id': 'a', 'format': 'html'}",
                                    "download {'id': 'a', 'format': 'xlsx'}",
                                    "solve {'set': {'perimeter': '13, 14'}}",
                                    "download {'id': 'b', 'format': 'html'}",
                                    "solve {'set': {'absent': 1}}")
                            .map(request -> request.split(" ", 2))
                            .map(request ->
                                    served.post(request[0], request[1]).join().statusCode()))
                    .containsExactly(200, 200, 200, 200, 400, 404, 422);

            Files.writeString(model, Served.PARITY);
            CompletableFuture<HttpResponse<String>> endless =
                    served.post("solve", "{'id': 'a', 'set': {'parity': 61}}");
            Posy.await(
                    "the progress",
                    () -> fieldsOf(List.of(served.call("progress", "{'id': 'a'}")))
                            .containsAll(List.of("/round NUMBER", "/cost NUMBER", "/bound NUMBER")));
            assertThat(served.post("stop", "{'id': 'a'}").join().statusCode()).isEqualTo(200);
            assertThat(Posy.parse(endless.join().body()).get("status").asText()).isEqualTo("stopped");
        }
    }

    private static List<JsonNode> recordedRuns() throws IOException {
        return Files.readAllLines(RESOURCES.resolve("1.1.0/answers.jsonl")).stream()
                .map(Posy::parse)
                .toList();
    }

    private static void assertAnswersLike(JsonNode given, JsonNode released) {
        assertThat(given.fieldNames()).toIterable().containsAll(released::fieldNames);
        for (String word : List.of("status", "reason", "reused")) {
            assertThat(given.path(word).asText()).isEqualTo(released.path(word).asText());
        }
    }

    /** Each field's path and type, as in "/costs/[]/value NUMBER". */
    private static Set<String> fieldsOf(List<JsonNode> results) {
        return results.stream().flatMap(result -> fields("", result)).collect(Collectors.toSet());
    }

    private static Stream<String> fields(String path, JsonNode node) {
        Stream<String> inner = node.isArray()
                ? node.valueStream().flatMap(item -> fields(path + "/[]", item))
                : node.propertyStream().flatMap(field -> fields(path + "/" + field.getKey(), field.getValue()));
        return Stream.concat(Stream.of(path + " " + node.getNodeType()), inner);
    }
}
