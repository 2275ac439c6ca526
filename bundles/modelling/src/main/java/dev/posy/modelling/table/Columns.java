package dev.posy.modelling.table;

import dev.posy.api.InputException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A header, and the rows under it. */
public final class Columns {
    private final List<Heading> headings;
    private final List<Row> rows;

    Columns(Row header, List<Row> below) {
        headings = header.cells().stream().map(Heading::of).toList();
        List<String> keys = keys(header);
        // A header that is repeated, as after a page break, is no row.
        rows = below.stream()
                .filter(row -> !row.cells().get(0).key().equals(keys.get(0))
                        || !keys(row).equals(keys))
                .toList();
    }

    private static List<String> keys(Row row) {
        return row.cells().stream().map(Cell::key).toList();
    }

    public List<Heading> headings() {
        return headings;
    }

    /**
     * The rows.
     *
     * @throws InputException if a number stands under no heading, as when a decimal comma has split a cell in two
     */
    public List<Row> rows() {
        BitSet headed = new BitSet();
        headings.forEach(heading -> headed.set(heading.cell().column()));
        for (Row row : rows) {
            for (Cell cell : row.cells()) {
                if (cell.column() > headed.nextSetBit(0) && !headed.get(cell.column()) && cell.isNumber()) {
                    throw cell.place()
                            .fault(
                                    "'" + cell.text()
                                            + "' is under no heading; if a comma in a number has split a cell, put the number in quotes");
                }
            }
        }
        return rows;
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
