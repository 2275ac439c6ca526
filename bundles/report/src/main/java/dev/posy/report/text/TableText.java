package dev.posy.report.text;

import dev.posy.api.text.Figures;
import dev.posy.api.text.TextTable;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Prints a table within the width of a terminal, and cuts a long one short unless {@code all} is wanted. */
record TableText(boolean all, Consumer<String> lines) {
    private static final int MOST_ROWS = 24;
    private static final int MOST_RANKED = 8;
    private static final int WIDEST = 110;
    private static final int NARROWEST_COLUMN = 9;

    void print(Table table) {
        switch (table.layout()) {
            case GRID -> printGrid(table);
            case RANKING -> print(table, MOST_RANKED);
            case WHOLE -> print(table, table.rows().size());
            default -> print(table, MOST_ROWS);
        }
    }

    private void print(Table table, int most) {
        String alignment = table.columns().stream()
                .map(column -> column.holdsFigures() ? "r" : "l")
                .collect(Collectors.joining());
        new TextTable(table.title(), alignment, most)
                .headed(table.headings().toArray(String[]::new))
                .print(lines, all, table.rows(), table::textOf);
    }

    private void printGrid(Table whole) {
        Table table = all ? whole : whole.ends(MOST_ROWS);
        List<Column> columns = table.columns();
        int keys = table.rows().stream()
                .mapToInt(row -> row.get(0).toString().length())
                .max()
                .orElse(0);
        int from = 1;
        for (int to = 1, width = keys; to < columns.size(); to++) {
            int needed =
                    2 + Math.max(NARROWEST_COLUMN, columns.get(to).heading().length());
            if (width + needed > WIDEST && to > from) {
                print(table.part(from, to), MOST_ROWS);
                from = to;
                width = keys;
            }
            width += needed;
        }
        print(table.part(from, columns.size()), MOST_ROWS);
        if (table.rows().size() < whole.rows().size()) {
            lines.accept("  " + Figures.count(whole.rows().size(), "row") + "; --all lists them");
        }
    }
}
