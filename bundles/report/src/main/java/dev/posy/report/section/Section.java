package dev.posy.report.section;

import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One topic of an answer: its tables, its fields of JSON and its rows of CSV. {@link #of} makes all three from one table.
 * The sections that were released spell them out, since scripts rely on the shape that each format gave them.
 */
public record Section(
        Function<Medium, List<Table>> tables, Consumer<Fields> fields, Consumer<Entries> entries, boolean leads) {
    /** Where tables are shown. */
    public enum Medium {
        TERMINAL,
        TERMINAL_IN_FULL,
        REPORT,
        WORKBENCH,
        WORKBOOK
    }

    /** Takes named values, as JSON does. An empty optional is left out, and so is a table that has no rows. */
    public interface Fields {
        Fields put(String name, Object value);
    }

    /** Takes one figure at a time. */
    public interface Entries {
        void add(String kind, String subsystem, String name, Object value, String unit);
    }

    public Section(Function<Medium, List<Table>> tables, Consumer<Fields> fields, Consumer<Entries> entries) {
        this(tables, fields, entries, false);
    }

    /** Scripts find it by {@code key}, and its cells by the names of the columns, so those stay once released. */
    public static Section of(String key, Table table) {
        Consumer<Fields> units = json -> table.columns().stream()
                .filter(column -> !column.unit().isEmpty())
                .forEach(column -> json.put(column.name(), column.unit()));
        return new Section(
                medium -> List.of(table),
                table.rows().isEmpty()
                        ? json -> {}
                        : json -> json.put(key, table).put(key + "Units", units),
                csv -> table.rows().forEach(row -> enter(key, table.columns(), row, csv)));
    }

    private static void enter(String kind, List<Column> columns, List<Object> row, Entries csv) {
        for (int c = 1; c < columns.size(); c++) {
            Column column = columns.get(c);
            boolean unitFollows = c + 1 < columns.size() && columns.get(c + 1).style() == Column.Style.UNIT;
            String unit = unitFollows ? row.get(c + 1).toString() : column.unit();
            if (column.style() != Column.Style.UNIT) {
                csv.add(kind, "", row.get(0) + "." + column.name(), row.get(c), unit);
            }
        }
    }

    /** The same, for people to read before the others. */
    public Section leading() {
        return new Section(tables, fields, entries, true);
    }
}
