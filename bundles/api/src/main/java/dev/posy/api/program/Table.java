package dev.posy.api.program;

import dev.posy.api.Program;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The choice of one row of a table, which fixes several variables at once. A switch is a table of two rows. The program's own constraints keep
 * each column within its least and greatest cell. Immutable.
 */
public final class Table implements Extra {
    /** A cell that takes its terms away. It stands only where a smaller value is better, so a design with it also holds with a true zero. */
    public static final double NOTHING = 1e-60;

    private final int variable;
    private final int rowCount;
    private final List<Integer> columns;
    private final double[][] logs;
    private final int firstLimit;

    /**
     * A table of one or more rows.
     *
     * @param variable the index of the one that has the row's number, from 1 on
     * @param columns the index of each column's variable
     * @param logs for each column, the logarithm of each row's cell. They are not copied.
     * @param firstLimit from this constraint on, the row's number and then each column has one for its least value and one for its greatest
     */
    public Table(int variable, int rowCount, List<Integer> columns, double[][] logs, int firstLimit) {
        this.rowCount = rowCount;
        this.variable = variable;
        this.columns = List.copyOf(columns);
        this.logs = logs;
        this.firstLimit = firstLimit;
    }

    /** The same table in a program that has its variables and its limits in other places. */
    public Table moved(IntUnaryOperator variables, int limit) {
        return new Table(
                variables.applyAsInt(variable),
                rowCount,
                columns.stream().map(variables::applyAsInt).toList(),
                logs,
                limit);
    }

    public int variable() {
        return variable;
    }

    public List<Integer> columns() {
        return columns;
    }

    public int rowCount() {
        return rowCount;
    }

    /** The logarithm of a cell. Here both count from 0. */
    public double log(int row, int column) {
        return logs[column][row];
    }

    /** The one that a design has, from 0 on. */
    public int rowAt(double[] design) {
        return (int) Math.max(1, Math.min(rowCount(), Math.rint(Math.exp(design[variable])))) - 1;
    }

    public int firstLimit() {
        return firstLimit;
    }

    public boolean isLimit(int constraint) {
        return constraint >= firstLimit && constraint < firstLimit + 2 * (columns.size() + 1);
    }

    @Override
    public double logConstraint(Program program, double[] design) {
        int row = rowAt(design);
        double worst = Math.abs(design[variable] - Math.log(row + 1.0));
        for (int c = 0; c < logs.length; c++) {
            worst = Math.max(worst, Math.abs(design[columns.get(c)] - logs[c][row]));
        }
        return worst;
    }
}
