package dev.posy.kernel.path;

import dev.posy.kernel.Workers;
import dev.posy.kernel.sparse.FrontTree;
import dev.posy.kernel.sparse.FrontalMatrix;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The linear system of a step. Eliminating the changes of δ and s leaves Aᵀ D A + Σₖ wₖ gₖ gₖᵀ, with D = δ/(1+s),
 * gₖ = Σ Dᵢ aᵢ and wₖ = 1/Σ Dᵢ sᵢ. A wide constraint keeps its gₖ as the row of its level, with −1/wₖ on the diagonal.
 */
final class NewtonSystem {
    /** A 1/wₖ so large that a constraint's λ cannot move. */
    private static final double RIGID = 1e30;

    private final Layout layout;
    private final FrontTree tree;
    private final FrontalMatrix matrix;
    private final Workers workers;
    /** D. */
    final double[] scaling;
    /** wₖ Dᵢ in a narrow constraint, and else zero. */
    final double[] leverage;

    private final double[] gradient;
    private double damping;
    private double stiffness;
    double softness;

    NewtonSystem(Layout layout, Workers workers) {
        this.layout = layout;
        this.workers = workers;
        tree = layout.tree;
        matrix = new FrontalMatrix(tree, workers);
        scaling = new double[layout.termCount()];
        leverage = new double[layout.termCount()];
        gradient = new double[tree.slotCount()];
    }

    /**
     * Factors the matrix at an iterate.
     *
     * @param damping added to each variable's diagonal entry
     * @param softness added to each slack in wₖ
     */
    void factor(Iterate iterate, double damping, double softness) {
        this.damping = damping;
        this.softness = softness;
        stiffness = iterate.ties.stiffness;
        factor(part -> {
            for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
                scaling[i] = iterate.weights[i] / (1 + iterate.slacks[i]);
                leverage[i] = scaling[i] * iterate.slacks[i] + softness * iterate.weights[i];
            }
        });
    }

    /** Factors AᵀA, in which only the cost's level is free, and an equality counts {@code ofTies} times. */
    void factorLeastSquares(double ofTies, double ridge) {
        stiffness = ofTies;
        Arrays.fill(scaling, 1);
        damping = ridge;
        factor(part -> Arrays.fill(leverage, layout.firstTermOf(part), layout.firstTermOf(part + 1), RIGID));
    }

    /** {@code scale} sets a part's D, and leaves in {@link #leverage} each term's part of 1/wₖ. */
    private void factor(IntConsumer scale) {
        tree.upward(workers, part -> {
            scale.accept(part);
            for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
                matrix.clear(f);
                for (int b = layout.firstBunch[f]; b < layout.firstBunch[f + 1]; b++) {
                    assemble(f, b);
                }
                for (int slot = tree.firstSlot[f]; slot < tree.firstSlot[f] + tree.pivotCount[f]; slot++) {
                    matrix.entries[matrix.row(f, slot) + slot] += layout.isLevel(slot) ? 0 : damping;
                }
                matrix.factor(f);
            }
        });
    }

    private void assemble(int front, int bunch) {
        int from = layout.firstTerm[bunch];
        int to = layout.firstTerm[bunch + 1];
        if (layout.level[bunch] == Bunches.TIE) {
            addSquare(front, layout.termCount() + layout.tieOf[bunch], stiffness);
        } else if (layout.level[bunch] == 0) {
            addSquare(front, from, scaling[from]);
            leverage[from] = 0;
        } else if (layout.level[bunch] > 0) {
            // The diagonal entry is set rather than corrected, since D would swamp it.
            int slot = layout.levelSlot(from);
            int diagonal = matrix.row(front, slot) + slot;
            double before = matrix.entries[diagonal];
            addSparseSquare(front, from, scaling[from]);
            matrix.entries[diagonal] = before - leverage[from];
            leverage[from] = 0;
        } else if (to - from == 1) {
            leverage[from] = scaling[from] / leverage[from];
            addSquare(front, from, scaling[from] * (1 + leverage[from]));
        } else {
            double coupling = 1 / Iterate.sum(leverage, from, to);
            for (int i = from; i < to; i++) {
                leverage[i] = coupling * scaling[i];
                addSquare(front, i, scaling[i]);
                layout.scatter(i, scaling[i], gradient);
            }
            addGradientSquare(front, bunch, coupling);
        }
    }

    private void addSquare(int front, int term, double factor) {
        if (matrix.isDense(front, layout.firstPower[term + 1] - layout.firstPower[term])) {
            double[] column = matrix.addSquare(front, factor);
            for (int p = layout.firstPower[term]; p < layout.firstPower[term + 1]; p++) {
                column[layout.slots[p] - tree.firstSlot[front]] = layout.exponents[p];
            }
        } else {
            addSparseSquare(front, term, factor);
        }
    }

    private void addSparseSquare(int front, int term, double factor) {
        int first = layout.firstPower[term];
        for (int p = layout.firstPower[term + 1] - 1; p >= first; p--) {
            addRow(matrix.row(front, layout.slots[p]), factor * layout.exponents[p], first, p);
        }
    }

    /** Most terms have very few powers, and a loop would spend longer starting than running. */
    private void addRow(int row, double factor, int first, int last) {
        double[] entries = matrix.entries;
        entries[row + layout.slots[last]] += factor * layout.exponents[last];
        if (last > first) {
            entries[row + layout.slots[last - 1]] += factor * layout.exponents[last - 1];
            if (last > first + 1) {
                entries[row + layout.slots[last - 2]] += factor * layout.exponents[last - 2];
                for (int q = first; q < last - 2; q++) {
                    entries[row + layout.slots[q]] += factor * layout.exponents[q];
                }
            }
        }
    }

    private void addGradientSquare(int front, int bunch, double coupling) {
        int[] slots = layout.bunchSlots.items();
        int first = layout.bunchSlots.first()[bunch];
        if (matrix.isDense(front, layout.bunchSlots.size(bunch))) {
            double[] column = matrix.addSquare(front, coupling);
            for (int p = first; p < layout.bunchSlots.first()[bunch + 1]; p++) {
                column[slots[p] - tree.firstSlot[front]] = gradient[slots[p]];
                gradient[slots[p]] = 0;
            }
            return;
        }
        for (int p = layout.bunchSlots.first()[bunch + 1] - 1; p >= first; p--) {
            int row = matrix.row(front, slots[p]);
            double left = coupling * gradient[slots[p]];
            for (int q = first; q <= p; q++) {
                matrix.entries[row + slots[q]] += left * gradient[slots[q]];
            }
            gradient[slots[p]] = 0;
        }
    }

    /**
     * Solves in place. Each part's share of the right-hand side is made just before it is needed, and its share of the
     * solution is used just after it is known, while both are in the cache.
     */
    void solve(double[] vector, IntConsumer fillPart, IntConsumer usePart) {
        tree.upward(workers, part -> {
            tree.clear(part, vector);
            fillPart.accept(part);
            for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
                matrix.forward(f, vector);
            }
        });
        tree.downward(workers, part -> {
            for (int f = tree.firstFront[part + 1] - 1; f >= tree.firstFront[part]; f--) {
                matrix.backward(f, vector);
            }
            usePart.accept(part);
        });
    }
}
