package dev.posy.api.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A titled table in aligned columns. A long one is cut short unless everything was asked for. */
public final class TextTable {
    private static final int MOST_ROWS = 24;

    private final String title;
    private final String alignment;
    private final int most;
    private final List<String> headings;

    /** {@code alignment} has an l or an r for each column. */
    public TextTable(String title, String alignment) {
        this(title, alignment, MOST_ROWS);
    }

    public TextTable(String title, String alignment, int most) {
        this(title, alignment, most, List.of());
    }

    private TextTable(String title, String alignment, int most, List<String> headings) {
        this.headings = headings;
        this.title = title;
        this.alignment = alignment;
        this.most = most;
    }

    /** The same table, with a first row that names its columns. */
    public TextTable headed(String... names) {
        return new TextTable(title, alignment, most, List.of(names));
    }

    /** Hands over one line at a time, and none if there are no items. */
    public <T> void print(Consumer<String> lines, boolean all, List<T> items, Function<T, List<String>> cells) {
        if (items.isEmpty()) {
            return;
        }
        int shown = all || items.size() <= most + 1 ? items.size() : most;
        List<List<String>> rows = Stream.concat(
                        Stream.of(headings).filter(names -> !names.isEmpty()),
                        items.stream().limit(shown).map(cells))
                .map(row -> row.stream().map(Wording::harmless).toList())
                .toList();
        int[] widths = new int[alignment.length()];
        rows.forEach(row -> Arrays.setAll(
                widths, column -> Math.max(widths[column], row.get(column).length())));
        if (!title.isEmpty()) {
            lines.accept("");
            lines.accept(title);
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(widths[column] == 0 ? "" : "  ");
                line.append(alignment.charAt(column) == 'l' ? row.get(column) + padding : padding + row.get(column));
            }
            lines.accept(line.toString());
        }
        if (shown < items.size()) {
            lines.accept(String.format(Locale.ROOT, "  and %,d more; --all lists them", items.size() - shown));
        }
    }
}
