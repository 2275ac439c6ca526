package dev.posy.kernel.simplex;

/** The constraint least ≤ Σ coefficient · column ≤ most. No column stands in it twice, and its arrays are never changed. */
public record LinearRow(int[] columns, double[] coefficients, double least, double most) {
    public double activity(double[] point) {
        double sum = 0;
        for (int e = 0; e < columns.length; e++) {
            sum += coefficients[e] * point[columns[e]];
        }
        return sum;
    }

    public LinearRow within(double from, double to) {
        return new LinearRow(columns, coefficients, from, to);
    }
}
