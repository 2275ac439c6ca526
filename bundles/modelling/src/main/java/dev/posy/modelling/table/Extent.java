package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.modelling.Unit;
import dev.posy.modelling.workbook.Grid;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How far a table goes: as far as its workbook declares, or else down to the header of another.
 *
 * @param tell has the answer say what was left out, once this is the table that is read
 */
record Extent(Row header, List<Row> rows, boolean declared, Runnable tell) {
    private static final Pattern NO_HEADING = Pattern.compile(
            "(?iu)\\P{L}*|[=#].*|tb[dca]|n[./]?a\\.?|n\\.?d\\.?|poa|none|null|nan|unknown|missing|yes|no|true|false|x|on request|a date or time.*");

    static Extent of(Row header, List<Row> below, Predicate<Row> isHeader) {
        List<Grid.Range> declared = header.notes().declaredTables.stream()
                .filter(range -> range.top() <= header.index() + 1 && header.index() < range.bottom())
                .filter(range -> header.only(cell -> cell.column() >= range.left() && cell.column() <= range.right())
                        .filter(isHeader)
                        .isPresent())
                .toList();
        return declared.isEmpty() ? downToAnother(header, below) : within(declared, header, below);
    }

    /** A column that was added beside the range is still read, unless it belongs to another table. */
    private static Extent within(List<Grid.Range> declared, Row header, List<Row> below) {
        Notes notes = header.notes();
        int bottom = declared.stream().mapToInt(Grid.Range::bottom).max().orElseThrow();
        List<Grid.Range> beside = notes.declaredTables.stream()
                .filter(other -> other.top() <= bottom && other.bottom() >= header.index())
                .filter(other ->
                        declared.stream().allMatch(own -> other.left() > own.right() || other.right() < own.left()))
                .toList();
        Predicate<Cell> own = cell ->
                beside.stream().noneMatch(other -> cell.column() >= other.left() && cell.column() <= other.right());
        List<Row> rows = below.stream().flatMap(row -> row.only(own).stream()).toList();
        List<Row> inside = rows.stream().takeWhile(row -> row.index() <= bottom).toList();
        return new Extent(header.only(own).orElse(header), inside, true, () -> {
            beside.forEach(other -> notes.passOver("range", other.toString(), "another table"));
            rows.subList(inside.size(), rows.size())
                    .forEach(row -> notes.passOver(row, "below the table that the workbook declares"));
        });
    }

    private static Extent downToAnother(Row header, List<Row> below) {
        Row data = null;
        for (int r = 0; r + 1 < below.size(); r++) {
            Row row = below.get(r);
            Row next = below.get(r + 1);
            if (row.hasNumber()) {
                data = row;
            } else if (data != null
                    && row.cells().size() > 1
                    && next.hasNumber()
                    && !row.repeats(header)
                    && !Footnotes.isMarked(row)) {
                boolean apart =
                        row.emptyRowsAbove() > 0 || below.get(r - 1).cells().size() == 1;
                List<Cell> words = inPlaceOfNumbers(row, data);
                boolean sure = inPlaceOfNumbers(row, next).stream()
                                .anyMatch(cell -> hasUnit(cell) && (apart || words.contains(cell)))
                        || (apart && !words.isEmpty() && sharedNames(row, header) > 0);
                if (sure || (apart && words.stream().map(Cell::key).distinct().count() > 1)) {
                    List<Row> rest = below.subList(r, below.size());
                    return new Extent(header, below.subList(0, r), false, () -> tellOfAnother(header, rest, sure));
                }
            }
        }
        return new Extent(header, below, false, () -> {});
    }

    /** Rows under much the same header may be more of the same table, and so are not merely left out. */
    private static void tellOfAnother(Row header, List<Row> rest, boolean sure) {
        Row other = rest.get(0);
        long shared = sharedNames(other, header);
        boolean sameKind = namesOf(other).contains(namesOf(header).get(0));
        if (sameKind && shared > 1) {
            throw other.place()
                    .fault("this is much like the table's header again, but with other columns or units;"
                            + " make the two alike, or give each table a sheet or a file of its own");
        }
        rest.forEach(row -> other.notes().passOver(row, "another table"));
        if (!sure || (shared > 0 && !sameKind)) {
            other.notes()
                    .doubt(
                            "rows",
                            "row",
                            other.label(),
                            "taken for the header of another table, so no row from there on is read; if those are data, remove this row");
        }
    }

    /** The words of a row that could be headings, in the columns where a row of data has numbers. */
    static List<Cell> inPlaceOfNumbers(Row row, Row data) {
        return row.cells().stream()
                .filter(cell -> !cell.isNumber()
                        && !NO_HEADING.matcher(cell.text()).matches()
                        && data.at(cell.column()).filter(Cell::isNumber).isPresent())
                .toList();
    }

    private static long sharedNames(Row row, Row header) {
        return namesOf(row).stream()
                .filter(Set.copyOf(namesOf(header))::contains)
                .count();
    }

    private static List<String> namesOf(Row header) {
        return header.cells().stream()
                .map(cell -> Heading.key(Heading.of(cell).name()))
                .toList();
    }

    /** A unit in square brackets may be one of the model's own. */
    private static boolean hasUnit(Cell cell) {
        try {
            return !Heading.of(cell).unit().equals(Unit.ONE);
        } catch (InputException unknown) {
            return cell.text().endsWith("]");
        }
    }
}
