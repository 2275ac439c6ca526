package dev.posy.api.program;

import dev.posy.api.Program;
import dev.posy.api.factorable.Formulas;

/**
 * The whole of a model that has no terms in logarithms, since its variables may be zero or negative, or its functions stand anywhere. The
 * program then only names the constraints. Its variables hold their values as a {@link SignedCost} does, and its cost is a multiple of one that holds the objective.
 * What its formulas look like is for Posy's own bundles.
 */
public final class Factorable implements Extra {
    /** What is left of a zero by the way through a logarithm. */
    private static final double ZERO = 1e-105;

    private final Formulas formulas;
    private final int variable;
    private final boolean signomial;

    public Factorable(Formulas formulas, int variable, boolean signomial) {
        this.formulas = formulas;
        this.variable = variable;
        this.signomial = signomial;
    }

    public Formulas formulas() {
        return formulas;
    }

    /** The index of the one that holds the objective. */
    public int variable() {
        return variable;
    }

    /** Whether the model allows signomials, so that a local optimum will do unless a proof is asked for. */
    public boolean isSignomial() {
        return signomial;
    }

    public static double valueOf(double log) {
        double value = SignedCost.decode(Math.exp(log));
        return Math.abs(value) < ZERO ? 0 : value;
    }

    public static double logOf(double value) {
        return Math.log(SignedCost.encode(value));
    }

    /** The value of each step at a design. */
    public double[] valuesAt(double[] logs) {
        double[] values = new double[formulas.steps().size()];
        formulas.unknowns()
                .forEach(unknown ->
                        values[unknown.step()] = unknown.allowed().nearest(valueOf(logs[unknown.variable()])));
        if (!formulas.evaluate(values)) {
            values[formulas.objective()] = Double.NaN;
        }
        return values;
    }

    /** A discrete variable that is off its values misses by the share that it is off. */
    @Override
    public double logConstraint(Program program, double[] logs) {
        double[] values = valuesAt(logs);
        double worst =
                Double.isNaN(values[formulas.objective()]) ? Double.POSITIVE_INFINITY : formulas.violation(values);
        for (Formulas.Unknown unknown : formulas.unknowns()) {
            worst = Math.max(worst, Math.abs(logOf(values[unknown.step()]) - logs[unknown.variable()]));
        }
        return worst;
    }
}
