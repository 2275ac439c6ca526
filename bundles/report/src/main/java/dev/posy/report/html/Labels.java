package dev.posy.report.html;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Text for where there is little room. */
final class Labels {
    /** Text that is shown whole, with its lines. */
    record Listing(String text) {}

    private Labels() {}

    static String cut(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
    }

    /** The first rows of a table, and how many are left out. Empty, and so not shown, if there are none. */
    static <T> Object table(List<T> items, int most, Function<T, Map<String, Object>> row) {
        if (items.isEmpty()) {
            return false;
        }
        int left = items.size() - most;
        return Map.of(
                "rows",
                items.stream().limit(most).map(row).toList(),
                "more",
                left > 0 ? String.format(Locale.ROOT, "and %,d more", left) : "");
    }
}
