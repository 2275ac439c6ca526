package dev.posy.kernel.newton;

import dev.posy.kernel.factor.FrontalMatrix;
import dev.posy.kernel.sparse.Threads;
import java.util.function.IntConsumer;

/**
 * The linear system of a step. Eliminating the changes of δ and s leaves Aᵀ D A + Σₖ wₖ gₖ gₖᵀ, with D = δ/(1+s),
 * gₖ = Σ Dᵢ aᵢ and wₖ = 1/Σ Dᵢ sᵢ. A wide constraint keeps its gₖ as the row of its border, with −1/wₖ on the diagonal.
 */
public final class NewtonSystem {
    /** A 1/wₖ so large that a constraint's λ cannot move. */
    private static final double RIGID = 1e30;

    private final Layout layout;
    private final Assembly assembly;
    private final FrontalMatrix matrix;

    /** 1/(1 + s). */
    public final double[] damping;
    /** D. */
    public final double[] scaling;
    /** wₖ Dᵢ in a narrow constraint, and else zero. */
    public final double[] leverage;

    private double primalRegularisation;

    public NewtonSystem(Layout layout, Threads threads) {
        this.layout = layout;
        assembly = new Assembly(layout, threads);
        matrix = assembly.matrix;
        damping = new double[layout.termCount()];
        scaling = new double[layout.termCount()];
        leverage = new double[layout.termCount()];
    }

    /** Factors the matrix at an iterate. */
    public void factor(Iterate at, Regularisation regularisation) {
        primalRegularisation = regularisation.primal();
        double dual = regularisation.dual();

        factor(part -> {
            for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
                damping[i] = 1 / (1 + at.slacks[i]);
                scaling[i] = at.weights[i] * damping[i];
                leverage[i] =
                        scaling[i] * at.slacks[i] + dual * layout.steepness[i] * layout.steepness[i] * at.weights[i];
            }
        });
    }

    /** Factors AᵀA + ridge · I for the equilibrated A, with only the cost's border free. */
    void factorLeastSquares(double ridge) {
        primalRegularisation = ridge;
        factor(part -> {
            for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
                scaling[i] = 1 / (layout.steepness[i] * layout.steepness[i]);
                leverage[i] = RIGID;
            }
        });
    }

    /** {@code scale} sets a part's D, and leaves in {@link #leverage} each term's part of 1/wₖ. */
    private void factor(IntConsumer scale) {
        assembly.factor(scale, this::assemble, primalRegularisation);
    }

    private void assemble(int front, int clique) {
        int from = layout.firstTerm[clique];
        int to = layout.firstTerm[clique + 1];
        if (layout.border[clique] == Cliques.COST) {
            assembly.addSquare(front, from, scaling[from]);
            leverage[from] = 0;
        } else if (layout.border[clique] != Cliques.NARROW) {
            // The diagonal entry is set rather than corrected, since D would swamp it.
            int slot = layout.borderSlot(from);
            int diagonal = matrix.row(slot) + slot;
            double before = matrix.entries[diagonal];
            assembly.addSparseSquare(from, scaling[from]);
            matrix.entries[diagonal] = before - leverage[from];
            leverage[from] = 0;
        } else if (to - from == 1) {
            leverage[from] = scaling[from] / leverage[from];
            assembly.addSquare(front, from, scaling[from] * (1 + leverage[from]));
        } else {
            double coupling = 1 / Iterate.sum(leverage, from, to);
            for (int i = from; i < to; i++) {
                leverage[i] = coupling * scaling[i];
                assembly.addSquare(front, i, scaling[i]);
                assembly.addToGradient(i, scaling[i]);
            }
            assembly.addGradientSquare(front, clique, coupling);
        }
    }

    /** As {@link Assembly#solve}. */
    public void solve(double[] vector, IntConsumer fillPart, IntConsumer usePart) {
        assembly.solve(vector, fillPart, usePart);
    }
}
