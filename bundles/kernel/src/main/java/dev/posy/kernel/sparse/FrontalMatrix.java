package dev.posy.kernel.sparse;

import java.util.Arrays;

/** A symmetric quasi-definite matrix and its LDLᵀ factors, as one lower triangle for each front, row by row. */
public final class FrontalMatrix {
    /** A pivot that has cancelled to this fraction of its diagonal entry is rounding noise. */
    private static final double NOISE = 1e-15;

    public final double[] entries;
    private final FrontTree tree;
    private final int[] firstEntry;
    /** Each slot's diagonal entry before any elimination. Its sign is the one that its pivot must have. */
    private final double[] diagonal;

    private final double[] inversePivot;

    public FrontalMatrix(FrontTree tree) {
        this.tree = tree;
        firstEntry = new int[tree.frontCount() + 1];
        for (int f = 0; f < tree.frontCount(); f++) {
            long rows = (long) tree.firstSlot[f + 1] - tree.firstSlot[f];
            long end = firstEntry[f] + rows * (rows + 1) / 2;
            if (end > Integer.MAX_VALUE / 2) {
                throw new OutOfMemoryError("the factors of this program would need more than 8 GB");
            }
            firstEntry[f + 1] = (int) end;
        }
        entries = new double[firstEntry[tree.frontCount()]];
        diagonal = new double[tree.slotCount()];
        inversePivot = new double[tree.slotCount()];
    }

    /** The entry for two slots of a front, with {@code column ≤ row}, is at {@code row(front, row) + column}. */
    public int row(int front, int slot) {
        int row = slot - tree.firstSlot[front];
        return firstEntry[front] + ((row * (row + 1)) >>> 1) - tree.firstSlot[front];
    }

    public void clear(int front) {
        Arrays.fill(entries, firstEntry[front], firstEntry[front + 1], 0);
    }

    /** Eliminates a front's pivots, once its own entries are in and its children are factored. */
    public void factor(int front) {
        int first = tree.firstSlot[front];
        int rows = tree.firstSlot[front + 1] - first;
        for (int r = 0, at = firstEntry[front]; r < rows; r++, at += r + 1) {
            diagonal[first + r] = entries[at];
        }
        tree.collect(front, diagonal);
        for (int c = tree.children.first()[front]; c < tree.children.first()[front + 1]; c++) {
            addSchurComplement(tree.children.items()[c], front);
        }
        int pivots = tree.pivotCount[front];
        for (int r = 0, row = firstEntry[front]; r < rows; r++, row += r) {
            reduceRow(firstEntry[front], row, r, pivots);
            // The row now holds L·D. Scale it to L, and finish its diagonal entry on the way.
            double pivot = entries[row + r];
            for (int k = 0; k < Math.min(r, pivots); k++) {
                double multiplier = entries[row + k] * inversePivot[first + k];
                pivot -= multiplier * entries[row + k];
                entries[row + k] = multiplier;
            }
            entries[row + r] = pivot;
            if (r < pivots) {
                inversePivot[first + r] = invert(pivot, diagonal[first + r]);
            }
        }
    }

    /** Subtracts the earlier rows from row r, two at a time so that each load serves two sums. */
    private void reduceRow(int base, int row, int r, int pivots) {
        double[] a = entries;
        int j = 0;
        int upper = base;
        for (; j + 1 < r; upper += 2 * j + 3, j += 2) {
            int lower = upper + j + 1;
            double one = a[row + j];
            double other = a[row + j + 1];
            for (int k = 0, length = Math.min(j, pivots); k < length; k++) {
                one -= a[row + k] * a[upper + k];
                other -= a[row + k] * a[lower + k];
            }
            a[row + j] = one;
            a[row + j + 1] = j < pivots ? other - one * a[lower + j] : other;
        }
        if (j < r) {
            double one = a[row + j];
            for (int k = 0, length = Math.min(j, pivots); k < length; k++) {
                one -= a[row + k] * a[upper + k];
            }
            a[row + j] = one;
        }
    }

    /** A pivot that rounding has swallowed is raised to the size of the noise. */
    private static double invert(double pivot, double diagonal) {
        if (diagonal == 0) {
            return 0;
        }
        return pivot / diagonal > NOISE ? 1 / pivot : 1 / (Math.max(NOISE, -pivot / diagonal) * diagonal);
    }

    private void addSchurComplement(int child, int front) {
        int shared = tree.firstSlot[child] + tree.pivotCount[child];
        for (int slot = shared; slot < tree.firstSlot[child + 1]; slot++) {
            int from = row(child, slot);
            int to = row(front, tree.parentSlot[slot]);
            for (int column = shared; column <= slot; column++) {
                entries[to + tree.parentSlot[column]] += entries[from + column];
            }
        }
    }

    /** Solves with L, in place, once the children have. */
    public void forward(int front, double[] vector) {
        tree.collect(front, vector);
        int first = tree.firstSlot[front];
        int rows = tree.firstSlot[front + 1] - first;
        int pivots = tree.pivotCount[front];
        for (int r = 0, row = firstEntry[front]; r < rows; r++, row += r) {
            double value = vector[first + r];
            for (int k = 0, length = Math.min(r, pivots); k < length; k++) {
                value -= entries[row + k] * vector[first + k];
            }
            vector[first + r] = value;
        }
    }

    /** Solves with DLᵀ, in place, once the parent has. Every slot of an unknown ends up with its value. */
    public void backward(int front, double[] vector) {
        int first = tree.firstSlot[front];
        int rows = tree.firstSlot[front + 1] - first;
        int pivots = tree.pivotCount[front];
        for (int slot = first; slot < first + pivots; slot++) {
            vector[slot] *= inversePivot[slot];
        }
        for (int slot = first + pivots; slot < first + rows; slot++) {
            vector[slot] = vector[tree.parentSlot[slot]];
        }
        for (int r = rows - 1, row = firstEntry[front + 1] - rows; r > 0; row -= r, r--) {
            double value = vector[first + r];
            for (int k = 0, length = Math.min(r, pivots); k < length; k++) {
                vector[first + k] -= entries[row + k] * value;
            }
        }
    }
}
