package dev.posy.kernel.benders;

import dev.posy.api.Cut;
import dev.posy.kernel.LogProgram;
import java.util.List;

/**
 * A cut as a monomial in the coupling variables z. One of optimality (5.10) is at most its subsystem's cost, and one
 * of feasibility (5.11) is at most 1, or equal to it.
 */
public record MasterCut(Cut source, double logCoefficient, int[] links, double[] exponents, boolean equality) {
    /** The tangent at z to a sum of optimality cuts, which is never above it. */
    public static MasterCut sumOf(List<MasterCut> cuts, double[] z) {
        return MasterRow.sumOf(cuts, z, 0).cut;
    }

    public boolean isOptimality() {
        return source.kind() == Cut.Kind.OPTIMALITY;
    }

    public double logValue(double[] z) {
        double value = logCoefficient;
        for (int j = 0; j < links.length; j++) {
            value += exponents[j] * z[links[j]];
        }
        return value;
    }

    /** Adds the monomial as the builder's next term, without the exponents up to {@code negligible}. */
    public void addTo(LogProgram.Builder builder, double negligible) {
        builder.term(logCoefficient);
        for (int j = 0; j < links.length; j++) {
            builder.power(links[j], Math.abs(exponents[j]) > negligible ? exponents[j] : 0);
        }
    }
}
