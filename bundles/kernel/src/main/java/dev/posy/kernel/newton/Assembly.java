package dev.posy.kernel.newton;

import dev.posy.kernel.factor.FrontTree;
import dev.posy.kernel.factor.FrontalMatrix;
import dev.posy.kernel.sparse.Threads;
import java.util.function.IntConsumer;

/** A matrix in a layout's pattern, as a sum of squares of its terms' exponents and of its constraints' gradients. */
final class Assembly {
    /** Adds a clique's entries to its front. */
    interface Entries {
        void add(int front, int clique);
    }

    final FrontalMatrix matrix;
    private final Layout layout;
    private final FrontTree tree;
    private final Threads threads;
    private final double[] gradient;

    Assembly(Layout layout, Threads threads) {
        this.layout = layout;
        this.threads = threads;
        tree = layout.tree;
        matrix = new FrontalMatrix(tree, threads);
        gradient = new double[tree.slotCount()];
    }

    /** Assembles and factors each part, once it is prepared. The ridge is added to each variable's diagonal entry. */
    void factor(IntConsumer prepare, Entries entries, double ridge) {
        tree.upward(threads, part -> {
            prepare.accept(part);
            for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
                matrix.clear(f);
                for (int c = layout.firstClique[f]; c < layout.firstClique[f + 1]; c++) {
                    entries.add(f, c);
                }
                for (int slot = tree.firstSlot[f]; slot < tree.firstSlot[f] + tree.pivotCount[f]; slot++) {
                    matrix.entries[matrix.row(slot) + slot] += layout.isBorder(slot) ? 0 : ridge;
                }
                matrix.factor(f);
            }
        });
    }

    /** Adds to the gradient that {@link #addGradientSquare} takes. */
    void addToGradient(int term, double factor) {
        layout.scatter(term, factor, gradient);
    }

    void addSquare(int front, int term, double factor) {
        if (matrix.isDense(front, layout.firstPower[term + 1] - layout.firstPower[term])) {
            double[] column = matrix.addSquare(front, factor);
            for (int p = layout.firstPower[term]; p < layout.firstPower[term + 1]; p++) {
                column[layout.slots[p] - tree.firstSlot[front]] = layout.exponents[p];
            }
        } else {
            addSparseSquare(term, factor);
        }
    }

    void addSparseSquare(int term, double factor) {
        int first = layout.firstPower[term];
        for (int p = layout.firstPower[term + 1] - 1; p >= first; p--) {
            addRow(matrix.row(layout.slots[p]), factor * layout.exponents[p], first, p);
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

    void addGradientSquare(int front, int clique, double coupling) {
        int[] slots = layout.cliqueSlots.items();
        int first = layout.cliqueSlots.first()[clique];
        if (matrix.isDense(front, layout.cliqueSlots.size(clique))) {
            double[] column = matrix.addSquare(front, coupling);
            for (int p = first; p < layout.cliqueSlots.first()[clique + 1]; p++) {
                column[slots[p] - tree.firstSlot[front]] = gradient[slots[p]];
                gradient[slots[p]] = 0;
            }
            return;
        }
        for (int p = layout.cliqueSlots.first()[clique + 1] - 1; p >= first; p--) {
            int row = matrix.row(slots[p]);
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
        tree.upward(threads, part -> {
            tree.clear(part, vector);
            fillPart.accept(part);
            for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
                matrix.forward(f, vector);
            }
        });
        tree.downward(threads, part -> {
            for (int f = tree.firstFront[part + 1] - 1; f >= tree.firstFront[part]; f--) {
                matrix.backward(f, vector);
            }
            usePart.accept(part);
        });
    }
}
