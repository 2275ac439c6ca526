package dev.posy.kernel.simplex;

import java.util.Arrays;

/** A product of matrices that each differ from the identity in one column. A triangular factor is one, and so are the updates of a basis. */
final class Etas {
    private int[] rows;
    private double[] pivots;
    private int[] first;
    private int[] indices;
    private double[] entries;
    private int count;
    private int size;

    Etas(int capacity) {
        rows = new int[capacity + 1];
        pivots = new double[rows.length];
        first = new int[rows.length + 1];
        indices = new int[2 * rows.length];
        entries = new double[indices.length];
    }

    int count() {
        return count;
    }

    void clear() {
        count = 0;
        size = 0;
    }

    /** Adds an entry off the diagonal of the next column. */
    void put(int index, double entry) {
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, 2 * size);
            entries = Arrays.copyOf(entries, 2 * size);
        }
        indices[size] = index;
        entries[size++] = entry;
    }

    /** Ends a column, which is left out if it is the identity's. */
    void end(int row, double pivot) {
        if (pivot == 1 && size == first[count]) {
            return;
        } else if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            pivots = Arrays.copyOf(pivots, 2 * count);
            first = Arrays.copyOf(first, 2 * count + 1);
        }
        rows[count] = row;
        pivots[count] = pivot;
        first[++count] = size;
    }

    /** Applies the inverses, from the first on or from the last. */
    void solve(double[] vector, boolean forwards) {
        for (int step = 0; step < count; step++) {
            int k = forwards ? step : count - 1 - step;
            if (vector[rows[k]] != 0) {
                double value = vector[rows[k]] / pivots[k];
                vector[rows[k]] = value;
                for (int e = first[k]; e < first[k + 1]; e++) {
                    vector[indices[e]] -= value * entries[e];
                }
            }
        }
    }

    /** The same for their transposes. */
    void solveTransposed(double[] vector, boolean forwards) {
        for (int step = 0; step < count; step++) {
            int k = forwards ? step : count - 1 - step;
            double value = vector[rows[k]];
            for (int e = first[k]; e < first[k + 1]; e++) {
                value -= entries[e] * vector[indices[e]];
            }
            vector[rows[k]] = value / pivots[k];
        }
    }
}
