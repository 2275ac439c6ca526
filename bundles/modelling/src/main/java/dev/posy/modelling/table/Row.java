package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.modelling.Place;
import java.util.List;
import java.util.Optional;

/** The cells of one row that are not empty, from left to right. There is at least one. */
public record Row(List<Cell> cells) {
    public Row {
        cells = List.copyOf(cells);
    }

    /** The cell under a heading, unless it is empty. */
    public Optional<Cell> get(Heading heading) {
        int column = heading.cell().column();
        for (int c = Math.min(column, cells.size() - 1); c >= 0 && cells.get(c).column() >= column; c--) {
            if (cells.get(c).column() == column) {
                return Optional.of(cells.get(c));
            }
        }
        return Optional.empty();
    }

    /**
     * The cell under a heading.
     *
     * @throws InputException if it is empty
     */
    public Cell require(Heading heading) {
        return get(heading).orElseThrow(() -> place().fault("this row has nothing under '" + heading.name() + "'"));
    }

    /** Whether this row, read as a header, has one of these names. */
    public boolean hasHeading(String... names) {
        return cells.stream().map(Heading::of).anyMatch(heading -> heading.isOneOf(names));
    }

    public Place place() {
        return cells.get(0).place();
    }
}
