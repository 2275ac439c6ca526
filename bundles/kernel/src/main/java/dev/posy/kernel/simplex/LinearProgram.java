package dev.posy.kernel.simplex;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Rows, and limits on the columns.
 *
 * @param scales about how large each column can be. Tolerances are shares of those.
 */
public record LinearProgram(List<LinearRow> rows, double[] least, double[] most, double[] scales) {
    /** Where a column has no limit, a reduced cost of up to this is taken for rounding error. */
    private static final double NEGLIGIBLE = 1e-8;

    /**
     * Where a solve has ended.
     *
     * @param bound what the duals prove, whatever the solve's errors: +∞ if there is no point, and −∞ if they prove nothing
     * @param duals how the bound grows with each row's limit
     * @param reducedCosts the same for each column's
     */
    public record Vertex(
            double bound, double[] point, double[] duals, double[] reducedCosts, Basis basis, int iterations) {}

    public Vertex minimize(double[] costs, Basis start, BooleanSupplier wanted) {
        Matrix matrix = new Matrix(rows, scales);
        int n = scales.length;
        int all = n + rows.size();
        double[] from = new double[all];
        double[] to = new double[all];
        double[] values = new double[all];
        boolean[] basic = new boolean[all];
        for (int j = 0; j < all; j++) {
            from[j] = (j < n ? least[j] : rows.get(j - n).least()) / matrix.scales[j];
            to[j] = (j < n ? most[j] : rows.get(j - n).most()) / matrix.scales[j];
            byte status = start.statusOf(j, n);
            basic[j] = status == Basis.BASIC;
            values[j] =
                    Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, status == Basis.AT_MOST ? to[j] : from[j]));
        }
        double unit = Double.MIN_NORMAL;
        for (int j = 0; j < n; j++) {
            unit = from[j] < to[j] ? Math.max(unit, Math.abs(costs[j]) * scales[j]) : unit;
        }
        unit = unit == Double.MIN_NORMAL ? 1 : unit;
        double[] scaled = new double[all];
        for (int j = 0; j < n; j++) {
            scaled[j] = costs[j] * scales[j] / unit;
        }
        DualSimplex method = new DualSimplex(matrix, from, to, scaled, basic, values);
        boolean feasible = method.run(wanted);

        byte[] statuses = new byte[all];
        for (int j = 0; j < all; j++) {
            statuses[j] = basic[j] ? Basis.BASIC : values[j] == to[j] ? Basis.AT_MOST : Basis.AT_LEAST;
        }
        double[] point = new double[n];
        Arrays.setAll(point, j -> Math.max(least[j], Math.min(most[j], values[j] * scales[j])));
        double[] duals = new double[rows.size()];
        double[] reducedCosts = feasible ? costs.clone() : new double[n];
        for (int i = 0; i < duals.length; i++) {
            duals[i] = method.duals[i] * unit / matrix.scales[n + i];
        }
        double bound = proven(duals, reducedCosts, point, unit, feasible);
        return new Vertex(bound, point, duals, reducedCosts, new Basis(statuses), method.iterations);
    }

    /** The Lagrangian's least value within the limits, as Neumaier and Shcherbina check it. It turns the costs into the reduced ones. */
    private double proven(double[] duals, double[] costs, double[] point, double unit, boolean feasible) {
        double bound = 0;
        double size = 0;
        for (int i = 0; i < duals.length; i++) {
            LinearRow row = rows.get(i);
            double side = duals[i] > 0 ? row.least() : row.most();
            duals[i] = Double.isFinite(side) ? duals[i] : 0;
            if (duals[i] != 0) {
                bound += duals[i] * side;
                size += Math.abs(duals[i] * side);
                for (int e = 0; e < row.columns().length; e++) {
                    costs[row.columns()[e]] -= duals[i] * row.coefficients()[e];
                }
            }
        }
        for (int j = 0; j < costs.length; j++) {
            double side = costs[j] > 0 ? least[j] : most[j];
            boolean rounding = Math.abs(side) > 1e3 * scales[j] && Math.abs(costs[j]) * scales[j] <= NEGLIGIBLE * unit;
            double part = costs[j] == 0 ? 0 : costs[j] * (rounding ? point[j] : side);
            bound += part;
            size += Math.abs(part);
        }
        if (feasible) {
            return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
        }
        return bound > 1e-12 * size ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
