package dev.posy.workbench.http;

import static javax.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static javax.servlet.http.HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.posy.api.Quantity;
import dev.posy.api.model.Setting;
import dev.posy.api.text.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The JSON object of a request. A field that its route does not know is refused, and never passed over. */
final class Body {
    private static final int MOST_BYTES = 256 << 10;
    private static final int LONGEST_TEXT = 1000;

    private final Map<String, Object> fields;

    private Body(Map<String, Object> fields) {
        this.fields = fields;
    }

    static Body read(InputStream in, String... known) {
        byte[] bytes = bytesOf(in);
        Map<String, Object> fields = bytes.length == 0 ? Map.of() : parse(bytes);
        for (String field : fields.keySet()) {
            if (!List.of(known).contains(field)) {
                throw malformed("there is no field '" + field + "'; this route has " + Wording.list(List.of(known)));
            }
        }
        return new Body(fields);
    }

    private static byte[] bytesOf(InputStream in) {
        try {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new Refusal(SC_REQUEST_ENTITY_TOO_LARGE, "a request has at most 256 kB");
            }
            return bytes;
        } catch (IOException broken) {
            throw malformed("the body did not arrive whole");
        }
    }

    private static Map<String, Object> parse(byte[] bytes) {
        try (JsonParser parser = JSON.std.createParser(bytes).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
            Map<String, Object> fields = JSON.std.mapFrom(parser);
            if (fields == null || parser.nextToken() != null) {
                throw malformed("the body must be one JSON object");
            }
            return fields;
        } catch (JsonProcessingException notJson) {
            throw malformed("the body must be one JSON object: " + notJson.getOriginalMessage());
        } catch (IOException notText) {
            throw malformed("the body must be one JSON object, in UTF-8");
        }
    }

    Optional<String> text(String field) {
        return Optional.ofNullable(fields.get(field)).map(value -> {
            if (value instanceof String text && text.length() <= LONGEST_TEXT) {
                return text;
            }
            throw malformed("'" + field + "' must be a text of at most " + LONGEST_TEXT + " characters");
        });
    }

    String require(String field) {
        return text(field).orElseThrow(() -> malformed("this route needs the field '" + field + "'"));
    }

    /** Each means what it would after {@code --set}. */
    List<Setting> settings() {
        if (!(fields.getOrDefault("set", Map.of()) instanceof Map<?, ?> values)) {
            throw malformed("'set' must be an object, such as {\"price\": 0.2}");
        }
        return values.entrySet().stream()
                .map(entry -> setting(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static Setting setting(Object name, @Nullable Object given) {
        Object value = given instanceof List<?> items && items.stream().allMatch(Number.class::isInstance)
                ? items.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : given;
        if (!(value instanceof Number || value instanceof String)) {
            throw malformed("the value of '" + name
                    + "' must be a number, a text such as \"3 USD/kg\", or a list of numbers for a vector");
        }
        String text = name + "=" + value;
        if (text.length() > LONGEST_TEXT) {
            throw malformed("a name and its value have at most " + LONGEST_TEXT + " characters");
        }
        try {
            return Setting.parse(text);
        } catch (IllegalArgumentException refused) {
            // The command line's own refusal would offer lists of cases, which a request cannot have.
            throw malformed(name + " cannot be '" + value
                    + "': write it like 0.11, 0.11 USD/kWh or +10%, with a decimal point");
        }
    }

    /** Each value is a number, a number with its unit, or the name of an option. */
    List<Quantity> design() {
        if (!(fields.get("design") instanceof Map<?, ?> values) || values.isEmpty()) {
            throw malformed("'design' must be an object, such as {\"bore\": \"80 mm\", \"pump\": \"S-65\"}");
        }
        return values.entrySet().stream()
                .map(entry -> setting(entry.getKey(), entry.getValue()))
                .map(given -> {
                    if (given.kind() != Setting.Kind.VALUE || given.values().size() > 1) {
                        throw malformed("'" + given.name() + "' of a design must be one value");
                    }
                    return given.values().get(0);
                })
                .toList();
    }

    Optional<Integer> count(String field) {
        return Optional.ofNullable(fields.get(field)).map(value -> {
            if (value instanceof Integer count) {
                return count;
            }
            throw malformed("'" + field + "' must be a whole number");
        });
    }

    <T> T parsed(String field, Function<String, T> parser) {
        try {
            return parser.apply(require(field));
        } catch (IllegalArgumentException refused) {
            throw malformed(String.valueOf(refused.getMessage()));
        }
    }

    private static Refusal malformed(String cause) {
        return new Refusal(SC_BAD_REQUEST, cause);
    }
}
