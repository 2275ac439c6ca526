package dev.posy.kernel.simplex;

import dev.posy.kernel.sparse.IntList;
import java.util.Arrays;

/** The part of a basis that is triangular as it stands, which is nearly all. Only the nucleus that is left needs elimination. */
final class Singletons {
    /** A smaller entry is left to the nucleus, which chooses its pivots by size. */
    private static final double LEAST_PIVOT = 1e-7;

    /** Pairs of a column and its row. Those of the front come before the nucleus, and those of the back after it, in reverse. */
    final IntList front;

    final IntList back = new IntList();
    final boolean[] isRowTaken;

    /** How many columns that are left each row has. */
    final int[] rowCounts;

    private final Matrix matrix;
    private final boolean[] isLeft;
    private final int[] columnCounts;
    private final IntList wanted = new IntList();

    Singletons(Matrix matrix, boolean[] basic) {
        this.matrix = matrix;
        front = new IntList(2 * matrix.rows);
        isLeft = basic.clone();
        isRowTaken = new boolean[matrix.rows];
        rowCounts = new int[matrix.rows];
        columnCounts = new int[basic.length];
        for (int row = 0; row < matrix.rows; row++) {
            if (basic[matrix.structurals + row]) {
                take(matrix.structurals + row, row, front);
            }
        }
        for (int j = 0; j < matrix.structurals; j++) {
            if (basic[j]) {
                wanted.add(j);
                for (int e = matrix.firstOfColumn[j]; e < matrix.firstOfColumn[j + 1]; e++) {
                    columnCounts[j] += isRowTaken[matrix.rowOf[e]] ? 0 : 1;
                    rowCounts[matrix.rowOf[e]]++;
                }
            }
        }
        peelColumns();
        peelRows();
    }

    private void take(int column, int row, IntList end) {
        end.add(column);
        end.add(row);
        isLeft[column] = false;
        isRowTaken[row] = true;
    }

    private void peelColumns() {
        IntList waiting = new IntList(wanted.size());
        waiting.addAll(wanted);
        for (int next = 0; next < waiting.size(); next++) {
            int j = waiting.get(next);
            for (int e = matrix.firstOfColumn[j];
                    isLeft[j] && columnCounts[j] == 1 && e < matrix.firstOfColumn[j + 1];
                    e++) {
                int row = matrix.rowOf[e];
                if (!isRowTaken[row] && Math.abs(matrix.byColumn[e]) >= LEAST_PIVOT) {
                    take(j, row, front);
                    for (int f = matrix.firstOfRow[row]; f < matrix.firstOfRow[row + 1]; f++) {
                        if (isLeft[matrix.columnOf[f]] && --columnCounts[matrix.columnOf[f]] == 1) {
                            waiting.add(matrix.columnOf[f]);
                        }
                    }
                }
            }
        }
    }

    private void peelRows() {
        IntList waiting = new IntList();
        for (int row = 0; row < matrix.rows; row++) {
            if (!isRowTaken[row] && rowCounts[row] == 1) {
                waiting.add(row);
            }
        }
        for (int next = 0; next < waiting.size(); next++) {
            int row = waiting.get(next);
            for (int e = matrix.firstOfRow[row]; !isRowTaken[row] && e < matrix.firstOfRow[row + 1]; e++) {
                int j = matrix.columnOf[e];
                if (isLeft[j] && Math.abs(matrix.byRow[e]) >= LEAST_PIVOT) {
                    take(j, row, back);
                    for (int f = matrix.firstOfColumn[j]; f < matrix.firstOfColumn[j + 1]; f++) {
                        if (!isRowTaken[matrix.rowOf[f]] && --rowCounts[matrix.rowOf[f]] == 1) {
                            waiting.add(matrix.rowOf[f]);
                        }
                    }
                }
            }
        }
    }

    /** Its columns, the shortest first. */
    int[] nucleus() {
        wanted.retain(j -> isLeft[j]);
        long[] keys = new long[wanted.size()];
        Arrays.setAll(keys, k -> (long) columnCounts[wanted.get(k)] << Integer.SIZE | wanted.get(k));
        Arrays.sort(keys);
        int[] columns = new int[keys.length];
        Arrays.setAll(columns, k -> (int) keys[k]);
        return columns;
    }
}
