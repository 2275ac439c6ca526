package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of an xlsx workbook. A formula counts as the value that was saved with it. */
final class WorkbookReader {
    private static final long MOST_UNPACKED = 200L << 20;
    /** What is left of a number format without its quoted text, colours and escaped characters. */
    private static final Pattern LITERAL_IN_FORMAT = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General");

    private final Source source;
    private final Numerals numerals = new Numerals(false);
    private long cellCount;

    private WorkbookReader(Source source) {
        this.source = source;
    }

    static List<Table> read(Source source) {
        Place place = Place.named(source.toString());
        try {
            requireModestSize(source, place);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(source.file().toFile(), new ReadingOptions(true, true))) {
                WorkbookReader reader = new WorkbookReader(source);
                List<Table> tables = new ArrayList<>();
                for (Sheet sheet : workbook.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    tables.add(reader.table(sheet));
                }
                return tables;
            }
        } catch (InputException refused) {
            throw refused;
        } catch (IOException | RuntimeException damaged) {
            // The library reports a damaged archive or damaged XML with exceptions of many kinds.
            InputException fault = place.fault("this is not an xlsx workbook, or it is damaged");
            fault.initCause(damaged);
            throw fault;
        }
    }

    /** Counts the bytes as they unpack, since the sizes that an archive declares can be false. */
    private static void requireModestSize(Source source, Place place) throws IOException {
        long left = MOST_UNPACKED;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile archive = ZipFile.builder().setPath(source.file()).get()) {
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                if (entry.getMethod() != ZipArchiveEntry.STORED && entry.getMethod() != ZipArchiveEntry.DEFLATED) {
                    throw new IOException("a workbook is only ever stored or deflated");
                }
                try (InputStream bytes = archive.getInputStream(entry)) {
                    for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                        left -= count;
                        if (left < 0) {
                            throw place.fault("a workbook may unpack to at most 200 MB");
                        }
                    }
                }
            }
        }
    }

    private Table table(Sheet sheet) throws IOException {
        String where = source + ", sheet '" + sheet.getName() + "'";
        List<Row> rows = new ArrayList<>();
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            stream.forEach(row -> {
                cellCount += row.getCellCount();
                if (cellCount > Table.MOST_CELLS) {
                    throw Place.named(where).fault("a workbook may have at most 5,000,000 cells");
                }
                List<Cell> cells = row.stream()
                        .filter(Objects::nonNull)
                        .flatMap(cell -> cell(cell, where).stream())
                        .toList();
                if (!cells.isEmpty()) {
                    rows.add(new Row(cells));
                }
            });
        }
        return new Table(sheet.getName(), Place.named(where), rows);
    }

    /** The built-in formats whose codes depend on the locale and are not saved: ECMA-376, 18.8.30. */
    private static boolean isRegionalDate(@Nullable Integer id) {
        return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81));
    }

    /** Some writers save an empty value for a formula that they never ran, so only one that names "" counts as blank. */
    private static boolean isBlankResult(org.dhatim.fastexcel.reader.Cell cell) {
        return "".equals(cell.getRawValue()) && cell.getFormula().contains("\"\"");
    }

    private Optional<Cell> cell(org.dhatim.fastexcel.reader.Cell cell, String where) {
        Place place = Place.named(where + ", cell " + cell.getAddress());
        Object value = cell.getValue();
        String text = value == null ? "" : Cell.tidy(value.toString());
        Numerals.Reading stored = null;
        if (value instanceof BigDecimal number) {
            String format = LITERAL_IN_FORMAT
                    .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                    .replaceAll("");
            if (format.matches("(?i).*[dyhms].*") || isRegionalDate(cell.getDataFormatId())) {
                // A spreadsheet turns 1.5 or 1/2 into a date unasked, and keeps 1:30 as a fraction of a day.
                text = "a date or time (" + text + ")";
            } else if (Double.isFinite(number.doubleValue())) {
                stored = format.contains("%")
                        ? new Numerals.Reading(number.doubleValue() * 100, "%")
                        : new Numerals.Reading(number.doubleValue(), "");
            }
        } else if (value == null && cell.getFormula() != null && !isBlankResult(cell)) {
            text = "=" + cell.getFormula() + " (saved without its value)";
        } else {
            numerals.learn(text);
        }
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(new Cell(cell.getColumnIndex(), text, place, numerals, stored));
    }
}
