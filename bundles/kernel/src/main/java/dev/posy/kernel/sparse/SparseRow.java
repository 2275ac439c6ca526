package dev.posy.kernel.sparse;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** The powers of one term, in ascending order of their variables. The arrays may be longer. */
public record SparseRow(int[] variables, double[] exponents, int length) {
    /** An entry that cancels to this fraction of its parts is zero. */
    private static final double CANCELLED = 1e-11;

    public static SparseRow of(Posynomials program, int term) {
        int[] variables = new int[program.length(term)];
        double[] exponents = new double[variables.length];
        for (int count = 0, p = program.firstPower()[term]; count < variables.length; count++, p++) {
            int at = count;
            for (; at > 0 && variables[at - 1] > program.variables()[p]; at--) {
                variables[at] = variables[at - 1];
                exponents[at] = exponents[at - 1];
            }
            variables[at] = program.variables()[p];
            exponents[at] = program.exponents()[p];
        }
        return new SparseRow(variables, exponents, variables.length);
    }

    public double exponentOf(int variable) {
        int at = Arrays.binarySearch(variables, 0, length, variable);
        return at < 0 ? 0 : exponents[at];
    }

    public double dot(double[] point) {
        double sum = 0;
        for (int p = 0; p < length; p++) {
            sum += exponents[p] * point[variables[p]];
        }
        return sum;
    }

    /** This row less a multiple of another. It tells of each variable that it gains or loses. */
    public SparseRow minus(double multiple, SparseRow other, IntConsumer gained, IntConsumer lost) {
        int[] merged = new int[length + other.length];
        double[] values = new double[merged.length];
        int count = 0;
        for (int p = 0, q = 0; p < length || q < other.length; ) {
            int mine = p < length ? variables[p] : Integer.MAX_VALUE;
            int theirs = q < other.length ? other.variables[q] : Integer.MAX_VALUE;
            double own = mine <= theirs ? exponents[p++] : 0;
            merged[count] = Math.min(mine, theirs);
            values[count] = own - (theirs <= mine ? multiple * other.exponents[q++] : 0);
            if (theirs < mine) {
                gained.accept(merged[count++]);
            } else if (Math.abs(values[count]) > CANCELLED * Math.abs(own)) {
                count++;
            } else {
                lost.accept(mine);
            }
        }
        return new SparseRow(merged, values, count);
    }
}
