package dev.posy.modelling.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the notes below the data that have numbers, such as "Design margin, 15". They look like rows, so those that nothing
 * gives away for sure are kept, with a warning.
 */
final class Postscript {
    private static final Pattern TITLE = Pattern.compile(
            "(?iu)(?:(?:general|design) )?(?:notes?|remarks?|comments?|assumptions?|legend|(?:key|basis)(?= ?:)|revisions?(?: history)?|(?:an|be)merkung(?:en)?|hinweise?|annahmen|remarques?|notas?) ?:?");
    private static final Predicate<String> OF_A_NOTE = words(
            "design margin|safety (?:factor|margin)|factor of safety|issued?|revis(?:ion|ed)|rev|version|dated?|page|prepared|checked|approved|surveyed|updated|printed|drawn|author|client|(?:project|job|document) (?:no|number)");
    private static final Predicate<String> OF_A_SETTING = words(
            "margin|factor|rate|efficiency|spare|reserve|allowance|contingency|tolerance|ambient|temperature|density|hours|year|life|assumed|project");

    private static final Predicate<String> DISCARDS = words(
            "superseded|obsolete|deleted|removed|cancell?ed|withdrawn|void|old|previous|ignored?|(?:do )?not (?:to be )?used?|not in use");

    /** Notes are short, and a few rows show what the data is like. */
    private static final int MOST_ROWS = 200;

    private enum Verdict {
        DATA,
        DOUBTFUL,
        NOTES
    }

    private final List<Heading> names;
    private final List<Heading> needed;
    private final List<Row> doubtful = new ArrayList<>();

    Postscript(List<Heading> names, List<Heading> needed) {
        this.names = names;
        this.needed = needed;
    }

    private static Predicate<String> words(String words) {
        return Pattern.compile("(?iu)(?<!\\p{L})(?:" + words + ")(?!\\p{L})").asPredicate();
    }

    /** Judges the blocks of rows from the last one up, until one is data. */
    List<Row> without(List<Row> rows) {
        List<Row> kept = new ArrayList<>(rows);
        List<Row> notes = new ArrayList<>();
        int end = rows.size();
        for (int start = end - 1; start > Math.max(0, rows.size() - MOST_ROWS); start--) {
            boolean titled = isTitle(rows.get(start)) || discards(rows.get(start));
            if (!titled && (rows.get(start).emptyRowsAbove() == 0 || isTitle(rows.get(start - 1)))) {
                continue;
            }
            List<Row> block = rows.subList(start, end);
            Verdict verdict = judge(block, rows.subList(Math.max(0, start - MOST_ROWS), start));
            if (verdict == Verdict.DATA) {
                break;
            } else if (verdict == Verdict.NOTES) {
                notes.addAll(0, block);
                kept.subList(start, end).clear();
            } else {
                doubtful.addAll(
                        0, block.stream().filter(row -> row.cells().size() > 1).toList());
            }
            end = start;
        }
        notes.forEach(row -> row.notes().passOver(row, "a note below the data"));
        doubtAdjoining(rows.subList(0, end));
        return kept;
    }

    /** Warns of the rows that may be notes, unless they have turned out to be totals or remarks. */
    void warnOfThoseAmong(List<Row> data) {
        List<Row> last = data.subList(Math.max(0, data.size() - MOST_ROWS), data.size());
        doubtful.stream()
                .filter(last::contains)
                .forEach(
                        row -> row.notes()
                                .doubt(
                                        "rows",
                                        "row",
                                        row.label(),
                                        "read as data, but may be notes or old rows below it; head notes with a row 'Notes', and leave no empty row in the data"));
    }

    private Verdict judge(List<Row> block, List<Row> above) {
        List<Row> data = above.stream().filter(Row::hasNumber).toList();
        List<Row> rows = block.stream().filter(row -> row.cells().size() > 1).toList();
        if (data.isEmpty()) {
            return Verdict.DATA;
        } else if (rows.isEmpty() || discards(block.get(0))) {
            return Verdict.DOUBTFUL;
        }
        int gap = block.get(0).emptyRowsAbove();
        // Where empty rows part the data into groups, one more says nothing.
        boolean grouped = above.stream()
                        .skip(1)
                        .filter(row -> row.emptyRowsAbove() >= gap)
                        .count()
                > 1;
        boolean far = gap > 1 && !grouped;
        Set<Integer> shapes = data.stream().map(Postscript::shape).collect(Collectors.toSet());
        boolean unlike = !grouped && rows.stream().anyMatch(row -> !shapes.contains(shape(row)));
        boolean titled = isTitle(block.get(0));
        boolean called = calls(OF_A_NOTE, rows, data) == rows.size();
        if (!rows.stream().allMatch(Postscript::isLabelAndValue)) {
            return titled || called || (far && unlike) ? Verdict.DOUBTFUL : Verdict.DATA;
        }
        boolean worded = calls(OF_A_NOTE.or(OF_A_SETTING), rows, data) > 0;
        // One row that lacks a cell is more likely a slip than a note.
        boolean unfit = (rows.size() > 1 || far)
                && rows.stream().noneMatch(this::fits)
                && data.stream().anyMatch(this::fits);
        // Where a name alone makes a row, as it does a scenario, any name will do.
        if (titled || (called && !needed.isEmpty()) || (unfit && (worded || unlike))) {
            return Verdict.NOTES;
        }
        return worded || unlike || far ? Verdict.DOUBTFUL : Verdict.DATA;
    }

    /** With no empty row above them, only their words speak against the last rows. */
    private void doubtAdjoining(List<Row> rows) {
        int start = rows.size();
        while (start > Math.max(0, rows.size() - MOST_ROWS)
                && isLabelAndValue(rows.get(start - 1))
                && OF_A_NOTE.test(nameOf(rows.get(start - 1)))) {
            start--;
        }
        List<Row> last = rows.subList(start, rows.size());
        if (start > 1 && calls(OF_A_NOTE, last, rows.subList(0, Math.min(start, MOST_ROWS))) > 0) {
            doubtful.addAll(0, last);
        }
    }

    /** How many rows have such words in their names, if no row of data has. */
    private static long calls(Predicate<String> words, List<Row> rows, List<Row> data) {
        return data.stream().map(Postscript::nameOf).anyMatch(words)
                ? 0
                : rows.stream().map(Postscript::nameOf).filter(words).count();
    }

    /** Whether a row could be read as data: nothing is missing, and its label does not stand in place of a number. */
    private boolean fits(Row row) {
        Cell first = row.cells().get(0);
        return row.fills(needed)
                && (first.isNumber()
                        || needed.stream()
                                .noneMatch(column ->
                                        !names.contains(column) && column.cell().column() == first.column()));
    }

    private static boolean isTitle(Row row) {
        return row.cells().size() == 1 && TITLE.matcher(nameOf(row)).matches();
    }

    /** Whether a row is a title that says that the rows below it no longer count. */
    private static boolean discards(Row row) {
        return row.cells().size() == 1 && DISCARDS.test(nameOf(row));
    }

    /** Words, perhaps a number, and perhaps more words. */
    private static boolean isLabelAndValue(Row row) {
        return row.cells().stream().skip(2).noneMatch(Cell::isNumber)
                && (!row.cells().get(0).isNumber()
                        || row.cells().stream().skip(1).noneMatch(Cell::isNumber));
    }

    private static String nameOf(Row row) {
        return row.cells().get(0).text();
    }

    /** The same for names that are written alike, such as P1 and P12. */
    private static int shape(Row row) {
        String name = nameOf(row);
        return (name.chars().anyMatch(Character::isDigit) ? 1 : 0)
                + (Character.isUpperCase(name.charAt(0)) ? 2 : 0)
                + (name.contains(" ") ? 4 : 0)
                + (name.endsWith(":") ? 8 : 0);
    }
}
