package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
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
     * The visible sheets of a workbook, or the one table of a text file. The content tells which it is.
     *
     * @throws InputException if the file is damaged or too large
     */
    public static List<Table> read(Source source) throws IOException {
        Place place = Place.named(source.toString());
        if (!Files.isRegularFile(source.file())) {
            throw Files.exists(source.file())
                    ? new IOException("this is not a regular file")
                    : new NoSuchFileException(source.toString());
        } else if (Files.size(source.file()) > MOST_BYTES) {
            throw place.fault("a table may have at most 100 MB");
        }
        String signature;
        try (InputStream bytes = Files.newInputStream(source.file())) {
            signature = HexFormat.of().formatHex(bytes.readNBytes(4));
        }
        return switch (signature) {
            case "504b0304" -> WorkbookReader.read(source);
            case "d0cf11e0" ->
                throw place.fault("this is an old .xls workbook, or one with a password; save it as plain .xlsx");
            default -> List.of(new CsvReader(source).read());
        };
    }

    /** The tables that stand one below another, each under its own header. */
    public List<Columns> sections(Predicate<Row> isHeader) {
        int[] headers = IntStream.rangeClosed(0, rows.size())
                .filter(r -> r == rows.size() || isHeader.test(rows.get(r)))
                .toArray();
        return IntStream.range(0, headers.length - 1)
                .mapToObj(h -> {
                    int end = headers[h + 1];
                    // A lone word just above the next header is that table's title.
                    while (end < rows.size()
                            && end > headers[h] + 1
                            && rows.get(end - 1).cells().size() == 1
                            && !rows.get(end - 1).cells().get(0).isNumber()) {
                        end--;
                    }
                    return new Columns(rows.get(headers[h]), rows.subList(headers[h] + 1, end));
                })
                .toList();
    }

    /** The table under the first row that looks like the header, if one near the top does. */
    public Optional<Columns> under(Predicate<Row> isHeader) {
        return IntStream.range(0, Math.min(rows.size(), HEADER_WITHIN))
                .filter(r -> isHeader.test(rows.get(r)))
                .mapToObj(r -> new Columns(rows.get(r), rows.subList(r + 1, rows.size())))
                .findFirst();
    }
}
