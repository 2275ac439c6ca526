package dev.posy.study;

import dev.posy.api.Warning;
import dev.posy.modelling.Place;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.NamedValues;
import dev.posy.modelling.table.TableFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of a design's file that were not read, as on a cover sheet. What they give, Posy must not set otherwise in silence. */
final class UnreadRows {
    private final List<List<Cell>> rows;

    UnreadRows(TableFile file, List<NamedValues.Entry> read) {
        Set<Place> places = read.stream()
                .flatMap(entry -> Stream.of(entry.nameCell.place(), entry.value.place()))
                .collect(Collectors.toSet());
        rows = file.tables().stream()
                .flatMap(table -> table.rows().stream())
                .<List<Cell>>map(row -> List.copyOf(row.cells()))
                .filter(cells -> cells.stream().map(Cell::place).noneMatch(places::contains))
                .toList();
    }

    /** Refuses the first cell that, with the next one, gives a variable that the design leaves out. */
    void refuse(BiFunction<Cell, Cell, Optional<String>> leftOutVariable) {
        for (List<Cell> cells : rows) {
            for (int c = 0; c + 1 < cells.size(); c++) {
                Cell label = cells.get(c);
                leftOutVariable.apply(label, cells.get(c + 1)).ifPresent(name -> {
                    throw label.place()
                            .fault(
                                    "'" + name
                                            + "' is given here, outside the table of the design; move it into that table, or delete it");
                });
            }
        }
    }

    /** Empty unless just one of the options is named. Several may be a copy of the catalogue. */
    Optional<Warning> mentionOf(String choice, Set<String> options) {
        List<Cell> named = rows.stream()
                .flatMap(List::stream)
                .filter(cell -> options.contains(cell.text()))
                .toList();
        if (named.stream().map(Cell::text).distinct().count() != 1) {
            return Optional.empty();
        }
        Cell first = named.get(0);
        return Optional.of(new Warning(
                "left-out",
                first.place() + ": this names " + first.text() + ", but the design has no '" + choice
                        + "', so Posy chooses that itself"));
    }
}
