package dev.posy.report.table;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A titled table. A cell is a number or else text, and the first names its row. In a workbook a row may end early. */
public record Table(String title, List<Column> columns, List<List<Object>> rows, Layout layout) {
    /** How a table is fitted into little room. */
    public enum Layout {
        /** A long one shows both ends, and a wide one is continued below. */
        GRID,
        /** A long one shows its start. */
        LIST,
        /** A list that starts with what matters most, so less of it is needed. */
        RANKING,
        /** A list of name, value, unit and perhaps a remark, which can flow in columns. */
        QUANTITIES,
        /** It is short already. */
        WHOLE,
        /** Its second column is drawn against its first. */
        CURVE
    }

    public Table(String title, List<Column> columns, List<List<Object>> rows) {
        this(title, columns, rows, Layout.GRID);
    }

    public static <T> Table of(String title, List<Column> columns, Collection<T> items, Function<T, List<Object>> row) {
        return new Table(title, columns, items.stream().map(row).toList());
    }

    /** A column's heading, in the form that Posy reads. */
    public static String heading(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    public Table as(Layout other) {
        return new Table(title, columns, rows, other);
    }

    public Table titled(String other) {
        return new Table(other, columns, rows, layout);
    }

    /** Empty if no column has a name. */
    public List<String> headings() {
        return columns.stream().allMatch(column -> column.name().isEmpty())
                ? List.of()
                : columns.stream().map(Column::heading).toList();
    }

    public List<String> textOf(List<Object> row) {
        return IntStream.range(0, columns.size())
                .mapToObj(column -> columns.get(column).textOf(row.get(column)))
                .toList();
    }

    /** A short table as it is, or the first and last rows of a long one with a row of dots between them. */
    public Table ends(int most) {
        if (rows.size() <= most + 1) {
            return this;
        }
        List<List<Object>> dots = List.of(Collections.nCopies(columns.size(), "..."));
        List<List<Object>> last = rows.subList(rows.size() - most / 4, rows.size());
        return new Table(title, columns, join(join(rows.subList(0, most / 2), dots), last), layout);
    }

    /** These columns of a wide table, after the one that names the rows. */
    public Table part(int from, int to) {
        return of(
                title + (from == 1 ? "" : ", continued"),
                join(columns.subList(0, 1), columns.subList(from, to)),
                rows,
                row -> join(row.subList(0, 1), row.subList(from, to)));
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
