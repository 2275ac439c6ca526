package dev.posy.workbench.http;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import javax.servlet.http.HttpServletResponse;

/** An answer to a request, whole, so that a fault on the way can still change its status. */
record Reply(int status, String type, byte[] content, String nonce) {
    private static final String POLICY =
            "default-src 'none'; script-src 'self'%1$s; style-src 'self'%1$s; connect-src 'self'; img-src data:;"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final Map<String, String> TYPES = Map.of(
            "json", "application/json",
            "html", "text/html;charset=utf-8",
            "css", "text/css;charset=utf-8",
            "js", "text/javascript;charset=utf-8",
            "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    static Reply of(String extension, byte[] content) {
        return new Reply(
                HttpServletResponse.SC_OK, TYPES.getOrDefault(extension, "application/octet-stream"), content, "");
    }

    static Reply of(String extension, String text) {
        return of(extension, text.getBytes(StandardCharsets.UTF_8));
    }

    static Reply json(Map<String, ?> fields) throws IOException {
        return of("json", JSON.std.asBytes(fields));
    }

    /** What a format writes. */
    static Reply written(OutputFormat format, Consumer<AnswerWriter> writing) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AnswerWriter writer = format.openForPage(bytes);
        writing.accept(writer);
        writer.finish();
        return of(format.extension(), bytes.toByteArray());
    }

    Reply withStatus(int other) {
        return new Reply(other, type, content, nonce);
    }

    /** A page whose own scripts and styles, and those that the editor adds, show that they are its own where it says NONCE. */
    static Reply page(String html) {
        String nonce = UUID.randomUUID().toString();
        Reply plain = of("html", html.replace("NONCE", nonce));
        return new Reply(plain.status, plain.type, plain.content, nonce);
    }

    /** This JSON object with one more field, "page". */
    Reply with(Map<String, ?> fields) throws IOException {
        String own = new String(content, StandardCharsets.UTF_8);
        return of("json", own.substring(0, own.lastIndexOf('}')) + ",\"page\":" + JSON.std.asString(fields) + "}");
    }

    void send(HttpServletResponse response) throws IOException {
        response.setStatus(status);
        response.setContentType(type);
        response.setContentLength(content.length);
        response.setHeader(
                "Content-Security-Policy", POLICY.formatted(nonce.isEmpty() ? "" : " 'nonce-" + nonce + "'"));
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "same-origin");
        response.setHeader("Cache-Control", "no-store");
        if (status == HttpServletResponse.SC_UNAUTHORIZED) {
            response.setHeader("WWW-Authenticate", "Bearer realm=\"posy\"");
        }
        response.getOutputStream().write(content);
    }
}
