package dev.posy.kernel.path;

import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Workers;
import dev.posy.kernel.sparse.FrontTree;
import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.IntSet;
import dev.posy.kernel.sparse.Lists;
import java.util.Arrays;

/**
 * A program's terms in the order of its fronts, with their powers pointing at slots.
 *
 * <p>Terms come in <em>bunches</em>, each a dense clique of the Newton matrix. A narrow constraint is one bunch. The
 * cost and wide constraints would fill the matrix, so each gets one more unknown, its <em>level</em> (log λ, or −log of
 * the cost), and each of its terms is a bunch of its own, with the level as a last power.
 */
final class Layout {
    /** A constraint in more variables than this is wide, unless its terms are nearly that dense themselves. */
    private static final int WIDE = 32;

    static final int NARROW = -1;

    final LogProgram program;
    final FrontTree tree;
    /** The posynomial of each level. The cost's comes first. */
    final int[] leveled;

    final int[] firstBunch;
    final int[] firstTerm;
    /** For each bunch, an index into {@link #leveled}, or {@link #NARROW}. */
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

    Layout(LogProgram program, Workers workers) {
        this.program = program;
        Bunches bunches = new Bunches(program);
        leveled = bunches.leveled.toArray();
        int unknowns = program.variableCount() + leveled.length;
        Lists cliques =
                new Lists(bunches.firstUnknown.toArrayWith(bunches.unknowns.size()), bunches.unknowns.toArray());
        int[] termsFrom = bunches.firstTerm.toArrayWith(program.termCount());
        tree = new FrontTree(unknowns, cliques);

        firstBunch = tree.cliquesOf.first();
        firstTerm = new int[cliques.count() + 1];
        level = new int[cliques.count()];
        bunchSlots = new Lists(new int[cliques.count() + 1], new int[cliques.items().length]);
        originalTerm = new int[program.termCount()];
        firstPower = new int[program.termCount() + 1];
        slots = new int[program.firstPower(program.termCount()) + bunches.looseTerms];
        exponents = new double[slots.length];
        termOf = new int[slots.length];
        bunchOf = new int[program.termCount()];
        for (int b = 0; b < level.length; b++) {
            int clique = tree.cliquesOf.items()[b];
            level[b] = bunches.level.get(clique);
            bunchSlots.first()[b + 1] = bunchSlots.first()[b] + cliques.size(clique);
            firstTerm[b + 1] = firstTerm[b] + termsFrom[clique + 1] - termsFrom[clique];
            for (int term = firstTerm[b], i = termsFrom[clique]; term < firstTerm[b + 1]; term++, i++) {
                originalTerm[term] = i;
                bunchOf[term] = b;
                firstPower[term + 1] = firstPower[term]
                        + program.firstPower(i + 1)
                        - program.firstPower(i)
                        + (level[b] == NARROW ? 0 : 1);
            }
        }
        workers.forEach(tree.partCount(), part -> place(part, cliques));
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
                    placePowers(f, term);
                }
            }
        }
    }

    private void placePowers(int front, int term) {
        int end = firstPower[term];
        for (int p = program.firstPower(originalTerm[term]); p < program.firstPower(originalTerm[term] + 1); p++) {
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

    /** The bunches in the program's own order. */
    private static final class Bunches {
        final IntList leveled = new IntList();
        final IntList level = new IntList();
        final IntList firstTerm = new IntList();
        final IntList firstUnknown = new IntList();
        final IntList unknowns = new IntList();
        int looseTerms;

        Bunches(LogProgram program) {
            IntSet seen = new IntSet(program.variableCount());
            for (int k = 0; k < program.posynomialCount(); k++) {
                int from = program.firstTerm(k);
                int to = program.firstTerm(k + 1);
                if (k == 0 || isWide(program, from, to, seen)) {
                    for (int i = from; i < to; i++) {
                        add(program, i, i + 1, leveled.size(), seen);
                        unknowns.add(program.variableCount() + leveled.size());
                    }
                    leveled.add(k);
                    looseTerms += to - from;
                } else {
                    add(program, from, to, NARROW, seen);
                }
            }
        }

        private static boolean isWide(LogProgram program, int from, int to, IntSet seen) {
            if (program.firstPower(to) - program.firstPower(from) <= WIDE) {
                return false;
            }
            seen.clear();
            int longest = 0;
            for (int i = from; i < to; i++) {
                longest = Math.max(longest, program.firstPower(i + 1) - program.firstPower(i));
                for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                    seen.add(program.variable(p));
                }
            }
            return seen.size() > Math.max(WIDE, 2 * longest);
        }

        private void add(LogProgram program, int from, int to, int bunchLevel, IntSet seen) {
            level.add(bunchLevel);
            firstTerm.add(from);
            firstUnknown.add(unknowns.size());
            seen.clear();
            for (int p = program.firstPower(from); p < program.firstPower(to); p++) {
                if (seen.add(program.variable(p))) {
                    unknowns.add(program.variable(p));
                }
            }
        }
    }
}
