package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import dev.posy.modelling.numerals.Label;
import dev.posy.modelling.workbook.Grid;
import dev.posy.modelling.workbook.Style;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A header, and the rows under it. */
public final class Columns {
    private static final Pattern BRACKETED = Pattern.compile("\\[(.*)]|\\((.*)\\)");

    private final Notes notes;
    private final List<Row> titles;
    private final Extent extent;
    private final List<Heading> headings;
    private final List<Row> below;
    private final Set<String> missed = ConcurrentHashMap.newKeySet();
    private final Set<Heading> asked = ConcurrentHashMap.newKeySet();

    private Columns(List<Row> titles, Extent extent, List<Heading> headings, List<Row> below) {
        this.titles = titles;
        this.extent = extent;
        this.headings = headings;
        this.below = below;
        notes = headings.get(0).cell().notes;
    }

    /** The units may stand in a row of their own, under the names. */
    static Columns of(List<Row> titles, Extent extent) {
        List<Row> below = extent.rows();
        List<Heading> headings =
                extent.header().cells().stream().map(Heading::of).toList();
        if (below.size() < 2 || !isUnits(below.get(0), headings)) {
            return new Columns(titles, extent, headings, below);
        }
        Row units = below.get(0);
        return new Columns(
                titles,
                extent,
                headings.stream()
                        .map(heading -> units.peek(heading)
                                .filter(Columns::isUnit)
                                .map(cell -> new Heading(heading.name(), unbracketed(cell), heading.cell()))
                                .orElse(heading))
                        .toList(),
                below.subList(1, below.size()));
    }

    private static boolean isUnits(Row row, List<Heading> headings) {
        List<Cell> cells = row.cells().stream().filter(cell -> !isFiller(cell)).toList();
        // A first cell such as "a" or "N" is more likely a row's name than a unit.
        return !cells.isEmpty()
                && cells.stream().allMatch(Columns::isUnit)
                && (cells.get(0).column() > headings.get(0).cell().column()
                        || BRACKETED.matcher(cells.get(0).text()).matches()
                        || (cells.size() > 1 && cells.size() == headings.size()))
                && headings.stream()
                        .allMatch(heading -> heading.unitText().isEmpty()
                                || row.peek(heading).filter(Columns::isUnit).isEmpty());
    }

    private static boolean isFiller(Cell cell) {
        return cell.repeatsAbove() || List.of("unit", "units", " ").contains(cell.key());
    }

    private static boolean isUnit(Cell cell) {
        if (cell.isNumber() || isFiller(cell)) {
            return false;
        }
        try {
            Unit.of(cell.text());
            return true;
        } catch (InputException unknown) {
            return BRACKETED.matcher(cell.text()).matches();
        }
    }

    private static String unbracketed(Cell cell) {
        return BRACKETED.matcher(cell.text()).matches()
                ? cell.text().substring(1, cell.text().length() - 1).strip()
                : cell.text();
    }

    public List<Heading> headings() {
        return headings;
    }

    /**
     * The rows, with any totals and footnotes among them.
     *
     * @throws InputException if a number stands under no heading, as when a decimal comma has split a cell in two
     */
    public List<Row> rows() {
        return headed(body());
    }

    /**
     * The rows that hold data. Totals, averages, footnotes and notes below the data are passed over, and the {@link TableFile} says so.
     *
     * @param names the columns that name a row
     * @param needed the columns that every row of data fills; empty if a name alone makes a row
     * @throws InputException as {@link #rows} does, or if a row is called a total and is none
     */
    public List<Row> records(List<Heading> names, List<Heading> needed) {
        Postscript postscript = new Postscript(names, needed);
        List<Row> rows = extent.declared() ? body() : postscript.without(body());
        List<Row> data = new Totals(headings, names, needed).without(new Footnotes(needed).without(rows));
        postscript.warnOfThoseAmong(data);
        return headed(data);
    }

    /** The same table, with a heading for the column of names if the corner above that is empty, as in many a matrix. */
    public Columns withCorner() {
        Cell first = headings.get(0).cell();
        if (below.isEmpty() || below.get(0).cells().get(0).column() >= first.column()) {
            return this;
        }
        Heading corner =
                new Heading("", "", first.blankAt(below.get(0).cells().get(0).column()));
        return new Columns(
                titles,
                extent,
                Stream.concat(Stream.of(corner), headings.stream()).toList(),
                below);
    }

    /** The same table, with only some of its rows. */
    public Columns where(Predicate<Row> kept) {
        return new Columns(titles, extent, headings, below.stream().filter(kept).toList());
    }

    /** A header that is repeated, as after a page break, is no row. */
    private List<Row> body() {
        notes.used = true;
        titles.forEach(title -> notes.passOver(title, "above the header"));
        for (Heading heading : headings) {
            notes.columnsWithUnits.set(
                    heading.cell().checked().column(), !heading.unitText().isEmpty());
        }
        extent.tell().run();
        List<Row> body = new ArrayList<>(below.size());
        for (Row row : below) {
            if (row.repeats(extent.header())) {
                notes.passOver(row, "the header again; the rows below are read as more of the same table");
            } else {
                body.add(row);
            }
        }
        return body;
    }

    private List<Row> headed(List<Row> rows) {
        BitSet headed = new BitSet();
        headings.forEach(heading -> headed.set(heading.cell().column()));
        for (Row row : rows) {
            for (Cell cell : row.cells()) {
                if (headed.get(cell.column())) {
                    continue;
                } else if (cell.column() > headed.nextSetBit(0) && cell.isNumber()) {
                    throw cell.place()
                            .fault("'" + cell.text()
                                    + "' is under no heading; "
                                    + (cell.place().line() > 0
                                            ? "if a comma in a number has split a cell, put the number in quotes"
                                            : "the names of all columns must stand in one row"));
                }
                notes.passOver("column", Grid.letters(cell.column()), "no heading");
            }
            if (notes.hiddenRows.get(row.index())) {
                notes.doubt("hidden", "row", row.label(), "hidden, and read all the same; delete what is not meant");
            }
        }
        return rows;
    }

    /** The unit that the number formats of a column show in some records, if they all show the same one. The answer then says that it was used. */
    public Optional<Unit> adoptUnitShown(Heading column, Collection<Row> records) {
        Optional<Unit> shown = unitShown(column, records);
        shown.ifPresent(unit -> {
            notes.retract("format", column.cell());
            notes.doubtColumn(
                    "format",
                    column.cell(),
                    "read in " + unit + ", which only its number format shows; put the unit in the header");
        });
        return shown;
    }

    private static Optional<Unit> unitShown(Heading column, Collection<Row> records) {
        List<Style> styles = records.stream()
                .flatMap(row -> row.peek(column).stream())
                .filter(Cell::isNumber)
                .map(Cell::style)
                .map(style -> new Style(style.kind(), style.label(), style.scaled(), false))
                .distinct()
                .toList();
        return styles.stream()
                .filter(style -> styles.size() == 1 && !style.scaled() && style.kind() != Style.Kind.PERCENT)
                .findFirst()
                .flatMap(style -> Label.of(style.label(), false).unit())
                .filter(unit -> !unit.isDimensionless());
    }

    /** Has the answer say that a column was not read, and why. */
    public void passOver(Heading column, String reason) {
        notes.passOver(column, reason);
    }

    /** The same for a row. */
    public void passOver(Row row, String reason) {
        notes.passOver(row, reason);
    }

    /** The same for each column that {@link #find} has not been asked for. One that is like a column it missed is warned of. */
    public void passOverTheRest(String reason) {
        for (Heading heading :
                headings.stream().filter(unasked -> !asked.contains(unasked)).toList()) {
            String key = Heading.key(heading.name());
            missed.stream()
                    .sorted()
                    .filter(wanted -> !Spelling.hint(key, List.of(wanted)).isEmpty()
                            || (key.length() > 3 && wanted.startsWith(key.substring(0, 3))))
                    .findFirst()
                    .ifPresentOrElse(
                            wanted -> notes.doubt(
                                    "column",
                                    "column",
                                    "'" + heading.cell().text() + "'",
                                    "not read; did you mean '" + wanted + "'?"),
                            () -> passOver(heading, reason));
        }
    }

    /** Has the answer warn that a cell could mean something else. */
    public void warn(String code, Cell cell, String doubt) {
        notes.doubt(code, "cell", cell.address(), doubt);
    }

    /**
     * The heading that is one of these keys.
     *
     * @throws InputException if there are two
     */
    public Optional<Heading> find(String... keys) {
        List<Heading> found =
                headings.stream().filter(heading -> heading.isOneOf(keys)).toList();
        if (found.size() > 1) {
            throw found.get(1).cell().place().fault("there are two columns for '" + keys[0] + "'");
        }
        asked.addAll(found);
        missed.addAll(found.isEmpty() ? List.of(keys) : List.of());
        return found.stream().findFirst();
    }

    /**
     * The same, for a column that must be there.
     *
     * @throws InputException if there is none, or two
     */
    public Heading require(String... keys) {
        return find(keys)
                .orElseThrow(() -> headings.get(0)
                        .cell()
                        .place()
                        .fault("the table has no column '" + keys[0] + "'; its columns are "
                                + headings.stream().limit(20).map(Heading::name).collect(Collectors.joining(", "))));
    }
}
