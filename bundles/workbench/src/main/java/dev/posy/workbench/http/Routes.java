package dev.posy.workbench.http;

import static javax.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static javax.servlet.http.HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
import static javax.servlet.http.HttpServletResponse.SC_METHOD_NOT_ALLOWED;
import static javax.servlet.http.HttpServletResponse.SC_NOT_FOUND;
import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

import dev.posy.api.output.Request;
import dev.posy.api.output.Status;
import dev.posy.workbench.bench.Bench;
import dev.posy.workbench.host.Unavailable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The page, its files and the API. A browser sends no header for the first two, so they have the token in their addresses. */
public final class Routes extends HttpServlet {
    private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
    private static final Pattern FILE =
            Pattern.compile("/page/(?<token>\\w+)/(?<name>(?:[a-z][a-z.]*/){0,2}[a-z][a-z.-]*\\.(?<extension>js|css))");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\w+)");
    private static final Pattern QUERY = Pattern.compile("(?:^|&)token=(\\w+)");

    private final transient Guard guard;

    public Routes(Guard guard) {
        this.guard = guard;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Reply reply;
        try {
            reply = route(request, response);
        } catch (Refusal refusal) {
            reply = pathOf(request).equals("/")
                    ? lost(refusal)
                    : problem(refusal.status, Status.ERROR, refusal.getMessage());
        } catch (Request.Malformed malformed) {
            reply = problem(SC_BAD_REQUEST, Status.ERROR, malformed.getMessage());
        } catch (Unavailable unavailable) {
            response.setHeader("Retry-After", "1");
            reply = problem(SC_SERVICE_UNAVAILABLE, Status.FAILED, unavailable.getMessage());
        } catch (RuntimeException | OutOfMemoryError broken) {
            if (broken instanceof OutOfMemoryError || broken.getCause() instanceof OutOfMemoryError) {
                // The server would swallow it, and it is for the host to say whether the process can go on.
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), broken);
            }
            LOG.error("a request to the workbench failed", broken);
            reply = problem(SC_INTERNAL_SERVER_ERROR, Status.FAILED, "internal error: " + broken);
        }
        reply.send(response);
    }

    /** At the root of a context, Felix gives no path. */
    private static String pathOf(HttpServletRequest request) {
        return Objects.requireNonNullElse(
                request.getPathInfo(), request.getRequestURI().endsWith("/") ? "/" : "");
    }

    /** It is a person who asks for the page. A refusal's words are our own, so they need no escaping. */
    private static Reply lost(Refusal refusal) throws IOException {
        return Reply.page(resource("lost.html")
                        .replace("CAUSE", String.valueOf(refusal.getMessage()))
                        .replace("SCRIPT", resource("lost.js")))
                .withStatus(refusal.status);
    }

    private Reply route(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = pathOf(request);
        Matcher file = FILE.matcher(path);
        boolean api = path.startsWith("/api/");
        String token = file.matches()
                ? file.group("token")
                : api ? find(BEARER, request.getHeader("Authorization")) : find(QUERY, request.getQueryString());
        Bench bench = guard.check(request, token);
        // The server leaves out the content of an answer to HEAD.
        List<String> methods = api ? List.of("POST") : List.of("GET", "HEAD");
        if (!(Api.has(path) || file.matches() || path.equals("/"))) {
            throw new Refusal(SC_NOT_FOUND, "there is no such route");
        } else if (!methods.contains(request.getMethod())) {
            response.setHeader("Allow", String.join(", ", methods));
            throw new Refusal(SC_METHOD_NOT_ALLOWED, "this route takes only " + String.join(" or ", methods));
        } else if (api) {
            return new Api(bench).call(path, request.getInputStream());
        } else if (file.matches()) {
            return Reply.of(
                    file.group("extension"),
                    file.group("name").equals("report.css")
                            ? bench.services.charts().styles()
                            : resource(file.group("name")));
        }
        return Reply.page(resource("index.html").replace("TOKEN", token));
    }

    private static String find(Pattern token, @Nullable String text) {
        return token.matcher(Objects.requireNonNullElse(text, ""))
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Routes.class.getResourceAsStream("/dev/posy/workbench/page/" + name)) {
            if (in == null) {
                throw new Refusal(SC_NOT_FOUND, "there is no such file");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Reply problem(int code, Status status, @Nullable String message) throws IOException {
        return Reply.json(Map.of("status", status.toString(), "message", String.valueOf(message)))
                .withStatus(code);
    }
}
