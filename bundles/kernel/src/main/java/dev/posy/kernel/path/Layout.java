package dev.posy.kernel.path;

import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Workers;
import dev.posy.kernel.sparse.FrontTree;
import dev.posy.kernel.sparse.Lists;
import java.util.Arrays;

/**
 * A program's {@link Bunches} in the order of its fronts, with their powers pointing at slots. A loose term has its level
 * as one more power. An equality's bunch has no term: its powers come after all the terms'.
 */
final class Layout {

    final LogProgram program;
    final FrontTree tree;
    /** The posynomial of each level. The cost's comes first. */
    final int[] leveled;

    final int[] firstBunch;
    final int[] firstTerm;
    /** For each bunch, an index into {@link #leveled}, or {@link Bunches#NARROW} or {@link Bunches#TIE}. */
    final int[] level;
    /** The slots of each bunch, in ascending order. */
    final Lists bunchSlots;

    final int[] originalTerm;
    final int[] firstPower;
    /** Within a term, in ascending order. */
    final int[] slots;

    final double[] exponents;
    /** Each power's term and each term's bunch. Loops that follow these have no short inner loops to mispredict. */
    private final int[] termOf;

    final int[] bunchOf;
    /** Each equality's term in the program, the first equality of each part, and the equality of each bunch. */
    final int[] tieTerm;

    final int[] firstTie;
    final int[] tieOf;

    Layout(LogProgram program, Workers workers) {
        this.program = program;
        Bunches bunches = new Bunches(program);
        leveled = bunches.leveled.toArray();
        int unknowns = program.variableCount() + leveled.length;
        Lists cliques = bunches.cliques;
        tree = new FrontTree(unknowns, cliques);

        firstBunch = tree.cliquesOf.first();
        firstTerm = new int[cliques.count() + 1];
        level = new int[cliques.count()];
        bunchSlots = new Lists(new int[cliques.count() + 1], new int[cliques.items().length]);
        originalTerm = new int[program.termCount() - bunches.ties];
        tieTerm = new int[bunches.ties];
        firstTie = new int[tree.partCount() + 1];
        tieOf = new int[bunches.ties == 0 ? 0 : cliques.count()];
        firstPower = new int[program.termCount() + 1];
        slots = new int[program.firstPower(program.termCount()) + bunches.looseTerms];
        exponents = new double[slots.length];
        termOf = new int[slots.length];
        bunchOf = new int[originalTerm.length];
        for (int b = 0; b < level.length; b++) {
            int clique = tree.cliquesOf.items()[b];
            level[b] = bunches.level.get(clique);
            bunchSlots.first()[b + 1] = bunchSlots.first()[b] + cliques.size(clique);
            int from = bunches.firstTerm[clique];
            firstTerm[b + 1] = firstTerm[b] + (level[b] == Bunches.TIE ? 0 : bunches.firstTerm[clique + 1] - from);
            for (int term = firstTerm[b], i = from; term < firstTerm[b + 1]; term++, i++) {
                originalTerm[term] = i;
                bunchOf[term] = b;
                firstPower[term + 1] = firstPower[term]
                        + program.firstPower(i + 1)
                        - program.firstPower(i)
                        + (level[b] == Bunches.NARROW ? 0 : 1);
            }
        }
        if (bunches.ties > 0) {
            numberTies(bunches);
        }
        workers.forEach(tree.partCount(), part -> place(part, cliques));
    }

    private void numberTies(Bunches bunches) {
        int tie = 0;
        for (int part = 0; part < tree.partCount(); part++) {
            for (int b = firstBunchOf(part); b < firstBunchOf(part + 1); b++) {
                if (level[b] == Bunches.TIE) {
                    tieOf[b] = tie;
                    tieTerm[tie] = bunches.firstTerm[tree.cliquesOf.items()[b]];
                    firstPower[termCount() + tie + 1] = firstPower[termCount() + tie] + bunchSlots.size(b);
                    tie++;
                }
            }
            firstTie[part + 1] = tie;
        }
    }

    private void place(int part, Lists cliques) {
        for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
            for (int b = firstBunch[f]; b < firstBunch[f + 1]; b++) {
                int from = cliques.first()[tree.cliquesOf.items()[b]];
                for (int e = 0; e < bunchSlots.size(b); e++) {
                    bunchSlots.items()[bunchSlots.first()[b] + e] = tree.slotOf(f, cliques.items()[from + e]);
                }
                Arrays.sort(
                        bunchSlots.items(), bunchSlots.first()[b], bunchSlots.first()[b + 1]);
                for (int term = firstTerm[b]; term < firstTerm[b + 1]; term++) {
                    placePowers(f, term, originalTerm[term]);
                }
                if (level[b] == Bunches.TIE) {
                    placePowers(f, termCount() + tieOf[b], tieTerm[tieOf[b]]);
                }
            }
        }
    }

    private void placePowers(int front, int term, int original) {
        int end = firstPower[term];
        for (int p = program.firstPower(original); p < program.firstPower(original + 1); p++) {
            insertPower(term, end++, tree.slotOf(front, program.variable(p)), program.exponent(p));
        }
        if (end < firstPower[term + 1]) {
            insertPower(term, end, tree.slotOf(front, program.variableCount() + level[bunchOf[term]]), 1);
        }
    }

    private void insertPower(int term, int end, int slot, double exponent) {
        termOf[end] = term;
        int at = end;
        for (; at > firstPower[term] && slots[at - 1] > slot; at--) {
            slots[at] = slots[at - 1];
            exponents[at] = exponents[at - 1];
        }
        slots[at] = slot;
        exponents[at] = exponent;
    }

    int termCount() {
        return originalTerm.length;
    }

    /** The first of a part's terms, which end where the next part's start. */
    int firstTermOf(int part) {
        return firstTerm[firstBunch[tree.firstFront[part]]];
    }

    int firstBunchOf(int part) {
        return firstBunch[tree.firstFront[part]];
    }

    /** For a part's terms: perTerm += A · vector. */
    void multiply(int part, double[] vector, double[] perTerm) {
        for (int p = firstPower[firstTermOf(part)], end = firstPower[firstTermOf(part + 1)]; p < end; p++) {
            perTerm[termOf[p]] += exponents[p] * vector[slots[p]];
        }
    }

    /** For a part's terms: vector += Aᵀ · perTerm. */
    void multiplyTransposed(int part, double[] perTerm, double[] vector) {
        for (int p = firstPower[firstTermOf(part)], end = firstPower[firstTermOf(part + 1)]; p < end; p++) {
            vector[slots[p]] += exponents[p] * perTerm[termOf[p]];
        }
    }

    boolean isLevel(int slot) {
        return tree.unknownAt[slot] >= program.variableCount();
    }

    int levelHome(int index) {
        return tree.homeSlot[program.variableCount() + index];
    }

    /** Where a loose term's level is, in the term's own front. */
    int levelSlot(int term) {
        int p = firstPower[term + 1] - 1;
        while (!isLevel(slots[p])) {
            p--;
        }
        return slots[p];
    }

    /** The first variables of a vector in slots, in the program's order. */
    double[] point(double[] vector, int count) {
        double[] point = new double[count];
        Arrays.setAll(point, j -> tree.homeSlot[j] < 0 ? 0 : vector[tree.homeSlot[j]]);
        return point;
    }

    /** aᵢ·vector. */
    double dot(int term, double[] vector) {
        double sum = 0;
        for (int p = firstPower[term]; p < firstPower[term + 1]; p++) {
            sum += exponents[p] * vector[slots[p]];
        }
        return sum;
    }

    /** vector += factor · aᵢ. */
    void scatter(int term, double factor, double[] vector) {
        for (int p = firstPower[term]; p < firstPower[term + 1]; p++) {
            vector[slots[p]] += factor * exponents[p];
        }
    }
}
