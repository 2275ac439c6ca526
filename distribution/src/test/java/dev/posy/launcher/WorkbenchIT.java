package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.posy.fixtures.Examples;
import dev.posy.fixtures.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class WorkbenchIT {
    private static final String HEADERS = " HTTP/1.1;Host: OWN;Authorization: Bearer TOKEN;Connection: close;";

    private static Served pumping;

    @TempDir
    Path folder;

    @BeforeAll
    static void serve() throws IOException {
        pumping = Served.of(Path.of("examples/pumping.posy"));
    }

    @AfterAll
    static void end() {
        assertThat(pumping.end()).isZero();
    }

    @Test
    void theExampleScriptPassesAnyProxyBy() {
        ProcessBuilder script =
                new ProcessBuilder("python3", Examples.path("ask.py").toString(), pumping.address.toString());
        script.environment().keySet().removeIf(name -> name.equalsIgnoreCase("no_proxy"));
        script.environment().put("http_proxy", "http://" + Loopback.freeAddress());

        assertThat(Posy.run(script).out()).contains("300 USD/MWh ").hasLineCount(3);
    }

    @Test
    void answersAsTheCommandDoes() {
        JsonNode served = pumping.call(
                "solve", "{'set': {'energy_price': 0.2, 'steel_price': '3000 USD/t', 'line[north].flow': '+10%'}}");
        JsonNode solved = Posy.run(
                        "solve",
                        "examples/pumping.posy",
                        "--json",
                        "--set",
                        "energy_price=0.2",
                        "--set",
                        "steel_price=3000 USD/t",
                        "--set",
                        "line[north].flow=+10%")
                .json()
                .get(0);
        assertThat(pumping.address.toString()).matches("http://127\\.0\\.0\\.1:\\d+/\\?token=\\w{32,}");
        assertThat(served.get("status").asText()).isEqualTo("optimal");
        for (String field : List.of("cost", "bound", "variables", "sensitivities", "overrides")) {
            assertThat(served.get(field)).isNotNull().isEqualTo(solved.get(field));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solve    | {'set': {'energy_prize': 1}}           | 422 | energy_price
            solve    | {'set': {'energy_price': '1 kg'}}      | 422 | kg
            solve    | {'set': {'energy_price': '0,2'}}       | 400 | decimal point
            solve    | {'set': {'energy_price': '0.1, 0.2'}}  | 400 | only one value
            solve    | {'set': {'energy_price': null}}        | 400 | must be a number
            solve    | {'set': {'water': 1, 'water': 2}}      | 400 | Duplicate
            solve    | {'set': [1]}                           | 400 | must be an object
            solve    | {'file': 'other.posy'}                 | 400 | no field
            solve    | {'link': 'f=true'}                     | 400 | no field
            solve    | {} {}                                  | 400 | one JSON object
            solve    | [1]                                    | 400 | one JSON object
            solve    | {'set':                                | 400 | one JSON object
            curve    | {'vary': 'water=1..2:100000000'}       | 422 | at most 101
            download | {'id': 'unknown', 'format': 'xlsx'}    | 404 | no longer kept
            other    | {}                                     | 404 | no such route
            """)
    void namesWhatIsWrongWithARequest(String route, String body, int status, String cause) {
        HttpResponse<String> response = pumping.post(route, body).join();
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(Posy.parse(response.body()).get("message").asText()).contains(cause);
    }

    @Test
    void refusesABodyPastItsLimit() {
        assertThat(pumping.post("solve", " ".repeat(256 << 10) + "{}").join().statusCode())
                .isEqualTo(413);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST /api/solve              | OWN             | Authorization: Bearer TOKEN                               | 200
            POST /api/solve              | localhost:1     | Authorization: Bearer TOKEN;Origin: http://localhost:1    | 200
            POST /api/solve              | OWN             | Accept: */*                                               | 401
            POST /api/solve              | OWN             | Authorization: Bearer TOKEN0                              | 401
            POST /api/solve?token=TOKEN  | OWN             | Accept: */*                                               | 401
            POST /api/solve              | other.test      | Authorization: Bearer TOKEN                               | 403
            POST /api/solve              | localhost.test  | Authorization: Bearer TOKEN                               | 403
            POST /api/solve              | OWN             | Authorization: Bearer TOKEN;Origin: http://other.test     | 403
            POST /api/solve              | OWN             | Authorization: Bearer TOKEN;Origin: http://127.0.0.1:1    | 403
            POST /api/solve              | OWN             | Authorization: Bearer TOKEN;Origin: null                  | 403
            POST /api/solve              | [::1]:1         | Authorization: Bearer TOKEN                               | 200
            GET /?token=TOKEN            | OWN             | Accept: */*                                               | 200
            GET /                        | OWN             | Accept: */*                                               | 401
            GET /page/TOKEN/preact.module.js    | OWN             | Accept: */*                                               | 200
            GET /page/0/preact.module.js        | OWN             | Accept: */*                                               | 401
            GET /page/TOKEN/other.js     | OWN             | Accept: */*                                               | 404
            """)
    void letsInOnlyItsOwnCallers(String request, String host, String headers, int status) throws IOException {
        assertThat(answerTo(
                        request + " HTTP/1.1;Host: " + host + ";" + headers + ";Content-Length: 0;Connection: close;;"))
                .startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /api/solve        | 405 | Allow: POST
            PUT /?token=TOKEN     | 405 | Allow: GET, HEAD
            GET /api/other        | 404 | Content-Type: application/json
            POST /x?token=TOKEN   | 404 | Content-Type: application/json
            GET /                 | 401 | WWW-Authenticate: Bearer realm="posy"
            """)
    void aRefusalHasTheHeaderThatHttpAsksFor(String request, int status, String header) throws IOException {
        assertThat(answerTo(request + HEADERS + ";"))
                .startsWith("HTTP/1.1 " + status)
                .contains(header + "\r\n");
    }

    @Test
    void headIsGetWithoutTheContent() throws IOException {
        String page = answerTo("GET /?token=TOKEN" + HEADERS + ";").split("\r\n\r\n", 2)[1];
        assertThat(answerTo("HEAD /?token=TOKEN" + HEADERS + ";"))
                .startsWith("HTTP/1.1 200")
                .contains("Content-Length: " + page.length() + "\r\n")
                .endsWith("\r\n\r\n");
    }

    @Test
    void aBodyThatIsCutShortIsTheCallersFault() throws IOException {
        assertThat(answerTo("POST /api/solve" + HEADERS + "Content-Length: 50;;{"))
                .startsWith("HTTP/1.1 400")
                .contains("did not arrive whole");
    }

    /** A semicolon in the request stands for the end of a line. */
    private static String answerTo(String request) throws IOException {
        String text = request.replace("OWN", pumping.address.getAuthority())
                .replace("TOKEN", Served.token(pumping.address))
                .replace(";", "\r\n");
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), pumping.address.getPort())) {
            socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
            if (!text.endsWith("\r\n")) {
                socket.shutdownOutput();
            }
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void drawsACurveAndWritesTheLastAnswer() {
        assertThat(pumping.call("curve", "{'vary': 'energy_price=0.05..0.2:4'}")
                        .get("charts")
                        .asText())
                .contains("<svg", "4 points: 4 optimal", "The design stays the same");
        assertThat(pumping.call("curve", "{'vary': 'line[hill].flow=200..250:3'}")
                        .get("charts")
                        .asText())
                .contains("line[hill].diameter")
                .doesNotContain("line[north]");
        pumping.call("solve", "{'id': 'a'}");
        assertThat(pumping.post("download", "{'id': 'a', 'format': 'html'}")
                        .join()
                        .body())
                .contains("Cost 5,129,860 USD");
        assertThat(pumping.post("download", "{'id': 'a', 'format': 'xlsx'}")
                        .join()
                        .body())
                .startsWith("PK");
    }

    @Test
    void followsATableThatIsReplacedRemovedAndPutBack() throws IOException {
        try (Served served = Served.of(Served.pumping(folder))) {
            Path table = folder.resolve("pumping-lines.csv");
            String rows = Files.readString(table);
            assertThat(served.call("solve", "").get("variables").has("line[north].diameter"))
                    .isTrue();
            Files.move(
                    Files.writeString(folder.resolve("draft"), rows.replace("north", "arctic")),
                    table,
                    StandardCopyOption.REPLACE_EXISTING);
            assertThat(served.call("solve", "").get("variables").has("line[arctic].diameter"))
                    .isTrue();
            Files.delete(table);
            assertThat(served.call("solve", "").get("message").asText()).contains("pumping-lines.csv");
            Files.writeString(table, rows);
            assertThat(served.call("solve", "").get("status").asText()).isEqualTo("optimal");
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("pumping.posy", "pumping-lines.csv");
        }
    }

    @Test
    void aNewerSolveStopsAnOlderOneAndTheQueueHasABound() throws IOException {
        try (Served served = Served.of(Files.writeString(folder.resolve("parity.posy"), Served.PARITY))) {
            CompletableFuture<HttpResponse<String>> older = served.post("solve", "{'id': 'a', 'set': {'parity': 61}}");
            Posy.await("a design", () -> served.call("progress", "{'id': 'a'}").has("cost"));
            assertThat(served.call("solve", "{'id': 'a'}").get("cost").asDouble())
                    .isCloseTo(2, within(1e-6));
            assertThat(older.join().body()).contains("\"stopped\"", "\"variables\"");

            List<CompletableFuture<HttpResponse<String>>> many = IntStream.range(0, 19)
                    .mapToObj(id -> served.post("solve", "{'id': '" + id + "', 'set': {'parity': 61}}"))
                    .toList();
            Posy.await("a refusal", () -> many.stream().anyMatch(CompletableFuture::isDone));
            IntStream.range(0, many.size()).forEach(id -> served.call("stop", "{'id': '" + id + "'}"));
            assertThat(many)
                    .extracting(response -> response.join().statusCode())
                    .containsOnly(200, 503)
                    .containsOnlyOnce(503);
        }
    }

    @Test
    void anAdapterThatIsDeployedIsListedAndUsed() throws IOException {
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        ProcessBuilder command = Posy.command(Posy.HOME, "serve", Files.writeString(folder.resolve("oil.drum"), "200"));
        command.environment().put("POSY_DEPLOY", deploy.toString());
        try (Served served = new Served(command)) {
            int adapters = served.call("model", "").get("adapters").size();
            assertThat(served.call("solve", "").get("message").asText()).contains("no installed adapter");
            Files.copy(Posy.PLUGIN, deploy.resolve("plugin.jar"));
            Posy.await("the adapter", () -> served.call("solve", "").has("cost"));
            assertThat(served.call("model", "").get("adapters")).hasSize(adapters + 1);
        }
    }

    @Test
    void editingIsOffUnlessTheHostSaysOtherwise() throws IOException {
        Path model = Served.pumping(folder);
        ProcessBuilder command = Posy.command(Posy.HOME, "serve", model);
        command.environment().merge("JAVA_OPTS", " -Ddev.posy.workbench.editing=false", String::concat);
        try (Served served = new Served(command)) {
            assertThat(served.call("inspect", "").get("files").findValuesAsText("lock"))
                    .containsOnly("editing is off in this host")
                    .hasSize(2);
            for (String route : List.of("save", "inspect")) {
                assertThat(served.post(route, "{'drafts': {'pumping.posy': ''}}")
                                .join()
                                .statusCode())
                        .isEqualTo(403);
            }
        }
        assertThat(model).hasSameTextualContentAs(Examples.path("pumping.posy"));
    }

    @Test
    void refusesAMissingFileAndAPortInUse() throws IOException {
        assertThat(Posy.run("serve", "missing.csv").err()).contains("missing.csv: there is no such file");
        assertThat(Posy.run("serve", "missing/new.posy").err()).contains("no such folder");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Posy.Run run = Posy.run("serve", "examples/gravel.posy", "--port", taken.getLocalPort());
            assertThat(run.exit()).isEqualTo(2);
            assertThat(run.err()).contains("port may be in use");
        }
    }
}
