package dev.posy.modelling.written;

import dev.posy.api.Quantity;
import dev.posy.api.model.Pick;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The options of a variable that picks one: the rows of a table or the subsystems of a {@code choose}, which count from 1; or else 0 and 1. */
public final class Menu {
    public final Pick.Kind kind;

    /** That of the table, or empty. */
    public final String source;

    /** None for a switch. */
    public final List<String> options;

    /** The columns that the model uses, and the others. */
    public final Map<String, Formula.Cell> numbers = new LinkedHashMap<>();

    public final Map<String, List<String>> texts = new LinkedHashMap<>();

    /** What goes before the names of the subsystems of a {@code choose}. */
    public String scope = "";

    public Menu(Pick.Kind kind, String source, List<String> options) {
        this.kind = kind;
        this.source = source;
        this.options = options;
    }

    public boolean isSwitch() {
        return kind == Pick.Kind.OPTIONAL || kind == Pick.Kind.VALUE;
    }

    public double[] values() {
        return isSwitch()
                ? new double[] {0, 1}
                : IntStream.rangeClosed(1, options.size()).asDoubleStream().toArray();
    }

    /** The cells of a row. */
    public List<Quantity> cellsOf(int row) {
        return Stream.concat(
                        numbers.entrySet().stream()
                                .map(column -> new Quantity(
                                        column.getKey(),
                                        column.getValue().cells()[row - 1],
                                        column.getValue().unit().toString())),
                        texts.entrySet().stream()
                                .filter(column -> !numbers.containsKey(column.getKey()))
                                .map(column -> Quantity.text(
                                        column.getKey(), column.getValue().get(row - 1)))
                                .filter(Quantity::isText))
                .toList();
    }
}
