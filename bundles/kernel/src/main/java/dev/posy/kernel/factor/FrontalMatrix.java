package dev.posy.kernel.factor;

import dev.posy.kernel.sparse.Threads;
import java.util.Arrays;

/** A symmetric quasi-definite matrix and its LDLᵀ factors, as one lower triangle for each front, row by row. */
public final class FrontalMatrix {
    /** This fraction of a diagonal entry is rounding noise in its pivot. */
    private static final double NOISE = 1e-15;

    /** From this many rows on, a front is worked on in {@link Panel}s. */
    private static final int LARGE = 64;

    private static final int ROWS_IN_A_TASK = 64;

    public final double[] entries;
    private final Threads threads;
    private final Panel[] panels;
    private final int[] partOf;
    private final FrontTree tree;
    private final int[] firstEntry;
    private final int[] rowStarts;
    /** Each slot's diagonal entry before any elimination. Its sign is the one that its pivot must have. */
    private final double[] diagonal;

    private final double[] inversePivot;
    private boolean indefinite;

    public FrontalMatrix(FrontTree tree, Threads threads) {
        this.tree = tree;
        this.threads = threads;
        panels = new Panel[tree.partCount()];
        partOf = new int[tree.frontCount()];
        for (int part = 0; part < panels.length; part++) {
            Arrays.fill(partOf, tree.firstFront[part], tree.firstFront[part + 1], part);
        }
        firstEntry = new int[tree.frontCount() + 1];
        for (int f = 0; f < tree.frontCount(); f++) {
            long rows = (long) tree.firstSlot[f + 1] - tree.firstSlot[f];
            long end = firstEntry[f] + rows * (rows + 1) / 2;
            if (end > Integer.MAX_VALUE / 2) {
                throw new OutOfMemoryError("the factors of this program would need more than 8 GB");
            }
            firstEntry[f + 1] = (int) end;
        }
        rowStarts = new int[tree.slotCount()];
        for (int f = 0; f < tree.frontCount(); f++) {
            for (int slot = tree.firstSlot[f]; slot < tree.firstSlot[f + 1]; slot++) {
                rowStarts[slot] = firstEntry[f] + triangle(slot - tree.firstSlot[f]) - tree.firstSlot[f];
            }
        }
        entries = new double[firstEntry[tree.frontCount()]];
        diagonal = new double[tree.slotCount()];
        inversePivot = new double[tree.slotCount()];
    }

    /** The entry for two slots of a front, with {@code column ≤ row}, is at {@code row(row) + column}. */
    public int row(int slot) {
        return rowStarts[slot];
    }

    static int triangle(int rows) {
        return (rows * (rows + 1)) >>> 1;
    }

    private Panel panel(int front) {
        if (panels[partOf[front]] == null) {
            panels[partOf[front]] = new Panel();
        }
        return panels[partOf[front]];
    }

    /** Whether a vector with so many entries is better added by {@link #addSquare} than entry by entry. */
    public boolean isDense(int front, int count) {
        return count >= LARGE / 2 && 3 * count >= tree.rowCount(front) && tree.rowCount(front) >= LARGE;
    }

    /** Adds factor · v vᵀ, for the v that the caller puts in the array that is returned, by slot less the front's first. */
    public double[] addSquare(int front, double factor) {
        Panel panel = panel(front);
        if (panel.count == Panel.WIDTH) {
            flush(front);
        }
        panel.factors[panel.count] = -factor;
        double[] column = panel.add(tree.rowCount(front));
        Arrays.fill(column, 0, tree.rowCount(front), 0);
        return column;
    }

    private void flush(int front) {
        Panel panel = panel(front);
        if (panel.count > 0 && !threads.abandoned()) {
            panel.update(entries, firstEntry[front], 0, 0, tree.rowCount(front), threads);
        }
        panel.count = 0;
    }

    public void clear(int front) {
        Arrays.fill(entries, firstEntry[front], firstEntry[front + 1], 0);
    }

    /** Eliminates a front's pivots, once its own entries are in and its children are factored. */
    public void factor(int front) {
        int first = tree.firstSlot[front];
        int rows = tree.rowCount(front);
        if (rows >= LARGE) {
            flush(front);
        }
        for (int r = 0, at = firstEntry[front]; r < rows; r++, at += r + 1) {
            diagonal[first + r] = entries[at];
        }
        tree.collect(front, diagonal);
        for (int c = tree.children.first()[front]; c < tree.children.first()[front + 1]; c++) {
            addSchurComplement(tree.children.items()[c]);
        }
        if (rows < LARGE) {
            factorByRows(front, first, rows);
        } else {
            for (int corner = 0; corner < tree.pivotCount[front] && !threads.abandoned(); corner += Panel.WIDTH) {
                factorPanel(front, corner, Math.min(Panel.WIDTH, tree.pivotCount[front] - corner));
            }
        }
    }

    /** Eliminates {@code width} pivots, from row and column {@code corner} on. */
    private void factorPanel(int front, int corner, int width) {
        Panel panel = panel(front);
        int first = tree.firstSlot[front] + corner;
        int rows = tree.rowCount(front) - corner;
        for (int k = 0; k < width; k++) {
            panel.add(rows);
        }
        for (int r = 0; r < rows; r++) {
            int at = row(first + r) + first;
            for (int k = 0, length = Math.min(r + 1, width); k < length; k++) {
                panel.columns[k][r] = entries[at + k];
            }
        }
        double[] multipliers = new double[width];
        for (int k = 0; k < width; k++) {
            panel.reduce(k, rows, multipliers);
            System.arraycopy(multipliers, 0, entries, row(first + k) + first, k);
            inversePivot[first + k] = invert(panel.columns[k][k], diagonal[first + k]);
            panel.factors[k] = inversePivot[first + k];
        }
        panel.update(entries, firstEntry[front], corner, width, rows, threads);
        panel.count = 0;
    }

    private void factorByRows(int front, int first, int rows) {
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

    /** Each pivot is raised by the noise, so that rounding leaves the matrix definite, and none is less than the noise. */
    private double invert(double pivot, double diagonal) {
        double noise = NOISE * diagonal;
        double raised = pivot + noise;
        return diagonal == 0
                ? 0
                : 1 / Math.copySign(Math.max(Math.abs(raised), Math.abs(noise)), indefinite ? raised : diagonal);
    }

    /** Lets the pivots of the next factorisations have any sign, or else holds each to that of its diagonal entry. */
    public void allowIndefinite(boolean allowed) {
        indefinite = allowed;
    }

    /** By Sylvester's law, that is how many eigenvalues are. */
    public int negativePivots() {
        int count = 0;
        for (double inverse : inversePivot) {
            count += inverse < 0 ? 1 : 0;
        }
        return count;
    }

    private void addSchurComplement(int child) {
        int shared = tree.firstSlot[child] + tree.pivotCount[child];
        int end = tree.firstSlot[child + 1];
        if (end - shared < 3 * ROWS_IN_A_TASK) {
            addRows(child, shared, end);
        } else {
            threads.forEach((end - shared + ROWS_IN_A_TASK - 1) / ROWS_IN_A_TASK, task -> {
                int to = end - task * ROWS_IN_A_TASK;
                addRows(child, Math.max(shared, to - ROWS_IN_A_TASK), to);
            });
        }
    }

    private void addRows(int child, int fromSlot, int toSlot) {
        int shared = tree.firstSlot[child] + tree.pivotCount[child];
        for (int slot = fromSlot; slot < toSlot; slot++) {
            int from = row(slot);
            int to = row(tree.parentSlot[slot]);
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
        int r = 0;
        for (; rows >= LARGE && r + 4 <= rows; r += 4) {
            forwardFour(firstEntry[front] + triangle(r), first, r, pivots, vector);
        }
        for (int row = firstEntry[front] + triangle(r); r < rows; r++, row += r) {
            double value = vector[first + r];
            for (int k = 0, length = Math.min(r, pivots); k < length; k++) {
                value -= entries[row + k] * vector[first + k];
            }
            vector[first + r] = value;
        }
    }

    /** Rows r to r + 3 at once, since one sum alone would wait for each of its additions. */
    private void forwardFour(int row, int first, int r, int pivots, double[] vector) {
        int second = row + r + 1;
        int third = second + r + 2;
        int fourth = third + r + 3;
        double a = vector[first + r];
        double b = vector[first + r + 1];
        double c = vector[first + r + 2];
        double d = vector[first + r + 3];
        for (int k = 0, length = Math.min(r, pivots); k < length; k++) {
            double known = vector[first + k];
            a -= entries[row + k] * known;
            b -= entries[second + k] * known;
            c -= entries[third + k] * known;
            d -= entries[fourth + k] * known;
        }
        vector[first + r] = a;
        vector[first + r + 1] = b;
        vector[first + r + 2] = c;
        vector[first + r + 3] = d;
        for (int i = r + 1, at = second; i < r + 4; i++, at += i) {
            for (int k = r; k < Math.min(i, pivots); k++) {
                vector[first + i] -= entries[at + k] * vector[first + k];
            }
        }
    }

    private void backwardFour(int row, int first, int r, int pivots, double[] vector) {
        int second = row + r + 1;
        int third = second + r + 2;
        int fourth = third + r + 3;
        for (int i = r + 3, at = fourth; i > r; at -= i, i--) {
            for (int k = r; k < Math.min(i, pivots); k++) {
                vector[first + k] -= entries[at + k] * vector[first + i];
            }
        }
        double a = vector[first + r];
        double b = vector[first + r + 1];
        double c = vector[first + r + 2];
        double d = vector[first + r + 3];
        for (int k = 0, length = Math.min(r, pivots); k < length; k++) {
            vector[first + k] -= (entries[row + k] * a + entries[second + k] * b)
                    + (entries[third + k] * c + entries[fourth + k] * d);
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
        int left = rows;
        for (; rows >= LARGE && left >= 4; left -= 4) {
            backwardFour(firstEntry[front] + triangle(left - 4), first, left - 4, pivots, vector);
        }
        for (int r = left - 1, row = firstEntry[front] + triangle(r); r > 0; row -= r, r--) {
            double value = vector[first + r];
            for (int k = 0, length = Math.min(r, pivots); k < length; k++) {
                vector[first + k] -= entries[row + k] * value;
            }
        }
    }
}
