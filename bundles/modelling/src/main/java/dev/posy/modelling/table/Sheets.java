package dev.posy.modelling.table;

import dev.posy.modelling.Place;
import dev.posy.modelling.workbook.Entry;
import dev.posy.modelling.workbook.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Makes a table of a sheet as it was saved. Merged cells fill the rows that they cover. */
final class Sheets {
    private final Grid grid;
    private final Notes notes;
    private final NavigableMap<Integer, NavigableMap<Integer, Cell>> mergedRows = new TreeMap<>();
    private long work;

    Sheets(Grid grid, Notes notes) {
        this.grid = grid;
        this.notes = notes;
    }

    Table table() {
        grid.merged.forEach(this::fill);
        List<Row> rows = new ArrayList<>();
        grid.rows.forEach((row, entries) -> {
            List<Cell> cells =
                    List.copyOf(Objects.requireNonNullElseGet(mergedRows.get(row), () -> cellsOf(row, entries))
                            .values());
            notes.filledRows.set(row, !cells.isEmpty());
            if (!cells.stream().allMatch(Cell::repeatsAbove)) {
                cells.stream().filter(Cell::isText).forEach(cell -> notes.numerals.learn(cell.text()));
                rows.add(new Row(cells));
            }
        });
        notes.hiddenRows.or(grid.hiddenRows);
        notes.hiddenColumns.or(grid.hiddenColumns);
        notes.declaredTables.addAll(grid.tables);
        return new Table(grid.name, Place.named(notes.where), rows);
    }

    private NavigableMap<Integer, Cell> cellsOf(int row, List<Grid.Placed> entries) {
        NavigableMap<Integer, Cell> cells = new TreeMap<>();
        entries.forEach(
                placed -> cells.put(placed.column(), new Cell(notes, row, placed.column(), placed.entry(), null)));
        cells.values().removeIf(cell -> cell.text().isEmpty());
        return cells;
    }

    /** Only the first cell of a range shows. Whatever the others still hold is dropped. */
    private void fill(Grid.Range range) {
        List<Grid.Placed> top = grid.rows.getOrDefault(range.top(), List.of());
        Optional<Entry> shown = top.stream()
                .filter(placed -> placed.column() == range.left())
                .map(Grid.Placed::entry)
                .findFirst();
        work += top.size() / 100;
        int cost = 1 + shown.map(entry -> entry.text().length() / 100).orElse(0);
        if (range.bottom() < range.top() || range.right() < range.left()) {
            return;
        }
        grid.rows.subMap(range.top(), true, range.bottom(), true).forEach((row, entries) -> {
            work += cost;
            if (work > Table.MOST_CELLS) {
                throw Place.named(notes.where).fault("a workbook may have at most 5,000,000 cells");
            }
            NavigableMap<Integer, Cell> cells = mergedRows.computeIfAbsent(row, unused -> cellsOf(row, entries));
            cells.subMap(range.left(), true, range.right(), true).clear();
            shown.map(entry -> new Cell(notes, row, range.left(), entry, range))
                    .filter(cell -> !cell.text().isEmpty())
                    .ifPresent(cell -> cells.put(range.left(), cell));
        });
    }
}
