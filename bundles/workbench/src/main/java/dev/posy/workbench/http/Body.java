package dev.posy.workbench.http;

import static javax.servlet.http.HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.posy.api.output.Request;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** Reads the JSON object of a request. */
final class Body {
    private static final int MOST_KILOBYTES = 256;
    private static final int MOST_WITH_DRAFTS = 8192;

    private Body() {}

    static Request read(InputStream in, String... known) {
        return of(bytesOf(in, MOST_KILOBYTES), known);
    }

    static Request withDrafts(InputStream in, String... known) {
        return of(bytesOf(in, MOST_WITH_DRAFTS), known);
    }

    private static Request of(byte[] bytes, String... known) {
        return new Request(bytes.length == 0 ? Map.of() : parse(bytes), known);
    }

    private static byte[] bytesOf(InputStream in, int kilobytes) {
        try {
            byte[] bytes = in.readNBytes((kilobytes << 10) + 1);
            if (bytes.length > kilobytes << 10) {
                throw new Refusal(SC_REQUEST_ENTITY_TOO_LARGE, "a request has at most " + kilobytes + " kB");
            }
            return bytes;
        } catch (IOException broken) {
            throw new Request.Malformed("the body did not arrive whole");
        }
    }

    private static Map<String, Object> parse(byte[] bytes) {
        try (JsonParser parser = JSON.std.createParser(bytes).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
            Map<String, Object> fields = JSON.std.mapFrom(parser);
            if (fields == null || parser.nextToken() != null) {
                throw new Request.Malformed("the body must be one JSON object");
            }
            return fields;
        } catch (JsonProcessingException notJson) {
            throw new Request.Malformed("the body must be one JSON object: " + notJson.getOriginalMessage());
        } catch (IOException notText) {
            throw new Request.Malformed("the body must be one JSON object, in UTF-8");
        }
    }
}
