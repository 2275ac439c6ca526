package dev.posy.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointsTest {
    @ParameterizedTest
    @CsvSource({
        "http://0.0.0.0:8181/, /posy, http://127.0.0.1:8181/posy",
        "http://0.0.0.0:8181/app/, tools/posy/, http://127.0.0.1:8181/app/tools/posy",
        "http://127.0.0.1/, /, http://127.0.0.1:80",
        "http://[::1]:8181/, /, http://[::1]:8181",
        "http://0:0:0:0:0:0:0:1:8181/, /, http://[::1]:8181",
        "http://192.0.2.7:8181/, /, http://192.0.2.7:8181",
        "http://[2001:db8::7]:8181/, /, http://[2001:db8:0:0:0:0:0:7]:8181",
        "https://192.0.2.7:8443/ http://192.0.2.7:8181/ http://198.51.100.7:8181/, /, http://127.0.0.1:8181"
    })
    void thePageIsBelowTheEndpoint(String endpoints, String path, String page) {
        assertThat(Endpoints.addressAmong(Stream.of(endpoints.split(" "))).orElseThrow() + Endpoints.prefix(path))
                .isEqualTo(page);
    }
}
