package dev.posy.solver.outside;

import dev.posy.api.outside.Call;
import dev.posy.api.program.OutsideUse;
import dev.posy.solver.outside.tangent.Tangent;
import dev.posy.solver.outside.tangent.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One use of a function in a solve, and the cuts that its masters have needed so far. */
final class Use {
    /** With no more tangents than this, a master gets them all. */
    private static final int FEW = 16;

    final OutsideUse declared;
    final Samples samples;
    final Set<Tangent> cuts = new LinkedHashSet<>();

    /** The inputs of the best design and its gap, which tell where the optimum may lie. */
    private double[] design;

    private double gap = Double.POSITIVE_INFINITY;

    Use(OutsideUse declared, Samples samples) {
        this.declared = declared;
        this.samples = samples;
        design = new double[samples.inputCount()];
    }

    /** Returns the most that this raises a cut by. */
    double locate(double[] logs, double gapLeft) {
        double[] before = cuts.stream().mapToDouble(this::intercept).toArray();
        design = at(logs);
        gap = gapLeft;
        double[] after = cuts.stream().mapToDouble(this::intercept).toArray();
        return Arrays.stream(Vectors.plus(after, -1, before)).max().orElse(0);
    }

    /** That of a tangent's cut, which is lower by the tangent's error. */
    double intercept(Tangent tangent) {
        return tangent.intercept - tangent.errorAtOptimum(design, gap, samples.width());
    }

    Stream<double[]> differencesFor(Call call, double allowed) {
        return samples.differencesFor(call, design, gap, allowed);
    }

    double[] at(double[] logs) {
        return declared.at(logs);
    }

    /** Takes in the cuts around a design. */
    void surround(double[] logs) {
        cuts.addAll(samples.nearest(at(logs), samples.tangents.size() <= FEW ? FEW : samples.inputCount() + 1));
    }

    /** Takes in the cut that a design misses most, and says whether there was one. */
    boolean tighten(double[] logs, double tolerance) {
        double[] at = at(logs);
        ToDoubleFunction<Tangent> height = cut -> intercept(cut) + Vectors.dot(cut.slopes, at);
        Tangent highest = Collections.max(samples.tangents, Comparator.comparingDouble(height));
        return height.applyAsDouble(highest) > logs[declared.value()] + tolerance && cuts.add(highest);
    }

    /** Gives a design this call's inputs and value. */
    void place(Call call, double[] logs) {
        double[] at = call.logs();
        for (int j = 0; j < at.length; j++) {
            logs[declared.inputs().get(j)] = at[j];
        }
        logs[declared.value()] = Math.log(call.value());
    }
}
