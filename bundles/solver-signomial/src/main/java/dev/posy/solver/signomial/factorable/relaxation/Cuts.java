package dev.posy.solver.signomial.factorable.relaxation;

import dev.posy.kernel.simplex.LinearProgram;
import dev.posy.kernel.simplex.LinearRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers the rows that cut a point off, and that a linear program can safely take. */
final class Cuts {
    /** A row must be missed by this share of its largest term, as the columns' scales have them. That is well above the simplex method's tolerance. */
    private static final double LEAST_MISS = 1e-9;

    /** A term that is smaller than this share of the largest is replaced by its limit. */
    private static final double LEAST_TERM = 1e-9;

    final List<LinearRow> found = new ArrayList<>();
    final double[] point;
    private final LinearProgram program;
    private int[] columns = new int[4];
    private double[] coefficients = new double[4];
    private int size;

    Cuts(LinearProgram program, double[] point) {
        this.program = program;
        this.point = point;
    }

    double scaleOf(int column) {
        return program.scales()[column];
    }

    /** Adds a term to the next row. Its column is not in that yet. */
    Cuts plus(double coefficient, int column) {
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
            coefficients = Arrays.copyOf(coefficients, 2 * size);
        }
        columns[size] = column;
        coefficients[size] = coefficient;
        size += coefficient == 0 ? 0 : 1;
        return this;
    }

    void atMost(double limit) {
        end(Double.NEGATIVE_INFINITY, limit, limit);
    }

    void atLeast(double limit) {
        end(limit, Double.POSITIVE_INFINITY, limit);
    }

    void equalTo(double value) {
        end(value, value, value);
    }

    private void end(double from, double to, double limit) {
        double activity = 0;
        double largest = 0;
        for (int e = 0; e < size; e++) {
            activity += coefficients[e] * point[columns[e]];
            largest = Math.max(largest, Math.abs(coefficients[e]) * scaleOf(columns[e]));
        }
        int count = size;
        size = 0;
        if (!Double.isFinite(limit + largest) || !(Math.max(from - activity, activity - to) > LEAST_MISS * largest)) {
            return;
        }
        double least = from;
        double most = to;
        int kept = 0;
        for (int e = 0; e < count; e++) {
            int j = columns[e];
            if (Math.abs(coefficients[e]) * scaleOf(j) >= LEAST_TERM * largest) {
                columns[kept] = j;
                coefficients[kept++] = coefficients[e];
            } else {
                least -= coefficients[e] * (coefficients[e] > 0 ? program.most() : program.least())[j];
                most -= coefficients[e] * (coefficients[e] > 0 ? program.least() : program.most())[j];
                activity -= coefficients[e] * point[j];
            }
        }
        if (Math.max(least - activity, activity - most) > LEAST_MISS * largest) {
            found.add(new LinearRow(Arrays.copyOf(columns, kept), Arrays.copyOf(coefficients, kept), least, most));
        }
    }
}
