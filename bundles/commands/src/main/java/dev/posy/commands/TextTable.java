package dev.posy.commands;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A titled table in aligned columns. A long one is cut short unless everything was asked for. */
final class TextTable {
    private static final int MOST_ROWS = 24;

    private final String title;
    private final String alignment;
    private final int most;

    /** {@code alignment} has an l or an r for each column. */
    TextTable(String title, String alignment) {
        this(title, alignment, MOST_ROWS);
    }

    TextTable(String title, String alignment, int most) {
        this.title = title;
        this.alignment = alignment;
        this.most = most;
    }

    /** Prints nothing if there are no items. */
    <T> void print(Console console, boolean all, List<T> items, Function<T, List<String>> cells) {
        if (items.isEmpty()) {
            return;
        }
        int shown = all || items.size() <= most + 1 ? items.size() : most;
        List<List<String>> rows = items.stream()
                .limit(shown)
                .map(item -> cells.apply(item).stream().map(Console::harmless).toList())
                .toList();
        int[] widths = new int[alignment.length()];
        rows.forEach(row -> Arrays.setAll(
                widths, column -> Math.max(widths[column], row.get(column).length())));
        if (!title.isEmpty()) {
            console.line("");
            console.line(title);
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(widths[column] == 0 ? "" : "  ");
                line.append(alignment.charAt(column) == 'l' ? row.get(column) + padding : padding + row.get(column));
            }
            console.line(line.toString());
        }
        if (shown < items.size()) {
            console.line(String.format(Locale.ROOT, "  and %,d more; --all lists them", items.size() - shown));
        }
    }
}
