package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.text.Wording;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Place;
import dev.posy.modelling.numerals.Numerals;
import dev.posy.modelling.workbook.Archive;
import dev.posy.modelling.workbook.Grid;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file or a workbook, while an adapter reads it. It keeps note of what is passed over, so ask for its
 * {@link #warnings} last, and hand them to {@link ModelBuilder#warn}.
 */
public final class TableFile {
    private record Sheet(Table table, Notes notes, boolean hidden) {}

    private final Source source;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Warning> encoding = new ArrayList<>();
    private @Nullable Sheet chosen;

    private TableFile(Source source) {
        this.source = source;
    }

    /**
     * Reads a file, whose content tells which kind it is.
     *
     * @throws InputException if it is damaged or too large
     */
    public static TableFile read(Source source) throws IOException {
        Place place = Place.named(source.toString());
        if (!source.hasText() && !Files.isRegularFile(source.file())) {
            throw Files.exists(source.file())
                    ? new IOException("this is not a regular file")
                    : new NoSuchFileException(source.toString());
        } else if (source.size() > Table.MOST_BYTES) {
            throw place.fault("a table may have at most 100 MB");
        }
        String signature;
        try (InputStream bytes =
                source.hasText() ? InputStream.nullInputStream() : Files.newInputStream(source.file())) {
            signature = HexFormat.of().formatHex(bytes.readNBytes(4));
        }
        TableFile file = new TableFile(source);
        switch (signature) {
            case "504b0304" -> file.readWorkbook();
            case "d0cf11e0" ->
                throw place.fault("this is an old .xls workbook, or one with a password; save it as plain .xlsx");
            default -> file.readText();
        }
        return file;
    }

    private void readWorkbook() {
        Numerals numerals = new Numerals(false);
        for (Grid grid : Archive.read(source, Table.MOST_CELLS)) {
            Notes notes =
                    new Notes(source + ", sheet '" + grid.name + "'", grid.hidden ? new Numerals(false) : numerals);
            sheets.add(new Sheet(new Sheets(grid, notes).table(), notes, grid.hidden));
        }
    }

    private void readText() throws IOException {
        CsvReader reader = new CsvReader(source);
        sheets.add(new Sheet(reader.read(), reader.notes, false));
        source.encodingWarning().ifPresent(encoding::add);
    }

    /** The visible sheets, or the one that was chosen. A text file has one. */
    public List<Table> tables() {
        return sheets.stream()
                .filter(sheet -> chosen == null ? !sheet.hidden : sheet.notes.equals(chosen.notes))
                .map(Sheet::table)
                .toList();
    }

    /**
     * Leaves only the sheet of this name.
     *
     * @throws InputException if there is none, blaming the place
     */
    public void choose(String sheetName, Place place) {
        chosen = sheets.stream()
                .filter(sheet -> sheet.table.name().strip().equalsIgnoreCase(sheetName))
                .findFirst()
                .orElseThrow(() -> place.fault(source.name() + " has no sheet '" + sheetName + "'; it has "
                        + Wording.list(sheets.stream()
                                .map(sheet -> "'" + sheet.table.name() + "'")
                                .toList())));
    }

    /**
     * The table under a header near the top of a sheet. Of several, it is the one with the most wanted headings.
     *
     * @param remedy how the user can choose between two that fit
     * @throws InputException if two fit equally well and differ
     */
    public Optional<Columns> find(Predicate<Row> isHeader, Predicate<Heading> wanted, String remedy) {
        IdentityHashMap<Table, Columns> found = new IdentityHashMap<>();
        tables().forEach(table -> table.under(isHeader).ifPresent(columns -> found.put(table, columns)));
        ToLongFunction<Table> fit = table -> found.containsKey(table)
                ? found.get(table).headings().stream().filter(wanted).count()
                : -1;
        long best = tables().stream().mapToLong(fit).max().orElse(-1);
        List<Table> fitting = tables().stream()
                .filter(table -> best >= 0 && fit.applyAsLong(table) == best)
                .toList();
        if (fitting.size() > 1
                && fitting.stream().map(TableFile::texts).distinct().count() > 1) {
            throw Place.named(source.toString())
                    .fault("the sheets "
                            + Wording.list(fitting.stream()
                                    .map(table -> "'" + table.name() + "'")
                                    .toList()) + " could each be the table; " + remedy);
        }
        return fitting.stream().findFirst().map(found::get);
    }

    private static List<List<String>> texts(Table table) {
        return table.rows().stream()
                .map(row -> row.cells().stream()
                        .map(cell -> cell.column() + ":" + cell.text())
                        .toList())
                .toList();
    }

    /** Says that these sheets are no business of this reader's, so that the answer does not call them passed over. */
    public void leaveToOthers(Predicate<Table> others) {
        sheets.forEach(sheet -> sheet.notes.readElsewhere |= others.test(sheet.table));
    }

    /** The same for the sheets that another reader of the same file has read. */
    public void leaveTo(TableFile other) {
        if (isFrom(other.source)) {
            leaveToOthers(table -> other.sheets.stream()
                    .anyMatch(sheet -> sheet.notes.used && sheet.table.name().equals(table.name())));
        }
    }

    public boolean isFrom(Source other) {
        return source.file()
                .toAbsolutePath()
                .normalize()
                .equals(other.file().toAbsolutePath().normalize());
    }

    /** What could have meant something else, and the rows, columns and sheets that were passed over. */
    public List<Warning> warnings() {
        Notes whole = new Notes(source.toString(), new Numerals(false));
        sheets.stream()
                .filter(sheet -> !sheet.notes.used
                        && !sheet.notes.readElsewhere
                        && !sheet.table.rows().isEmpty())
                .forEach(sheet -> whole.passOver(
                        "sheet", "'" + sheet.table.name() + "'", sheet.hidden ? "hidden" : "not this table"));
        return Stream.concat(
                        encoding.stream(),
                        Stream.concat(sheets.stream().map(Sheet::notes), Stream.of(whole))
                                .flatMap(Notes::warnings))
                .toList();
    }
}
