package dev.posy.modelling.varying;

import dev.posy.api.InputException;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import dev.posy.modelling.Case;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.WrittenModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The operating cases of a model, as columns of numbers. Immutable. */
public final class CaseRows {
    public static final CaseRows NONE =
            new CaseRows(List.of(), new double[0], List.of(), new double[0][], Place.named(""));

    /** Those of the parameters that the cases set. */
    public final List<String> columns;

    public final Place place;
    private final List<String> names;
    private final double[] weights;

    /** By column, in base units. An empty cell is NaN. */
    private final double[][] cells;

    private final Interval[] hulls;
    private final BitSet withEmptyCells = new BitSet();

    private CaseRows(List<String> names, double[] weights, List<String> columns, double[][] cells, Place place) {
        this.names = names;
        this.weights = weights;
        this.columns = columns;
        this.cells = cells;
        this.place = place;
        hulls = new Interval[cells.length];
        for (int c = 0; c < cells.length; c++) {
            DoubleSummaryStatistics given =
                    Arrays.stream(cells[c]).filter(cell -> !Double.isNaN(cell)).summaryStatistics();
            hulls[c] = new Interval(given.getMin(), given.getMax());
            withEmptyCells.set(c, given.getCount() < cells[c].length);
        }
    }

    /**
     * Reads some cases in a model's terms.
     *
     * @throws InputException if they set anything but its numeric parameters
     */
    public static CaseRows of(List<Case> cases, DetailedModel model, WrittenModel written, Place place) {
        if (cases.isEmpty()) {
            throw place.fault("there must be at least one case");
        }
        Map<String, Measure> units =
                written.parameters().stream().collect(Collectors.toMap(own -> own.name, own -> own.unit));
        Map<String, double[]> columns = new LinkedHashMap<>();
        Map<List<String>, Column> known = new HashMap<>();
        for (int row = 0; row < cases.size(); row++) {
            for (Quantity cell : cases.get(row).parameters()) {
                Column column = known.computeIfAbsent(
                        List.of(cell.name(), cell.unit()), unused -> Column.of(cell, model, units, place));
                if (!Double.isFinite(cell.value())) {
                    throw place.fault("'" + cell.name() + "' is no number in the case '"
                            + cases.get(row).name() + "'");
                }
                columns.computeIfAbsent(
                                        column.name,
                                        unused -> DoubleStream.generate(() -> Double.NaN)
                                                .limit(cases.size())
                                                .toArray())[row] =
                        column.zero + column.unit * cell.value();
            }
        }
        double total = cases.stream().mapToDouble(Case::weight).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw place.fault("some case must have a weight above 0");
        }
        return new CaseRows(
                namesOf(cases),
                cases.stream().mapToDouble(one -> one.weight() / total).toArray(),
                List.copyOf(columns.keySet()),
                columns.values().toArray(double[][]::new),
                place);
    }

    /** A parameter, and what 0 and 1 more of a cell's unit are in base units. */
    private record Column(String name, double zero, double unit) {
        static Column of(Quantity cell, DetailedModel model, Map<String, Measure> units, Place place) {
            Quantity zero = cell.isText() ? cell : model.convert(new Quantity(cell.name(), 0, cell.unit()), "");
            Measure own = units.get(zero.name());
            if (own == null) {
                throw place.fault(
                        "a case sets parameters that are numbers, and '" + cell.name()
                                + "' is a variable, a choice or a text; a variable that may differ by case is declared 'adjustable'");
            }
            double one =
                    model.convert(new Quantity(cell.name(), 1, cell.unit()), "").value();
            return new Column(
                    zero.name(), (zero.value() + own.offset()) * own.factor(), (one - zero.value()) * own.factor());
        }
    }

    /** A logger repeats an hour when the clocks go back, so a name that is taken gets its case's number. */
    private static List<String> namesOf(List<Case> cases) {
        Set<String> names = new LinkedHashSet<>();
        for (Case one : cases) {
            String number = "case " + (names.size() + 1);
            String name = one.name().isEmpty() ? number : one.name();
            while (!names.add(name)) {
                name += " (" + number + ")";
            }
        }
        return List.copyOf(names);
    }

    public int size() {
        return names.size();
    }

    public String name(int row) {
        return names.get(row);
    }

    /** The shares add up to 1. */
    public double weight(int row) {
        return row == Realisation.NO_CASE ? 1 : weights[row];
    }

    /** NaN where the parameter keeps its own value. */
    public double cell(int row, int column) {
        return row == Realisation.NO_CASE ? Double.NaN : cells[column][row];
    }

    /** Whether one of the columns has no empty cell. */
    public boolean alwaysSet(String column) {
        return !withEmptyCells.get(columns.indexOf(column));
    }

    /** What a column comes to in any case, where its empty cells come to {@code otherwise}. */
    public Interval hull(int column, Interval otherwise) {
        return withEmptyCells.get(column) ? hulls[column].join(otherwise) : hulls[column];
    }

    /** Each case if they matter, and else one that stands for them all. */
    public List<Realisation> each(boolean matter) {
        return matter && size() > 0
                ? IntStream.range(0, size()).mapToObj(Realisation::ofCase).toList()
                : List.of(Realisation.NOMINAL);
    }
}
