package dev.posy.api;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a worker listens. */
public record Address(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:(\\[[\\w:.%]+]|[\\w.-]+)?:)?(\\d{1,5})");

    public Address {
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("a port is from 1 to 65535, not " + port);
        }
    }

    /** Reads {@code HOST:PORT}, or a bare port on loopback. An IPv6 host stands in brackets. */
    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not HOST:PORT, as in 127.0.0.1:5701");
        }
        return new Address(
                Objects.requireNonNullElse(parts.group(1), "127.0.0.1").replaceAll("[\\[\\]]", ""),
                Integer.parseInt(parts.group(2)));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
