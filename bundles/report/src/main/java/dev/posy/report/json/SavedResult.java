package dev.posy.report.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One result as {@code --json} wrote it, reduced to what two results are compared by. */
public record SavedResult(
        String status,
        Map<String, Double> objective,
        Map<String, Double> variables,
        Map<String, Double> costs,
        Map<String, Double> sensitivities,
        Set<String> binding,
        Map<?, ?> units,
        Map<?, ?> choices) {
    public static SavedResult read(Path file) {
        try (JsonParser json = JsonLine.FACTORY.createParser(Source.of(file).openText())) {
            json.nextToken();
            if (!(value(json) instanceof Map<?, ?> result && result.get("status") instanceof String status)) {
                throw new InputException(Fault.in(file.toString(), "this is not a result of 'posy solve --json'"));
            } else if (json.nextToken() != null) {
                throw new InputException(Fault.in(file.toString(), "this has several results, and one is needed"));
            }
            Map<String, Double> costs = new LinkedHashMap<>();
            objects(result.get("costs"))
                    .forEach(item -> costs.merge(
                            new Explanation.Share(
                                            String.valueOf(item.get("subsystem")),
                                            String.valueOf(item.get("item")),
                                            0,
                                            0)
                                    .name(),
                            item.get("value") instanceof Double value ? value : Double.NaN,
                            Double::sum));
            return new SavedResult(
                    status,
                    result.get("cost") instanceof Double cost ? Map.of("objective", cost) : Map.of(),
                    numbers(result.get("variables")),
                    costs,
                    numbers(result.get("sensitivities")),
                    objects(result.get("constraints"))
                            .filter(limit -> Boolean.TRUE.equals(limit.get("binding")))
                            .map(limit -> String.valueOf(limit.get("name")))
                            .collect(Collectors.toCollection(LinkedHashSet::new)),
                    result.get("units") instanceof Map<?, ?> units ? units : Map.of(),
                    result.get("choices") instanceof Map<?, ?> choices ? choices : Map.of());
        } catch (JsonProcessingException malformed) {
            int line = malformed.getLocation() == null
                    ? 0
                    : malformed.getLocation().getLineNr();
            throw new InputException(new Fault(
                    file.toString(), Math.max(0, line), 0, "this is not valid JSON, or it has been cut short", ""));
        } catch (IOException unreadable) {
            throw InputException.of(file, unreadable);
        }
    }

    /** The value at the parser as maps, lists, text, doubles and truth values. Null is empty text. */
    private static Object value(JsonParser json) throws IOException {
        if (json.hasToken(JsonToken.START_OBJECT)) {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                fields.put(name, value(json));
            }
            return fields;
        } else if (json.hasToken(JsonToken.START_ARRAY)) {
            List<Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(json));
            }
            return items;
        } else if (json.hasCurrentToken() && json.currentToken().isNumeric()) {
            return json.getDoubleValue();
        }
        return json.hasToken(JsonToken.VALUE_TRUE) ? true : json.getValueAsString("");
    }

    private static Stream<Map<?, ?>> objects(@Nullable Object list) {
        return list instanceof List<?> items
                ? items.stream().filter(Map.class::isInstance).map(item -> (Map<?, ?>) item)
                : Stream.empty();
    }

    private static Map<String, Double> numbers(@Nullable Object object) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        if (object instanceof Map<?, ?> fields) {
            fields.forEach((name, value) ->
                    numbers.put(name.toString(), value instanceof Double number ? number : Double.NaN));
        }
        return numbers;
    }
}
