package dev.posy.workbench.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.Options;
import dev.posy.api.Source;
import dev.posy.workbench.bench.Bench;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.servlet.http.HttpServletRequest;
import org.junit.jupiter.api.Test;

class GuardTest {
    private static HttpServletRequest from(String address) {
        return from(address, "localhost");
    }

    /** It has come in on one interface. */
    private static HttpServletRequest from(String address, String host) {
        return (HttpServletRequest) Proxy.newProxyInstance(
                GuardTest.class.getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                (proxy, method, arguments) -> method.getName().equals("getRemoteAddr")
                        ? address
                        : method.getName().equals("getLocalAddr")
                                ? "192.0.2.7"
                                : arguments[0].equals("Host") ? host : null);
    }

    @Test
    void aTokenIsWorthlessFromAnotherMachineAndOnceItIsDismissed() throws IOException {
        Guard guard = new Guard();
        Bench bench = new Bench(Source.of(Path.of("m.posy")), Options.defaults(), List.of(), null, false);
        String token = guard.admit(bench);
        assertThat(guard.check(from("[0:0:0:0:0:0:0:1]"), token)).isSameAs(bench);
        assertThatThrownBy(() -> guard.check(from("192.0.2.1"), token)).hasMessageContaining("only this machine");
        assertThat(guard.check(from("192.0.2.7", "192.0.2.7:8181"), token)).isSameAs(bench);
        assertThatThrownBy(() -> guard.check(from("192.0.2.7", "other.test"), token))
                .hasMessageContaining("the Host must be");
        guard.dismiss(bench);
        assertThatThrownBy(() -> guard.check(from("127.0.0.1"), token)).hasMessageContaining("needs the token");
    }

    @Test
    void theRateIsHeldInEachSecond() {
        AtomicLong clock = new AtomicLong();
        RateLimit limit = new RateLimit(2, clock::get);
        assertThat(List.of(limit.allows(), limit.allows(), limit.allows())).containsExactly(true, true, false);
        clock.addAndGet(1_000_000_000);
        assertThat(limit.allows()).isTrue();
    }
}
