package dev.posy.workbench.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.model.Setting;
import dev.posy.api.output.Request;
import dev.posy.fixtures.Fuzz;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodyTest {
    private static final String GOOD = """
            {"id": "a", "set": {"price": 2e-1, "line[é].flow": "+10%", "steel": "3 USD/t"}, "vary": "w=1..2:5:log kg"}""";

    private static Request read(byte[] bytes) {
        return Body.read(new ByteArrayInputStream(bytes), "id", "set", "vary");
    }

    @ParameterizedTest
    @ValueSource(strings = {"00007b00", "0000007b0000", "0000007b7fffffff", "ff"})
    void bytesThatAreNoTextAreTheCallersFault(String hex) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(hex))).isInstanceOf(Request.Malformed.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-32"})
    void mutantsAreReadOrRefused(Charset charset, @TempDir Path folder) throws IOException {
        assertThat(Fuzz.run(GOOD.getBytes(charset), folder.resolve("mutant"), 500, file -> {
                    try {
                        Request body = read(Files.readAllBytes(file));
                        body.require("id");
                        body.settings();
                        body.parsed("vary", Setting::parseRange).values().get(0);
                    } catch (Request.Malformed refusal) {
                        throw new InputException(Fault.in("body", refusal.getMessage()));
                    }
                }))
                .isBetween(100, 499);
    }
}
