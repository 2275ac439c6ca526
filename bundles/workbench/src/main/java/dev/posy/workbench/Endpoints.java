package dev.posy.workbench;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a whiteboard listens, as it says in its endpoints. Some write an IPv6 address without its brackets. */
final class Endpoints {
    private static final Pattern PLAIN =
            Pattern.compile("http://\\[?(?<host>[^]/]*?)]?(?::(?<port>\\d+))?(?<path>/.*)?");

    private Endpoints() {}

    /** An address that works on this machine. A whiteboard that listens everywhere says so, or else lists each interface. */
    static Optional<String> addressAmong(Stream<String> endpoints) {
        List<Matcher> plain =
                endpoints.map(PLAIN::matcher).filter(Matcher::matches).toList();
        List<InetAddress> hosts = plain.stream()
                .flatMap(endpoint -> resolved(endpoint.group("host")).stream())
                .distinct()
                .toList();
        return hosts.stream()
                .findFirst()
                .map(first -> "http://" + (hosts.size() > 1 ? "127.0.0.1" : literalOf(first)) + ":"
                        + Objects.requireNonNullElse(plain.get(0).group("port"), "80")
                        + prefix(Objects.requireNonNullElse(plain.get(0).group("path"), "")));
    }

    private static Optional<InetAddress> resolved(String host) {
        try {
            return Optional.of(InetAddress.getByName(host));
        } catch (UnknownHostException unknown) {
            return Optional.empty();
        }
    }

    private static String literalOf(InetAddress host) {
        if (host instanceof Inet6Address) {
            return host.isAnyLocalAddress() || host.isLoopbackAddress()
                    ? "[::1]"
                    : "[" + host.getHostAddress().replaceFirst("%.*", "") + "]";
        }
        return host.isAnyLocalAddress() ? "127.0.0.1" : host.getHostAddress();
    }

    /** Empty for the root. A servlet's pattern that lacks the first slash would match nothing. */
    static String prefix(String path) {
        return ("/" + path).replaceAll("/+", "/").replaceFirst("/$", "");
    }
}
