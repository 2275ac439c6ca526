package dev.posy.modelling.workbook;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** One sheet as it was saved. Rows and columns are counted from 0. */
public final class Grid {
    /** A block of cells, with both ends. */
    public record Range(int top, int left, int bottom, int right) {
        @Override
        public String toString() {
            return letters(left) + (top + 1) + ":" + letters(right) + (bottom + 1);
        }
    }

    /** An entry and its column. */
    public record Placed(int column, Entry entry) {}

    /** A row or a column of less than this many points shows nothing. */
    static final double LEAST_VISIBLE = 1;

    static final int MOST_COLUMNS = 1 << 14;
    static final int MOST_ROWS = 1 << 24;

    public final String name;
    public final NavigableMap<Integer, List<Placed>> rows = new TreeMap<>();
    public final List<Range> merged = new ArrayList<>();

    /** The tables that the workbook declares, each with its header and without its row of totals. */
    public final List<Range> tables = new ArrayList<>();

    public final BitSet hiddenRows = new BitSet();
    public final BitSet hiddenColumns = new BitSet();
    public final boolean hidden;
    private final Archive archive;

    Grid(String name, boolean hidden, Archive archive) {
        this.name = name;
        this.hidden = hidden;
        this.archive = archive;
    }

    void put(int row, int column, Entry entry) {
        if (row < 0 || row >= MOST_ROWS || column < 0 || column >= MOST_COLUMNS) {
            throw new IllegalArgumentException("a cell is outside its sheet");
        }
        archive.countCell();
        archive.countText(entry.text().length() + entry.formula().length());
        rows.computeIfAbsent(row, unused -> new ArrayList<>()).add(new Placed(column, entry));
    }

    void merge(Range range) {
        archive.countCell();
        merged.add(range);
    }

    static boolean everyFormulaIsZero(List<Grid> grids) {
        return grids.stream()
                .flatMap(grid -> grid.rows.values().stream())
                .flatMap(List::stream)
                .map(Placed::entry)
                .filter(entry -> !entry.formula().isEmpty() && entry.state() == Entry.State.SOUND)
                .allMatch(Entry::isZeroFormula);
    }

    void markZeroFormulas(Entry.State state) {
        mark(Entry::isZeroFormula, state);
    }

    void markFormulasStale() {
        mark(entry -> !entry.formula().isEmpty() && entry.state() == Entry.State.SOUND, Entry.State.STALE);
    }

    private void mark(Predicate<Entry> which, Entry.State state) {
        rows.values()
                .forEach(row -> row.replaceAll(
                        cell -> which.test(cell.entry) ? new Placed(cell.column, cell.entry.in(state)) : cell));
    }

    /** A column's name, such as AB. */
    public static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
