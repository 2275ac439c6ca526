package dev.posy.solver.relaxation.strategy;

import dev.posy.kernel.Kernel;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The convex hull, in logarithms, of coupling designs: origin + Σ θₚ (zₚ − origin), with θ ≥ 0 and Σ θ ≤ 1. */
public final class Hull {
    /** Beyond this many corners, those that the last minimum did not use are dropped. */
    private static final int ENOUGH_CORNERS = 24;

    private final double[] origin;
    private List<double[]> corners = new ArrayList<>();

    public Hull(double[] origin) {
        this.origin = origin;
    }

    public double[] origin() {
        return origin;
    }

    public void add(double[] z) {
        double[] corner = new double[z.length];
        Arrays.setAll(corner, j -> z[j] - origin[j]);
        corners.add(corner);
    }

    /** The z in the hull that minimizes a program whose first variables are z. */
    public double[] minimize(LogProgram model, Settings settings) {
        double[] point = new Kernel(inShares(model)).solve(settings).point();
        double[] shares = Arrays.stream(point, model.variableCount(), point.length)
                .map(share -> Math.max(0, share))
                .toArray();
        double total = Math.max(1, Arrays.stream(shares).sum());
        double[] z = origin.clone();
        List<double[]> kept = new ArrayList<>();
        for (int p = 0; p < shares.length; p++) {
            for (int j = 0; j < z.length; j++) {
                z[j] += shares[p] / total * corners.get(p)[j];
            }
            if (shares[p] > 1e-4 || p >= shares.length - ENOUGH_CORNERS) {
                kept.add(corners.get(p));
            }
        }
        corners = kept;
        return z;
    }

    /** The model with z replaced by the θ, which are the logarithms of new variables. */
    private LogProgram inShares(LogProgram model) {
        int first = model.variableCount();
        LogProgram.Builder builder = new LogProgram.Builder(first + corners.size());
        double[] start = Arrays.copyOf(origin, first);
        List<double[]> steps =
                corners.stream().map(corner -> Arrays.copyOf(corner, first)).toList();
        for (int i = 0, next = 1; i < model.termCount(); i++) {
            if (i == model.firstTerm(next)) {
                builder.constraint();
                next++;
            }
            builder.term(model.offset(i) + model.slope(i, start));
            for (int p = model.firstPower(i); p < model.firstPower(i + 1); p++) {
                builder.power(model.variable(p), model.variable(p) < origin.length ? 0 : model.exponent(p));
            }
            for (int p = 0; p < steps.size(); p++) {
                builder.power(first + p, model.slope(i, steps.get(p)));
            }
        }
        for (int p = 0; p < steps.size(); p++) {
            builder.constraint().term(0).power(first + p, -1);
        }
        builder.constraint().term(-1);
        for (int p = 0; p < steps.size(); p++) {
            builder.power(first + p, 1);
        }
        return builder.build();
    }
}
