package dev.posy.kernel.path;

import java.util.Arrays;

/**
 * The equalities that a program keeps, e·x + b = 0, each with a weight y of either sign. They enter a step by the
 * proximal method of multipliers, dy = ρ (e·dx + r), so each is one more clique of the matrix and makes no other fill.
 * They may repeat each other.
 */
final class Ties {
    final double[] weights;
    private final Layout layout;
    private final double[] offsets;
    private final double[] residuals;
    private final double[] changes;
    /** ρ. */
    double stiffness;

    Ties(Layout layout, double[] programOffsets) {
        this.layout = layout;
        int count = layout.tieTerm.length;
        offsets = new double[count];
        Arrays.setAll(offsets, t -> layout.tieTerm[t] < programOffsets.length ? programOffsets[layout.tieTerm[t]] : 0);
        weights = new double[count];
        residuals = new double[count];
        changes = new double[count];
    }

    /** Adds a part's share to the imbalance, and brings its residuals up to date. */
    Iterate.Measure measure(int part, double[] unknowns, double[] imbalance) {
        double residual = 0;
        double violation = 0;
        double dualValue = 0;
        for (int t = layout.firstTie[part]; t < layout.firstTie[part + 1]; t++) {
            residuals[t] = offsets[t] + dot(t, unknowns);
            scatter(t, weights[t], imbalance);
            residual += Math.abs(weights[t] * residuals[t]);
            violation = Math.max(violation, Math.abs(residuals[t]));
            dualValue += weights[t] * offsets[t];
        }
        return new Iterate.Measure(0, residual, violation, 0, 0, 0, dualValue, 0);
    }

    /** Starts the changes of the weights: a full step removes this share of the residuals. */
    void aim(int part, double share) {
        for (int t = layout.firstTie[part]; t < layout.firstTie[part + 1]; t++) {
            changes[t] = stiffness * share * residuals[t];
        }
    }

    /** Adds a part's share to a right-hand side, which is to remove this share of the imbalance. */
    void push(int part, double shrink, double[] vector) {
        for (int t = layout.firstTie[part]; t < layout.firstTie[part + 1]; t++) {
            scatter(t, -shrink * weights[t] - changes[t], vector);
        }
    }

    /** Adds a part's share to the right-hand side of a least-squares problem. */
    void pull(int part, double[] vector) {
        for (int t = layout.firstTie[part]; t < layout.firstTie[part + 1]; t++) {
            scatter(t, -stiffness * offsets[t], vector);
        }
    }

    /** Adds the changes of the weights that go with a change of the unknowns. */
    void expand(int part, double[] change) {
        for (int t = layout.firstTie[part]; t < layout.firstTie[part + 1]; t++) {
            changes[t] += stiffness * dot(t, change);
        }
    }

    void take(int part, double length) {
        for (int t = layout.firstTie[part]; t < layout.firstTie[part + 1]; t++) {
            weights[t] += length * changes[t];
        }
    }

    private double dot(int tie, double[] vector) {
        return layout.dot(layout.termCount() + tie, vector);
    }

    private void scatter(int tie, double factor, double[] vector) {
        layout.scatter(layout.termCount() + tie, factor, vector);
    }
}
