package dev.posy.kernel.simplex;

import java.util.Arrays;
import java.util.List;

/**
 * The matrix [A, −I] of some rows, by rows and by columns. Each column is in units of its scale, and each row of its largest entry. The
 * column of −I that follows the others is a row's activity.
 */
final class Matrix {
    final int rows;
    final int structurals;

    /** By column, the activities too. */
    final double[] scales;

    final int[] firstOfRow;
    final int[] columnOf;
    final double[] byRow;
    final int[] firstOfColumn;
    final int[] rowOf;
    final double[] byColumn;

    Matrix(List<LinearRow> given, double[] columnScales) {
        rows = given.size();
        structurals = columnScales.length;
        scales = Arrays.copyOf(columnScales, structurals + rows);
        firstOfRow = new int[rows + 1];
        firstOfColumn = new int[structurals + rows + 2];
        for (int i = 0; i < rows; i++) {
            firstOfRow[i + 1] = firstOfRow[i] + given.get(i).columns().length + 1;
        }
        columnOf = new int[firstOfRow[rows]];
        byRow = new double[columnOf.length];
        rowOf = new int[columnOf.length];
        byColumn = new double[columnOf.length];
        for (int i = 0; i < rows; i++) {
            scale(i, given.get(i));
        }
        for (int column : columnOf) {
            firstOfColumn[column + 2]++;
        }
        for (int j = 2; j < firstOfColumn.length; j++) {
            firstOfColumn[j] += firstOfColumn[j - 1];
        }
        for (int i = 0; i < rows; i++) {
            for (int e = firstOfRow[i]; e < firstOfRow[i + 1]; e++) {
                int place = firstOfColumn[columnOf[e] + 1]++;
                rowOf[place] = i;
                byColumn[place] = byRow[e];
            }
        }
    }

    private void scale(int i, LinearRow row) {
        int[] columns = row.columns();
        double largest = 0;
        for (int e = 0; e < columns.length; e++) {
            largest = Math.max(largest, Math.abs(row.coefficients()[e]) * scales[columns[e]]);
        }
        scales[structurals + i] = largest > 0 ? largest : 1;
        int place = firstOfRow[i];
        for (int e = 0; e < columns.length; e++, place++) {
            columnOf[place] = columns[e];
            byRow[place] = row.coefficients()[e] * scales[columns[e]] / scales[structurals + i];
        }
        columnOf[place] = structurals + i;
        byRow[place] = -1;
    }

    void addColumn(int column, double times, double[] into) {
        for (int e = firstOfColumn[column]; e < firstOfColumn[column + 1]; e++) {
            into[rowOf[e]] += times * byColumn[e];
        }
    }

    double dotColumn(int column, double[] vector) {
        double sum = 0;
        for (int e = firstOfColumn[column]; e < firstOfColumn[column + 1]; e++) {
            sum += byColumn[e] * vector[rowOf[e]];
        }
        return sum;
    }
}
