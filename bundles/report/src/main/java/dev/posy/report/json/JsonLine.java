package dev.posy.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.posy.report.section.Section;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes one JSON object on one line. */
final class JsonLine implements Section.Fields {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private final JsonGenerator json;

    private JsonLine(JsonGenerator json) {
        this.json = json;
    }

    /** Writes the object whose fields {@code fields} gives. */
    static void print(PrintWriter out, Consumer<JsonLine> fields) {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            new JsonLine(json).value(fields);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        out.println();
        out.flush();
    }

    /**
     * Adds a field. Its value is text, a number, a truth value, an array of doubles, a list, map or table of such,
     * or a consumer that gives the fields of an object. A number that is not finite is written as null.
     */
    @Override
    public JsonLine put(String name, Object value) {
        if (value instanceof Optional<?> perhaps) {
            return perhaps.map(present -> put(name, present)).orElse(this);
        } else if (value instanceof Table table) {
            return table.rows().isEmpty() ? this : list(name, table.rows(), (its, row) -> cells(table.columns(), row));
        }
        try {
            json.writeFieldName(name);
            value(value);
            return this;
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    JsonLine object(String name, Consumer<JsonLine> fields) {
        return put(name, fields);
    }

    /** A list with an object for each item, even if there are none. */
    <T> JsonLine list(String name, List<T> items, BiConsumer<JsonLine, T> fields) {
        Function<T, Consumer<JsonLine>> object = item -> its -> fields.accept(its, item);
        return put(name, items.stream().map(object).toList());
    }

    private void cells(List<Column> columns, List<Object> row) {
        IntStream.range(0, columns.size()).forEach(c -> put(columns.get(c).name(), row.get(c)));
    }

    @SuppressWarnings("unchecked")
    private void value(Object value) throws IOException {
        if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else if (value instanceof double[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(item);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            map.forEach((name, item) -> put(name.toString(), item));
            json.writeEndObject();
        } else if (value instanceof Consumer<?> fields) {
            json.writeStartObject();
            ((Consumer<JsonLine>) fields).accept(this);
            json.writeEndObject();
        } else {
            json.writeString(value.toString());
        }
    }
}
