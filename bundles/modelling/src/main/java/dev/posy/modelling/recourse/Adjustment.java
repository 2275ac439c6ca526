package dev.posy.modelling.recourse;

import dev.posy.modelling.varying.Block;
import dev.posy.modelling.written.Formula;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** How the adjustable variables of one block are set at one point, each in its own unit. They are NaN where no setting was found. */
public record Adjustment(List<Formula.Unknown> variables, double[] values) {
    static final Adjustment NONE = new Adjustment(List.of(), new double[0]);

    static Adjustment notFound(Block block) {
        return new Adjustment(
                block.adjustables,
                block.adjustables.stream().mapToDouble(any -> Double.NaN).toArray());
    }

    double valueOf(Formula.Unknown variable) {
        return values[Collections.binarySearch(variables, variable, Comparator.comparingInt(Formula.Unknown::index))];
    }

    /** Writes those that a design has into it. */
    public void putInto(double[] design) {
        for (int v = 0; v < values.length; v++) {
            if (variables.get(v).index() < design.length) {
                design[variables.get(v).index()] = values[v];
            }
        }
    }
}
