package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The rows of a CSV file, or of one sheet of a workbook. Empty rows are left out. */
public record Table(String name, Place place, List<Row> rows) {
    static final long MOST_BYTES = 100L << 20;
    static final int MOST_CELLS = 5_000_000;
    /** How far down a header is looked for, below titles and notes. */
    private static final int HEADER_WITHIN = 50;

    public Table {
        rows = List.copyOf(rows);
    }

    /**
     * The visible sheets of a workbook, or the one table of a text file. The content tells which it is. {@link TableFile}
     * also says what was passed over.
     *
     * @throws InputException if the file is damaged or too large
     */
    public static List<Table> read(Source source) throws IOException {
        return TableFile.read(source).tables();
    }

    /** The tables that stand one below another, each under its own header. */
    public List<Columns> sections(Predicate<Row> isHeader) {
        int[] headers = IntStream.rangeClosed(0, rows.size())
                .filter(r -> r == rows.size() || isHeader.test(rows.get(r)))
                .toArray();
        List<Columns> sections = new ArrayList<>();
        for (int h = 0, start = 0; h < headers.length - 1; h++) {
            int end = headers[h + 1];
            // A lone word just above the next header is that table's title.
            while (headers[h + 1] < rows.size()
                    && end > headers[h] + 1
                    && rows.get(end - 1).cells().size() == 1
                    && !rows.get(end - 1).cells().get(0).isNumber()) {
                end--;
            }
            sections.add(Columns.of(
                    rows.subList(start, headers[h]),
                    Extent.of(rows.get(headers[h]), rows.subList(headers[h] + 1, end), isHeader)));
            start = end;
        }
        return List.copyOf(sections);
    }

    /** The table under the first row that looks like the header, if one near the top does. */
    public Optional<Columns> under(Predicate<Row> isHeader) {
        return IntStream.range(0, Math.min(rows.size(), HEADER_WITHIN))
                .filter(r -> isHeader.test(rows.get(r)))
                .mapToObj(r -> Columns.of(
                        rows.subList(0, r), Extent.of(rows.get(r), rows.subList(r + 1, rows.size()), isHeader)))
                .findFirst();
    }
}
