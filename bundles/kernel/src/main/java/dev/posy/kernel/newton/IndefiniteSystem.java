package dev.posy.kernel.newton;

import dev.posy.kernel.factor.FrontTree;
import dev.posy.kernel.factor.FrontalMatrix;
import dev.posy.kernel.sparse.Threads;
import java.util.Arrays;

/**
 * The matrix Σ dᵢ aᵢ aᵢᵀ + Σ wₖ gₖ gₖᵀ with gₖ = Σ pᵢ aᵢ over a posynomial's terms, for d and w of either sign. The Newton matrix of any
 * smooth function of a program's terms has that form. Everything is in the program's order.
 */
public final class IndefiniteSystem {
    /** A border has −1/w on its diagonal. */
    private static final double LEAST_COUPLING = 1e-30;

    private final Layout layout;
    private final Assembly assembly;
    private final int[] posynomialOf;
    private final double[] slots;

    public IndefiniteSystem(Layout layout, Threads threads) {
        this.layout = layout;
        assembly = new Assembly(layout, threads);
        slots = new double[layout.tree.slotCount()];
        posynomialOf = new int[layout.termCount()];
        int[] first = layout.program.firstTerm();
        for (int k = 0; k < layout.program.count(); k++) {
            Arrays.fill(posynomialOf, first[k], first[k + 1], k);
        }
    }

    /**
     * Factors it, plus a ridge, and returns whether it is positive definite.
     *
     * @param convex whether it is known to be, so that only rounding can give a pivot the wrong sign
     */
    public boolean factor(double[] d, double[] p, double[] w, double ridge, boolean convex) {
        assembly.matrix.allowIndefinite(!convex);
        assembly.factor(part -> {}, (front, clique) -> assemble(front, clique, d, p, w), ridge);
        return convex
                || assembly.matrix.negativePivots()
                        == Arrays.stream(layout.bordered).filter(k -> w[k] > 0).count();
    }

    private void assemble(int front, int clique, double[] d, double[] p, double[] w) {
        int from = layout.firstTerm[clique];
        int to = layout.firstTerm[clique + 1];
        int i = layout.originalTerm[from];
        int k = posynomialOf[i];
        if (layout.border[clique] != Cliques.NARROW) {
            boolean first = i == layout.program.firstTerm()[k];
            addBordered(
                    from,
                    d[i],
                    p[i],
                    !first ? 0 : w[k] > 0 ? -1 / Math.max(w[k], LEAST_COUPLING) : 1 / Math.max(-w[k], LEAST_COUPLING));
        } else if (to - from == 1) {
            assembly.addSquare(front, from, d[i] + w[k] * p[i] * p[i]);
        } else {
            for (int term = from; term < to; term++, i++) {
                assembly.addSquare(front, term, d[i]);
                assembly.addToGradient(term, p[i]);
            }
            assembly.addGradientSquare(front, clique, w[k]);
        }
    }

    private void addBordered(int term, double curvature, double share, double diagonal) {
        FrontalMatrix matrix = assembly.matrix;
        int border = layout.borderSlot(term);
        for (int p = layout.firstPower[term]; p < layout.firstPower[term + 1]; p++) {
            for (int q = layout.firstPower[term]; q <= p; q++) {
                double factor =
                        layout.slots[p] != border && layout.slots[q] != border ? curvature : p == q ? diagonal : share;
                matrix.entries[matrix.row(layout.slots[p]) + layout.slots[q]] +=
                        factor * layout.exponents[p] * layout.exponents[q];
            }
        }
    }

    /** Solves in place. A variable that stands in no term gets zero. */
    public void solve(double[] vector) {
        FrontTree tree = layout.tree;
        assembly.solve(
                slots,
                part -> {
                    for (int slot = layout.firstSlotOf(part), to = layout.firstSlotOf(part + 1); slot < to; slot++) {
                        int j = tree.unknownAt[slot];
                        slots[slot] = j < vector.length && tree.homeSlot[j] == slot ? vector[j] : 0;
                    }
                },
                part -> {});
        for (int j = 0; j < vector.length; j++) {
            vector[j] = tree.homeSlot[j] < 0 ? 0 : slots[tree.homeSlot[j]];
        }
    }
}
