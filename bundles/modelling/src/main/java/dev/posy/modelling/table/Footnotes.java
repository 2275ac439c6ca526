package dev.posy.modelling.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the rows that are remarks. A name whose numbers are merely missing is none, and is left to be refused. */
final class Footnotes {
    private static final Pattern MARKED = Pattern.compile(
            "(?iu)[*†‡¹²³#]|\\(?\\w\\) |[^:]{1,40}:( |$)|(notes?|n\\.?b|sources?|remarks?|comments?|prepared|checked|approved|printed|page|date|rev|revision|version)\\b");
    private static final int WORDS_OF_PROSE = 4;

    private final List<Heading> needed;

    Footnotes(List<Heading> needed) {
        this.needed = needed;
    }

    List<Row> without(List<Row> rows) {
        List<Row> kept = new ArrayList<>(rows.size());
        boolean apart = false;
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            apart |= r > 0 && row.emptyRowsAbove() > 0;
            if (isRemark(row, apart)) {
                row.notes().passOver(row, "a remark");
            } else if (apart
                    && !kept.isEmpty()
                    && r + 1 < rows.size()
                    && mayBeAHeader(row, kept.get(kept.size() - 1))) {
                throw row.place()
                        .fault(
                                "the row " + row.label()
                                        + " has a word in place of a number; if it heads another table, put a unit in its headings, or give that table a sheet or a file of its own");
            } else {
                kept.add(row);
                apart = false;
            }
        }
        return kept;
    }

    /** {@code apart} says that an empty row parts this one from the data above. */
    private boolean isRemark(Row row, boolean apart) {
        if (needed.isEmpty()
                ? row.hasNumber()
                : row.fills(needed) && row.cells().size() > 1 && hasNumber(row)) {
            return false;
        }
        Cell first = row.cells().get(0);
        boolean alone = row.cells().size() == 1 && !first.isNumber();
        boolean prose = first.text().split(" ", -1).length >= WORDS_OF_PROSE - (apart ? 1 : 0);
        if (first.text().startsWith("=")
                || (first.text().startsWith("#") && !first.text().startsWith("# "))) {
            return false;
        } else if (isMarked(row) && (alone || apart || first.text().endsWith(":"))) {
            return true;
        }
        return alone && (first.lastColumn() > first.column() || (needed.isEmpty() ? apart && prose : apart || prose));
    }

    /** Whether a row starts as remarks do. */
    static boolean isMarked(Row row) {
        return MARKED.matcher(row.cells().get(0).text()).lookingAt();
    }

    private boolean mayBeAHeader(Row row, Row above) {
        return !row.hasNumber()
                && Extent.inPlaceOfNumbers(row, above).stream()
                        .anyMatch(word ->
                                needed.stream().anyMatch(column -> column.cell().column() == word.column()));
    }

    private boolean hasNumber(Row row) {
        for (Heading column : needed) {
            if (row.peek(column).filter(Cell::isNumber).isPresent()) {
                return true;
            }
        }
        return false;
    }
}
