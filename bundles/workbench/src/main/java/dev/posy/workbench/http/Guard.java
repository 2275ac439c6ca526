package dev.posy.workbench.http;

import static javax.servlet.http.HttpServletResponse.SC_FORBIDDEN;
import static javax.servlet.http.HttpServletResponse.SC_UNAUTHORIZED;

import dev.posy.workbench.bench.Bench;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.servlet.http.HttpServletRequest;

/** Lets in only callers on this machine that have a model's token. A host's whiteboard may listen on any interface, so nothing is left to it. */
public final class Guard {
    private static final int TOKEN_BYTES = 24;
    private static final int MOST_EACH_SECOND = 1000;
    private static final int SC_TOO_MANY_REQUESTS = 429;
    private static final List<String> OWN_NAMES = List.of("127.0.0.1", "localhost", "[::1]");

    private final SecureRandom random = new SecureRandom();
    private final Map<Bench, String> tokens = new ConcurrentHashMap<>();
    private final RateLimit rate = new RateLimit(MOST_EACH_SECOND, System::nanoTime);

    /** Returns a new token for it. Its first 16 digits are no secret: they name the model, so that a browser finds what it kept from before a restart. */
    public String admit(Bench bench) {
        byte[] secret = new byte[TOKEN_BYTES];
        random.nextBytes(secret);
        UUID model = UUID.nameUUIDFromBytes(
                bench.source.file().toAbsolutePath().normalize().toString().getBytes(StandardCharsets.UTF_8));
        String token = HexFormat.of().toHexDigits(model.getMostSignificantBits())
                + HexFormat.of().formatHex(secret);
        tokens.put(bench, token);
        return token;
    }

    public void dismiss(Bench bench) {
        tokens.remove(bench);
    }

    public Set<Bench> benches() {
        return Set.copyOf(tokens.keySet());
    }

    /** Only an address in brackets is handed to the resolver, which then asks nobody. */
    private static boolean isNameOf(InetAddress own, String host) {
        try {
            return OWN_NAMES.contains(host)
                    || host.equals(own.getHostAddress())
                    || (host.matches("\\[[\\da-f]*:[\\da-f:]*]")
                            && InetAddress.getByName(host).equals(own));
        } catch (UnknownHostException malformed) {
            return false;
        }
    }

    /** @throws Refusal unless the caller may use a bench */
    Bench check(HttpServletRequest request, String token) throws UnknownHostException {
        String host = String.valueOf(request.getHeader("Host")).toLowerCase(Locale.ROOT);
        String origin = request.getHeader("Origin");
        InetAddress caller = InetAddress.getByName(request.getRemoteAddr());
        InetAddress own = InetAddress.getByName(request.getLocalAddr());
        if (!caller.isLoopbackAddress() && !caller.equals(own)) {
            throw new Refusal(SC_FORBIDDEN, "the workbench serves only this machine");
        } else if (!isNameOf(own, host.replaceFirst(":\\d+$", ""))) {
            // Another site's name can be made to lead here.
            throw new Refusal(SC_FORBIDDEN, "the Host must be localhost, or the numeric address that was called");
        } else if (origin != null && !origin.equals("http://" + host)) {
            throw new Refusal(SC_FORBIDDEN, "only the workbench's own page may call it from a browser");
        }
        Bench bench = tokens.entrySet().stream()
                .filter(known -> MessageDigest.isEqual(
                        known.getValue().getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8)))
                .map(Map.Entry::getKey)
                .findAny()
                .orElseThrow(() -> new Refusal(SC_UNAUTHORIZED, "this needs the token that 'posy serve' printed"));
        if (!rate.allows()) {
            throw new Refusal(SC_TOO_MANY_REQUESTS, "there may be " + MOST_EACH_SECOND + " requests a second");
        }
        return bench;
    }
}
