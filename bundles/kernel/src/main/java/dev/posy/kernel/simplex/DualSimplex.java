package dev.posy.kernel.simplex;

import dev.posy.kernel.sparse.IntList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The dual simplex method on a scaled program, with steepest-edge pricing and the bound-flipping ratio test. A column whose reduced cost
 * asks for a bound that it lacks gets an artificial one, so any basis is a start.
 */
final class DualSimplex {
    static final double PRIMAL_TOLERANCE = 1e-10;
    static final double DUAL_TOLERANCE = 1e-10;

    private static final double ARTIFICIAL = 1e7;
    private static final double LEAST_PIVOT = 1e-9;
    private static final int MOST_UPDATES = 50;

    /** After so many steps that gain nothing, the costs are perturbed, which ends any cycle. */
    private static final int MOST_IDLE_STEPS = 30;

    final double[] values;
    final double[] reducedCosts;

    /** The multipliers of the rows, or a Farkas ray if the program is infeasible. */
    final double[] duals;

    int iterations;

    private final Matrix matrix;
    private final Factors factors;
    private final double[] least;
    private final double[] most;
    private final double[] costs;
    private final boolean[] basic;

    /** The squared length of each basic column's row of the inverse, or an estimate of it. */
    private final double[] edges;

    private final double[] pivotRow;
    private final IntList inPivotRow = new IntList();
    private final double[] work;
    private final double[] entering;
    private int idle;

    /** It keeps and changes {@code costs}, {@code basic} and {@code values}. Of the values it reads which bound a column was at. */
    DualSimplex(Matrix matrix, double[] least, double[] most, double[] costs, boolean[] basic, double[] values) {
        this.matrix = matrix;
        this.least = least;
        this.most = most;
        this.costs = costs;
        this.basic = basic;
        this.values = values;
        factors = new Factors(matrix);
        reducedCosts = new double[basic.length];
        pivotRow = new double[basic.length];
        edges = new double[basic.length];
        Arrays.fill(edges, 1);
        duals = new double[matrix.rows];
        work = new double[matrix.rows];
        entering = new double[matrix.rows];
    }

    /** Returns false if it has found a ray. Otherwise the duals are those of the last basis, which is optimal unless it was cut short. */
    boolean run(BooleanSupplier wanted) {
        restart();
        int limit = 200 + 10 * (matrix.rows + Math.min(matrix.rows, matrix.structurals));
        for (int place = leaving(); place >= 0 && iterations < limit; place = leaving()) {
            iterations++;
            int updates = factors.updateCount();
            boolean stepped = step(place);
            if (!stepped && updates == 0) {
                return false;
            } else if (!stepped || updates >= MOST_UPDATES) {
                restart();
                limit = wanted.getAsBoolean() ? limit : 0;
            }
        }
        if (iterations > 0) {
            price();
            settle();
        }
        return true;
    }

    private void restart() {
        factors.factor(basic);
        price();
        for (int j = 0; j < basic.length; j++) {
            if (!basic[j]) {
                values[j] = boundOf(j);
            }
        }
        settle();
    }

    private void price() {
        for (int place = 0; place < duals.length; place++) {
            duals[place] = costs[factors.columns[place]];
        }
        factors.solveTransposed(duals);
        for (int j = 0; j < basic.length; j++) {
            reducedCosts[j] = basic[j] ? 0 : costs[j] - matrix.dotColumn(j, duals);
        }
    }

    /** The one at which its reduced cost has the right sign. Rounding error in that is shifted into the cost. */
    private double boundOf(int j) {
        double slope = reducedCosts[j];
        double wanted = slope > 0 ? least[j] : most[j];
        if (Math.abs(slope) > (Double.isFinite(wanted) ? 1 : 100) * DUAL_TOLERANCE) {
            return Double.isFinite(wanted) ? wanted : -Math.copySign(ARTIFICIAL, slope);
        }
        costs[j] -= slope;
        reducedCosts[j] = 0;
        double near = values[j] - least[j] <= most[j] - values[j] ? least[j] : most[j];
        return Math.abs(near) < ARTIFICIAL ? near : Math.max(least[j], Math.min(most[j], 0));
    }

    /** The basic columns follow from the others. */
    private void settle() {
        Arrays.fill(work, 0);
        for (int j = 0; j < basic.length; j++) {
            if (!basic[j] && values[j] != 0) {
                matrix.addColumn(j, -values[j], work);
            }
        }
        factors.solve(work);
        for (int place = 0; place < work.length; place++) {
            values[factors.columns[place]] = work[place];
        }
    }

    private int leaving() {
        int best = -1;
        double steepest = 0;
        for (int place = 0; place < work.length; place++) {
            int j = factors.columns[place];
            double miss = Math.max(least[j] - values[j], values[j] - most[j]);
            if (miss > PRIMAL_TOLERANCE && miss * miss > steepest * edges[j] && miss > 1e-13 * Math.abs(values[j])) {
                steepest = miss * miss / edges[j];
                best = place;
            }
        }
        return best;
    }

    /** Takes a basic column to the bound that it misses. Returns false if no column can enter, and the duals are then the ray. */
    private boolean step(int place) {
        int out = factors.columns[place];
        int sign = values[out] > most[out] ? 1 : -1;
        double target = sign > 0 ? most[out] : least[out];
        Arrays.fill(duals, 0);
        duals[place] = sign;
        factors.solveTransposed(duals);
        formPivotRow();
        int in = ratioTest(Math.abs(values[out] - target));
        if (in < 0) {
            return false;
        }
        Arrays.fill(entering, 0);
        matrix.addColumn(in, 1, entering);
        factors.solve(entering);
        if (factors.updateCount() > 0 && Math.abs(sign * entering[place] / pivotRow[in] - 1) > 1e-6) {
            return false;
        }
        moveDuals(in, out, sign);
        double length = (values[out] - target) / entering[place];
        for (int p = 0; p < entering.length; p++) {
            values[factors.columns[p]] -= length * entering[p];
        }
        values[in] += length;
        values[out] = target;
        updateEdges(place, in, sign);
        factors.replace(place, in, entering);
        basic[in] = true;
        basic[out] = false;
        return true;
    }

    private void formPivotRow() {
        for (int k = 0; k < inPivotRow.size(); k++) {
            pivotRow[inPivotRow.get(k)] = 0;
        }
        inPivotRow.clear();
        for (int i = 0; i < duals.length; i++) {
            for (int e = matrix.firstOfRow[i]; duals[i] != 0 && e < matrix.firstOfRow[i + 1]; e++) {
                int j = matrix.columnOf[e];
                if (!basic[j] && least[j] < most[j]) {
                    if (pivotRow[j] == 0) {
                        inPivotRow.add(j);
                    }
                    double sum = pivotRow[j] + duals[i] * matrix.byRow[e];
                    pivotRow[j] = sum == 0 ? Double.MIN_VALUE : sum;
                }
            }
        }
    }

    /** Passes the breakpoints in Harris's groups, while flipping their columns to their other bounds leaves some of the miss. */
    private int ratioTest(double miss) {
        IntList waiting = new IntList(inPivotRow.size());
        for (int k = 0; k < inPivotRow.size(); k++) {
            if (Math.abs(pivotRow[inPivotRow.get(k)]) > LEAST_PIVOT && roomOf(inPivotRow.get(k)) > 0) {
                waiting.add(inPivotRow.get(k));
            }
        }
        IntList passed = new IntList();
        for (double left = miss; waiting.size() > 0; ) {
            double reach = Double.POSITIVE_INFINITY;
            for (int k = 0; k < waiting.size(); k++) {
                reach = Math.min(reach, ratioOf(waiting.get(k)) + DUAL_TOLERANCE / Math.abs(pivotRow[waiting.get(k)]));
            }
            int before = passed.size();
            int best = -1;
            for (int k = 0; k < waiting.size(); k++) {
                int j = waiting.get(k);
                if (ratioOf(j) <= reach) {
                    passed.add(j);
                    left -= Math.abs(pivotRow[j]) * roomOf(j);
                    best = best < 0 || Math.abs(pivotRow[j]) > Math.abs(pivotRow[best]) ? j : best;
                }
            }
            if (!(left > PRIMAL_TOLERANCE + 1e-13 * miss)) {
                flip(passed, before);
                return best;
            }
            double reached = reach;
            waiting.retain(j -> ratioOf(j) > reached);
        }
        return -1;
    }

    /** How far a column can move in the direction that mends the miss. An artificial bound holds it as a true one does. */
    private double roomOf(int j) {
        if (values[j] == Math.copySign(ARTIFICIAL, pivotRow[j])) {
            return 0;
        }
        return pivotRow[j] > 0 ? most[j] - values[j] : values[j] - least[j];
    }

    private double ratioOf(int j) {
        return Math.max(0, reducedCosts[j] / pivotRow[j]);
    }

    private void flip(IntList columns, int count) {
        if (count == 0) {
            return;
        }
        Arrays.fill(work, 0);
        for (int k = 0; k < count; k++) {
            int j = columns.get(k);
            double other = pivotRow[j] > 0 ? most[j] : least[j];
            matrix.addColumn(j, other - values[j], work);
            values[j] = other;
        }
        factors.solve(work);
        for (int place = 0; place < work.length; place++) {
            values[factors.columns[place]] -= work[place];
        }
    }

    private void moveDuals(int in, int out, int sign) {
        double length = ratioOf(in);
        for (int k = 0; k < inPivotRow.size(); k++) {
            reducedCosts[inPivotRow.get(k)] -= length * pivotRow[inPivotRow.get(k)];
        }
        costs[in] -= reducedCosts[in];
        reducedCosts[in] = 0;
        reducedCosts[out] = -sign * length;
        idle = length > 0 ? 0 : idle + 1;
        if (idle == MOST_IDLE_STEPS) {
            for (int j = 0; j < basic.length; j++) {
                double side = basic[j] ? 0 : values[j] == least[j] ? 1 : values[j] == most[j] ? -1 : 0;
                double shift = side * 10 * DUAL_TOLERANCE * (1 + (j * 0.618034) % 1);
                costs[j] += shift;
                reducedCosts[j] += shift;
            }
            idle = 0;
        }
    }

    /** After Forrest and Goldfarb. */
    private void updateEdges(int place, int in, int sign) {
        double own = 0;
        for (int i = 0; i < duals.length; i++) {
            work[i] = sign * duals[i];
            own += duals[i] * duals[i];
        }
        factors.solve(work);
        for (int p = 0; p < entering.length; p++) {
            if (entering[p] != 0) {
                double ratio = entering[p] / entering[place];
                int j = factors.columns[p];
                edges[j] = Math.max(1e-4, edges[j] + ratio * (ratio * own - 2 * work[p]));
            }
        }
        edges[in] = Math.max(1e-4, own / (entering[place] * entering[place]));
    }
}
