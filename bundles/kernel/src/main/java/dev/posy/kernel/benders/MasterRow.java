package dev.posy.kernel.benders;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One constraint of the master: a subsystem's cut, or a weighted geometric mean of one cut from each subsystem of a group. */
final class MasterRow {
    final MasterCut cut;
    final MasterCut[] parts;
    final double[] shares;
    int lastUsed;

    MasterRow(MasterCut cut, int round) {
        this(cut, new MasterCut[] {cut}, new double[] {1}, round);
    }

    private MasterRow(MasterCut cut, MasterCut[] parts, double[] shares, int round) {
        this.cut = cut;
        this.parts = parts;
        this.shares = shares;
        lastUsed = round;
    }

    /** Σ uᵢ ≥ Π (uᵢ/θᵢ)^θᵢ, with equality at z if θᵢ is the share of uᵢ there. */
    static MasterRow sumOf(List<MasterCut> cuts, double[] z, int round) {
        double[] logs = cuts.stream().mapToDouble(cut -> cut.logValue(z)).toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        double[] shares =
                Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
        double sum = Arrays.stream(shares).sum();
        double[] exponents = new double[z.length];
        for (int c = 0; c < shares.length; c++) {
            shares[c] /= sum;
            MasterCut cut = cuts.get(c);
            for (int j = 0; j < cut.links().length; j++) {
                exponents[cut.links()[j]] += shares[c] * cut.exponents()[j];
            }
        }
        double logCoefficient = largest
                + Math.log(sum)
                - IntStream.range(0, z.length)
                        .mapToDouble(j -> exponents[j] * z[j])
                        .sum();
        return new MasterRow(
                new MasterCut(
                        cuts.get(0).source(),
                        logCoefficient,
                        IntStream.range(0, z.length).toArray(),
                        exponents,
                        false),
                cuts.toArray(MasterCut[]::new),
                shares,
                round);
    }

    /** The row of one kind that is highest at z, or null. */
    static @Nullable MasterRow highest(List<MasterRow> rows, boolean optimality, double[] z) {
        MasterRow highest = null;
        double top = Double.NEGATIVE_INFINITY;
        for (MasterRow row : rows) {
            double value = row.cut.isOptimality() == optimality ? row.height(z) : Double.NEGATIVE_INFINITY;
            if (value > top) {
                highest = row;
                top = value;
            }
        }
        return highest;
    }

    static double height(List<MasterRow> rows, boolean optimality, double[] z) {
        MasterRow highest = highest(rows, optimality, z);
        return highest == null ? Double.NEGATIVE_INFINITY : highest.height(z);
    }

    double height(double[] z) {
        return cut.equality() ? Math.abs(cut.logValue(z)) : cut.logValue(z);
    }
}
