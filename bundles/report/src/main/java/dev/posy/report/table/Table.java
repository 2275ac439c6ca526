package dev.posy.report.table;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** A titled table. A cell is a number, which is NaN for none, or else text. A row may end early. */
public record Table(String title, List<String> headings, List<List<Object>> rows) {
    static <T> Table of(String title, List<String> headings, Collection<T> items, Function<T, List<Object>> row) {
        return new Table(title, headings, items.stream().map(row).toList());
    }

    /** A column's heading, in the form that Posy reads. */
    public static String heading(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }
}
