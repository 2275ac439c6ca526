package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import dev.posy.modelling.numerals.Numerals;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a table from text, and works out what separates its cells. */
final class CsvReader {
    private static final int SAMPLE_LINES = 200;
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern SEPARATOR = Pattern.compile("[,;\t|]");

    private final Source source;
    private final String text;
    private final List<String> lines;
    private final char separator;
    final Notes notes;

    CsvReader(Source source) throws IOException {
        this.source = source;
        try (BufferedReader reader = new BufferedReader(source.openText())) {
            separator = separator(reader.lines().limit(SAMPLE_LINES).toList());
        } catch (UncheckedIOException unreadable) {
            throw unreadable.getCause();
        }
        if (source.size() > Table.MOST_CELLS) {
            countAhead();
        }
        try (Reader reader = source.openText()) {
            StringWriter all = new StringWriter();
            reader.transferTo(all);
            text = all.toString();
        }
        lines = text.lines().limit(Table.MOST_CELLS + 1L).toList();
        if (lines.size() > Table.MOST_CELLS) {
            throw tooLarge();
        }
        notes = new Notes(source.toString(), new Numerals(separator == ','));
    }

    /** Refuses too many cells before any is kept. A stray quotation mark hides some, and the parser then counts them. */
    private void countAhead() throws IOException {
        char[] buffer = new char[1 << 16];
        long cells = 0;
        boolean quoted = false;
        try (Reader reader = source.openText()) {
            for (int length = reader.read(buffer); length >= 0; length = reader.read(buffer)) {
                for (int at = 0; at < length; at++) {
                    quoted ^= buffer[at] == '"';
                    cells += !quoted && (buffer[at] == separator || buffer[at] == '\n') ? 1 : 0;
                }
                if (cells > Table.MOST_CELLS) {
                    throw tooLarge();
                }
            }
        }
    }

    /**
     * Commas also turn up in numbers, so another separator wins if it is on most lines. But if every line has as many
     * commas as the next, the other must be on them all, or it is just part of a remark.
     */
    private static char separator(List<String> lines) {
        Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
        if (declared.matches() && declared.group(1).charAt(0) != '"') {
            return declared.group(1).charAt(0);
        }
        List<String> sample = lines.stream()
                .map(line -> QUOTED.matcher(line).replaceAll("").strip())
                .filter(SEPARATOR.asPredicate())
                .toList();
        Set<Long> commas = sample.stream()
                .map(line -> line.chars().filter(character -> character == ',').count())
                .collect(Collectors.toSet());
        int enough = commas.size() == 1 && !commas.contains(0L) ? sample.size() : sample.size() / 2 + 1;
        for (char candidate : new char[] {';', '\t', '|'}) {
            if (sample.stream().filter(line -> line.indexOf(candidate) >= 0).count() >= enough) {
                return candidate;
            }
        }
        return ',';
    }

    Table read() throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        int line = 1;
        long count = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                count += record.size();
                if (count > Table.MOST_CELLS) {
                    throw tooLarge();
                }
                List<Cell> cells = cells(record, line);
                int next = (int) parser.getCurrentLineNumber() + 1;
                if (!cells.isEmpty()
                        && !(line == 1 && DECLARED.matcher(lines.get(0)).matches())) {
                    rows.add(new Row(cells));
                    notes.filledRows.set(line - 1, Math.max(line, next - 1));
                }
                line = next;
            }
        } catch (UncheckedIOException malformed) {
            throw new Place(source.toString(), line, 0, excerpt(line))
                    .fault("a quotation mark that opens here is never closed");
        }
        return new Table(source.name(), Place.named(source.toString()), rows);
    }

    private List<Cell> cells(CSVRecord record, int line) {
        String excerpt = excerpt(line);
        List<Cell> cells = new ArrayList<>(record.size());
        int from = 0;
        for (int column = 0; column < record.size(); column++) {
            String raw = record.get(column);
            int found = excerpt.startsWith(raw, from) || excerpt.length() > 1000 ? from : excerpt.indexOf(raw, from);
            from = Math.max(from, found);
            String tidy = Cell.tidy(raw);
            if (!tidy.isEmpty()) {
                notes.numerals.learn(tidy);
                cells.add(new Cell(notes, line - 1, column, tidy, excerpt, from));
            }
            from += raw.length() + 1;
        }
        return cells;
    }

    private String excerpt(int line) {
        return line <= lines.size() ? lines.get(line - 1) : "";
    }

    private InputException tooLarge() {
        return Place.named(source.toString()).fault("a table may have at most 5,000,000 cells");
    }
}
