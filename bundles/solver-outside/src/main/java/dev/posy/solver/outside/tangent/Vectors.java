package dev.posy.solver.outside.tangent;

import java.util.Arrays;

/** Arithmetic on points in the logarithms of a function's inputs. Its comparisons make no garbage, since every call meets every other. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int j = 0; j < one.length; j++) {
            sum += one[j] * other[j];
        }
        return sum;
    }

    public static double distance(double[] one, double[] other) {
        double sum = 0;
        for (int j = 0; j < one.length; j++) {
            sum += (one[j] - other[j]) * (one[j] - other[j]);
        }
        return Math.sqrt(sum);
    }

    /** ‖one − other‖₁. */
    static double taxicab(double[] one, double[] other) {
        double sum = 0;
        for (int j = 0; j < one.length; j++) {
            sum += Math.abs(one[j] - other[j]);
        }
        return sum;
    }

    /** {@code one} + {@code factor} · {@code other}. */
    public static double[] plus(double[] one, double factor, double[] other) {
        double[] sum = new double[one.length];
        Arrays.setAll(sum, j -> one[j] + factor * other[j]);
        return sum;
    }
}
