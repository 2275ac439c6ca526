package dev.posy.solver.discrete;

import dev.posy.api.program.Table;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.api.tree.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The choice of one row of a table, here among some. In logarithms each row is a point, and the relaxation is around their convex hull: a box,
 * and for each pair of columns a line that cuts off the corner where both are small.
 */
final class Rows implements Condition {
    /** With more columns, only the first few are paired with the others. */
    private static final int MOST_PAIRS = 15;

    private static final double ROUNDING = 1e-12;

    private final Table table;

    /** In ascending order, from 0 on. */
    private final int[] left;

    private final Interval[] columns;
    private final Interval range;
    private volatile @Nullable List<Row> relaxed;

    Rows(Table table) {
        this(table, IntStream.range(0, table.rowCount()).toArray());
    }

    private Rows(Table table, int[] left) {
        this.table = table;
        this.left = left;
        range = new Interval(Math.log(left[0] + 1.0), Math.log(left[left.length - 1] + 1.0));
        columns = new Interval[table.columns().size()];
        for (int c = 0; c < columns.length; c++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int row : left) {
                least = Math.min(least, table.log(row, c));
                most = Math.max(most, table.log(row, c));
            }
            columns[c] = new Interval(least, most);
        }
    }

    @Override
    public LogTerm quantity() {
        return LogTerm.variable(table.variable());
    }

    private LogTerm column(int c) {
        return LogTerm.variable(table.columns().get(c));
    }

    @Override
    public Interval range() {
        return range;
    }

    @Override
    public IntStream variables() {
        return IntStream.concat(
                IntStream.of(table.variable()), table.columns().stream().mapToInt(j -> j));
    }

    @Override
    public Optional<Condition> within(Interval limits) {
        double from = Math.exp(limits.least() - ROUNDING) - 1;
        double to = Math.exp(limits.most() + ROUNDING) - 1;
        return only(Arrays.stream(left).filter(row -> row >= from && row <= to));
    }

    @Override
    public Optional<Condition> propagate(Function<LogTerm, Interval> ranges) {
        IntStream rows = Arrays.stream(left);
        for (int c = 0; c < columns.length; c++) {
            int column = c;
            Interval allowed = ranges.apply(column(c)).widened(ROUNDING);
            rows = rows.filter(
                    row -> table.log(row, column) >= allowed.least() && table.log(row, column) <= allowed.most());
        }
        return only(rows);
    }

    private Optional<Condition> only(IntStream rows) {
        int[] kept = rows.toArray();
        return kept.length == 0
                ? Optional.empty()
                : Optional.of(kept.length == left.length ? this : new Rows(table, kept));
    }

    @Override
    public List<Row> rows() {
        List<Row> rows = relaxed;
        if (rows == null) {
            rows = new ArrayList<>();
            for (int c = 0; c < columns.length; c++) {
                rows.add(new Row(
                        table.firstLimit() + 2 * c + 2,
                        List.of(column(c).pow(-1).plus(columns[c].least()))));
                rows.add(new Row(
                        table.firstLimit() + 2 * c + 3, List.of(column(c).plus(-columns[c].most()))));
            }
            for (int one = 0, pairs = 0;
                    table.rowCount() > 2
                            && (one == 0 || pairs + columns.length - one - 1 <= MOST_PAIRS)
                            && one < columns.length;
                    one++) {
                for (int other = one + 1; other < columns.length; other++, pairs++) {
                    rows.add(corner(one, other));
                }
            }
            relaxed = rows;
        }
        return rows;
    }

    /** It is parallel to the chord from the row that is least in one column to the row that is least in the other. */
    private Row corner(int one, int other) {
        double across = Double.POSITIVE_INFINITY;
        double down = Double.POSITIVE_INFINITY;
        for (int row : left) {
            across = table.log(row, other) == columns[other].least()
                    ? Math.min(across, table.log(row, one) - columns[one].least())
                    : across;
            down = table.log(row, one) == columns[one].least()
                    ? Math.min(down, table.log(row, other) - columns[other].least())
                    : down;
        }
        double share = across == 0 || down == 0 ? 0.5 : down / (across + down);
        double least = Double.POSITIVE_INFINITY;
        for (int row : left) {
            least = Math.min(least, share * table.log(row, one) + (1 - share) * table.log(row, other));
        }
        // Where one row is least in both, the box says it all.
        double slack = across == 0 || down == 0 ? 1 : 0;
        return new Row(
                table.firstLimit(),
                List.of(column(one).pow(-share).times(column(other), share - 1).plus(least - slack)));
    }

    /** The row that asks the least more than a point has of any column, and then is the nearest. */
    private int nearest(Point point) {
        double[] logs = table.columns().stream().mapToDouble(point::log).toArray();
        int best = left[0];
        double least = Double.POSITIVE_INFINITY;
        for (int row : left) {
            double distance = 0;
            for (int c = 0; c < logs.length; c++) {
                double miss = table.log(row, c) - logs[c];
                distance += miss > 0 ? miss : -1e-3 * miss;
            }
            best = distance < least ? row : best;
            least = Math.min(least, distance);
        }
        return best;
    }

    @Override
    public double valueAt(Point point) {
        return Math.log(nearest(point) + 1.0);
    }

    @Override
    public double violation(Point point) {
        int row = nearest(point);
        double worst = 0;
        for (int c = 0; c < columns.length; c++) {
            double miss = table.log(row, c) - point.log(table.columns().get(c));
            worst = Math.max(worst, miss > 0 ? miss : Math.min(1e-3, -miss));
        }
        return left.length == 1 ? 0 : worst;
    }

    /** Along the column in which the nearest row asks the most more than the point has. */
    @Override
    public List<Condition> branch(Point point) {
        if (left.length == 1) {
            return List.of();
        }
        int near = nearest(point);
        IntToDoubleFunction miss =
                c -> table.log(near, c) - point.log(table.columns().get(c));
        int column = IntStream.range(0, columns.length)
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(c -> columns[c].width() > 0)
                        .thenComparingDouble(
                                c -> miss.applyAsDouble(c) > 1e-6 ? miss.applyAsDouble(c) : 1e-9 * columns[c].width()))
                .orElseThrow();
        double at = columns[column].nearest(point.log(table.columns().get(column)));
        IntPredicate low = columns[column].width() == 0
                ? row -> row == near
                : row -> table.log(row, column) <= at && table.log(row, column) < columns[column].most();
        Condition below = only(Arrays.stream(left).filter(low)).orElseThrow();
        Condition above = only(Arrays.stream(left).filter(low.negate())).orElseThrow();
        return low.test(near) ? List.of(below, above) : List.of(above, below);
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public boolean allows(Point direction) {
        return true;
    }
}
