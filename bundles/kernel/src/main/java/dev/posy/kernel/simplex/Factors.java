package dev.posy.kernel.simplex;

import dev.posy.kernel.sparse.IntList;
import java.util.Arrays;

/** The LU factors of a basis, and its updates in product form. Each basic column has the place of the row that it was pivoted in. */
final class Factors {
    private static final double LEAST_PIVOT = 1e-11;
    private static final double NEGLIGIBLE = 1e-14;

    /** A pivot may be this share of the largest, if its row is shorter. */
    private static final double THRESHOLD = 0.1;

    /** The basic column at each place. */
    final int[] columns;

    private final Matrix matrix;
    private final Etas lower = new Etas(8);
    private final Etas upper;
    private final Etas updates = new Etas(16);

    Factors(Matrix matrix) {
        this.matrix = matrix;
        columns = new int[matrix.rows];
        upper = new Etas(matrix.rows);
    }

    int updateCount() {
        return updates.count();
    }

    /** Factors as many of the wanted columns as are independent, and fills up with activities. Afterwards {@code basic} says which it took. */
    void factor(boolean[] basic) {
        lower.clear();
        upper.clear();
        updates.clear();
        Arrays.fill(columns, -1);
        Singletons order = new Singletons(matrix, basic);
        for (int k = 0; k < order.front.size(); k += 2) {
            takeAsItIs(order.front.get(k), order.front.get(k + 1));
        }
        double[] work = new double[matrix.rows];
        for (int column : order.nucleus()) {
            eliminate(column, order, work);
        }
        for (int row = 0; row < columns.length; row++) {
            if (columns[row] < 0 && !order.isRowTaken[row]) {
                takeAsItIs(matrix.structurals + row, row);
            }
        }
        IntList back = order.back;
        for (int k = back.size() - 2; k >= 0; k -= 2) {
            if (lower.count() == 0) {
                takeAsItIs(back.get(k), back.get(k + 1));
            } else {
                matrix.addColumn(back.get(k), 1, work);
                lower.solve(work, true);
                take(back.get(k), back.get(k + 1), work);
            }
        }
        Arrays.fill(basic, false);
        for (int column : columns) {
            basic[column] = true;
        }
    }

    private void takeAsItIs(int column, int row) {
        double pivot = 0;
        for (int e = matrix.firstOfColumn[column]; e < matrix.firstOfColumn[column + 1]; e++) {
            if (matrix.rowOf[e] == row) {
                pivot = matrix.byColumn[e];
            } else {
                upper.put(matrix.rowOf[e], matrix.byColumn[e]);
            }
        }
        upper.end(row, pivot);
        columns[row] = column;
    }

    private void eliminate(int column, Singletons order, double[] work) {
        matrix.addColumn(column, 1, work);
        lower.solve(work, true);
        double largest = LEAST_PIVOT / THRESHOLD;
        for (int row = 0; row < work.length; row++) {
            largest = work[row] != 0 && columns[row] < 0 ? Math.max(largest, Math.abs(work[row])) : largest;
        }
        int best = -1;
        for (int row = 0; row < work.length; row++) {
            if (Math.abs(work[row]) >= THRESHOLD * largest
                    && columns[row] < 0
                    && (best < 0 || order.rowCounts[row] < order.rowCounts[best])) {
                best = row;
            }
        }
        if (best < 0) {
            Arrays.fill(work, 0);
        } else {
            take(column, best, work);
        }
    }

    /** Leaves {@code work} zero. */
    private void take(int column, int pivotRow, double[] work) {
        double pivot = work[pivotRow];
        for (int row = 0; row < work.length; row++) {
            if (Math.abs(work[row]) > NEGLIGIBLE && row != pivotRow) {
                (columns[row] < 0 ? lower : upper).put(row, columns[row] < 0 ? work[row] / pivot : work[row]);
            }
            work[row] = 0;
        }
        lower.end(pivotRow, 1);
        upper.end(pivotRow, pivot);
        columns[pivotRow] = column;
    }

    /** Puts a column at a place, given what {@link #solve} has made of it. */
    void replace(int place, int column, double[] solved) {
        for (int row = 0; row < solved.length; row++) {
            if (Math.abs(solved[row]) > NEGLIGIBLE && row != place) {
                updates.put(row, solved[row]);
            }
        }
        updates.end(place, solved[place]);
        columns[place] = column;
    }

    void solve(double[] vector) {
        lower.solve(vector, true);
        upper.solve(vector, false);
        updates.solve(vector, true);
    }

    void solveTransposed(double[] vector) {
        updates.solveTransposed(vector, false);
        upper.solveTransposed(vector, true);
        lower.solveTransposed(vector, false);
    }
}
