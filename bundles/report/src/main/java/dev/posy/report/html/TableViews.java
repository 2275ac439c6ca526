package dev.posy.report.html;

import dev.posy.api.text.Figures;
import dev.posy.report.chart.Chart;
import dev.posy.report.study.Utilisations;
import dev.posy.report.table.Column;
import dev.posy.report.table.Column.Style;
import dev.posy.report.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a page shows of a table. Unless {@code all} is wanted, a list is cut short, so the page's size does not grow with the model. */
record TableViews(boolean maximize, boolean all) {
    private static final int MOST_QUANTITIES = 60;
    private static final int MOST_ROWS = 40;
    private static final int MOST_RANKED = 12;
    private static final int MOST_COLUMNS = 8;

    /** Only such a one may be broken, so that a table fits its page. */
    private static final Pattern LONG_WORD = Pattern.compile("\\S{15}");

    Stream<Object> of(Table table) {
        return switch (table.layout()) {
            case GRID -> inParts(table);
            case LIST -> Stream.of(first(MOST_ROWS, table));
            case RANKING -> Stream.of(first(MOST_RANKED, table));
            case WHOLE -> Stream.of(first(table.rows().size(), table));
            case QUANTITIES -> Stream.of(quantities(table));
            case CURVE -> curve(table).view().stream().map(chart -> Map.of("curve", chart));
        };
    }

    /** A wide table is cut into several, each with the rows' names. */
    private Stream<Object> inParts(Table whole) {
        Table table = all ? whole : whole.ends(MOST_ROWS);
        int rows = whole.rows().size();
        String note = table.rows().size() < rows ? Figures.count(rows, "row") + " in all" : "";
        int columns = table.columns().size() - 1;
        int parts = Math.max(1, (columns + MOST_COLUMNS - 1) / MOST_COLUMNS);
        return IntStream.range(0, Math.min(parts, MOST_COLUMNS))
                .mapToObj(part -> table.part(1 + part * columns / parts, 1 + (part + 1) * columns / parts))
                .map(part -> Map.of("table", view(part, rows, note)));
    }

    Object first(int usual, Table table) {
        int most = all ? Integer.MAX_VALUE : usual;
        return Map.of("table", table.rows().isEmpty() ? false : view(table, most, more(table, most)));
    }

    private static String more(Table table, int most) {
        int left = table.rows().size() - most;
        return left > 0 ? String.format(Locale.ROOT, "and %,d more", left) : "";
    }

    private Object view(Table table, int most, String more) {
        List<Column> columns = table.columns();
        Stream<Column> headed = table.headings().isEmpty() ? Stream.empty() : columns.stream();
        List<Object> headings =
                headed.map(it -> cell(it, it.heading(), isDrawn(it))).toList();
        Stream<Object> rows = table.rows().stream().limit(most).map(row -> Map.of("cells", cells(table, row)));
        boolean wide = columns.stream().noneMatch(column -> column.style() == Style.SHARE);
        return Map.of("title", table.title(), "wide", wide, "headings", headings, "rows", rows.toList(), "more", more);
    }

    private List<Object> cells(Table table, List<Object> row) {
        return IntStream.range(0, table.columns().size())
                .mapToObj(c -> {
                    Column column = table.columns().get(c);
                    Object bar = isDrawn(column) ? bar(column, number(row.get(c)), numbers(table, c)) : false;
                    return cell(column, column.textOf(row.get(c)), bar);
                })
                .toList();
    }

    private static Object cell(Column column, String text, Object bar) {
        String kind = column.holdsFigures() ? "number" : column.style().name().toLowerCase(Locale.ROOT);
        String looks = text.equals(Utilisations.FAILS)
                ? " failing"
                : LONG_WORD.matcher(text).find() ? "" : " words";
        return Map.of("kind", kind + looks, "text", text, "bar", bar);
    }

    private static boolean isDrawn(Column column) {
        return column.style() == Style.SHARE || column.style() == Style.EFFECT;
    }

    /** A share grows from the left, and an effect from the middle. */
    private Object bar(Column column, double value, double[] others) {
        double largest =
                Arrays.stream(others).filter(Double::isFinite).map(Math::abs).reduce(1e-9, Math::max);
        double half = Double.isFinite(value) ? 50 * Math.abs(value) / largest : 0;
        if (column.style() == Style.SHARE) {
            return Map.of("track", "track", "left", 0, "width", 2 * half);
        }
        return Map.of(
                "track", "tornado", "left", value > 0 ? 50 : 50 - half, "width", half, "bad", value > 0 != maximize);
    }

    private Object quantities(Table table) {
        int most = all ? Integer.MAX_VALUE : MOST_QUANTITIES;
        List<Map<String, String>> rows = table.rows().stream()
                .limit(most)
                .map(table::textOf)
                .map(row -> Map.of("name", row.get(0), "value", row.get(1), "unit", row.get(2), "remark", row.get(3)))
                .toList();
        return Map.of("quantities", Map.of("title", table.title(), "rows", rows, "more", more(table, most)));
    }

    private static Chart curve(Table table) {
        List<String> axes = table.headings();
        return new Chart(axes.get(1), axes.get(0), numbers(table, 0), false).line("", numbers(table, 1));
    }

    private static double[] numbers(Table table, int column) {
        return table.rows().stream().mapToDouble(row -> number(row.get(column))).toArray();
    }

    private static double number(Object cell) {
        return cell instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
