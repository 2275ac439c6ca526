package dev.posy.kernel.newton;

import dev.posy.kernel.factor.FrontTree;
import dev.posy.kernel.sparse.Lists;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.Threads;
import java.util.Arrays;

/**
 * The symbolic analysis of a program of inequalities: its {@link Cliques} in the order of their fronts, with their powers
 * pointing at slots. A bordered term has its border as one more power.
 */
public final class Layout {
    /** An exponent beyond this is steep. */
    private static final double STEEP = 2;

    public final FrontTree tree;
    /** The posynomial of each border. The cost's comes first. */
    public final int[] bordered;

    final int[] firstClique;
    public final int[] firstTerm;
    /** For each clique, an index into {@link #bordered}, or {@link Cliques#NARROW}. */
    public final int[] border;
    /** The slots of each clique, in ascending order. */
    final Lists cliqueSlots;
    /** The terms of each border but the cost's. */
    public final Lists wideTerms;

    public final int[] originalTerm;
    final int[] firstPower;
    /** Within a term, in ascending order. */
    final int[] slots;

    final double[] exponents;
    /** What each term's exponents are divided by to equilibrate them: 1, unless they are steep. */
    public final double[] steepness;
    /** Each power's term and each term's clique. Loops that follow these have no short inner loops to mispredict. */
    private final int[] termOf;

    public final int[] cliqueOf;
    /** The program whose exponents these are. */
    public Posynomials program;

    public Layout(Posynomials program, Threads threads) {
        this.program = program;
        Cliques cliques = new Cliques(program);
        bordered = cliques.bordered.toArray();
        Lists unknowns = cliques.unknowns;
        tree = new FrontTree(program.variableCount() + bordered.length, unknowns);

        firstClique = tree.cliquesOf.first();
        firstTerm = new int[unknowns.count() + 1];
        border = new int[unknowns.count()];
        cliqueSlots = new Lists(new int[unknowns.count() + 1], new int[unknowns.items().length]);
        originalTerm = new int[program.termCount()];
        firstPower = new int[program.termCount() + 1];
        slots = new int[program.variables().length + cliques.borderedTerms];
        exponents = new double[slots.length];
        steepness = new double[originalTerm.length];
        termOf = new int[slots.length];
        cliqueOf = new int[originalTerm.length];
        int[] wideBorder = new int[bordered.length == 1 ? 0 : originalTerm.length];
        for (int c = 0; c < border.length; c++) {
            int clique = tree.cliquesOf.items()[c];
            border[c] = cliques.border.get(clique);
            cliqueSlots.first()[c + 1] = cliqueSlots.first()[c] + unknowns.size(clique);
            int from = cliques.firstTerm[clique];
            firstTerm[c + 1] = firstTerm[c] + cliques.firstTerm[clique + 1] - from;
            for (int term = firstTerm[c], i = from; term < firstTerm[c + 1]; term++, i++) {
                originalTerm[term] = i;
                cliqueOf[term] = c;
                firstPower[term + 1] = firstPower[term] + program.length(i) + (border[c] == Cliques.NARROW ? 0 : 1);
            }
        }
        Arrays.setAll(wideBorder, term -> border[cliqueOf[term]] == Cliques.COST ? -1 : border[cliqueOf[term]]);
        wideTerms = Lists.grouping(wideBorder, bordered.length);
        threads.forEach(tree.partCount(), part -> place(part, unknowns));
    }

    private void place(int part, Lists unknowns) {
        for (int f = tree.firstFront[part]; f < tree.firstFront[part + 1]; f++) {
            for (int c = firstClique[f]; c < firstClique[f + 1]; c++) {
                int from = unknowns.first()[tree.cliquesOf.items()[c]];
                for (int e = 0; e < cliqueSlots.size(c); e++) {
                    cliqueSlots.items()[cliqueSlots.first()[c] + e] = tree.slotOf(f, unknowns.items()[from + e]);
                }
                Arrays.sort(
                        cliqueSlots.items(), cliqueSlots.first()[c], cliqueSlots.first()[c + 1]);
                for (int term = firstTerm[c]; term < firstTerm[c + 1]; term++) {
                    placePowers(f, term);
                }
            }
        }
    }

    /** Takes the exponents of a program in the same pattern. */
    public void load(Posynomials same) {
        if (same.exponents() == program.exponents()) {
            return;
        }
        program = same;
        for (int f = 0; f < tree.frontCount(); f++) {
            for (int term = firstTerm[firstClique[f]]; term < firstTerm[firstClique[f + 1]]; term++) {
                placePowers(f, term);
            }
        }
    }

    private void placePowers(int front, int term) {
        int end = firstPower[term];
        int original = originalTerm[term];
        steepness[term] = Math.max(1, program.steepness(original) / STEEP);
        for (int p = program.firstPower()[original]; p < program.firstPower()[original + 1]; p++) {
            insertPower(term, end++, tree.slotOf(front, program.variables()[p]), program.exponents()[p]);
        }
        if (end < firstPower[term + 1]) {
            insertPower(term, end, tree.slotOf(front, program.variableCount() + border[cliqueOf[term]]), 1);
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

    public int termCount() {
        return originalTerm.length;
    }

    /** The first of a part's terms, which end where the next part's start. */
    public int firstTermOf(int part) {
        return firstTerm[firstCliqueOf(part)];
    }

    public int firstCliqueOf(int part) {
        return firstClique[tree.firstFront[part]];
    }

    public int firstSlotOf(int part) {
        return tree.firstSlot[tree.firstFront[part]];
    }

    /** For a part's terms: perTerm += A · vector. */
    public void multiply(int part, double[] vector, double[] perTerm) {
        for (int p = firstPower[firstTermOf(part)], end = firstPower[firstTermOf(part + 1)]; p < end; p++) {
            perTerm[termOf[p]] += exponents[p] * vector[slots[p]];
        }
    }

    /** For a part's terms: vector += Aᵀ · perTerm. */
    public void multiplyTransposed(int part, double[] perTerm, double[] vector) {
        for (int p = firstPower[firstTermOf(part)], end = firstPower[firstTermOf(part + 1)]; p < end; p++) {
            vector[slots[p]] += exponents[p] * perTerm[termOf[p]];
        }
    }

    /** The number of terms in a clique's posynomial. */
    public int size(int clique) {
        return border[clique] == Cliques.NARROW
                ? firstTerm[clique + 1] - firstTerm[clique]
                : program.size(bordered[border[clique]]);
    }

    public boolean isBorder(int slot) {
        return tree.unknownAt[slot] >= program.variableCount();
    }

    /** The slot in which a border is a pivot. */
    public int home(int index) {
        return tree.homeSlot[program.variableCount() + index];
    }

    /** Where a bordered term's border is, in the term's own front. */
    int borderSlot(int term) {
        int p = firstPower[term + 1] - 1;
        while (!isBorder(slots[p])) {
            p--;
        }
        return slots[p];
    }

    /** The variables of a vector in slots, in the program's order. */
    public double[] point(double[] vector) {
        double[] point = new double[program.variableCount()];
        for (int j = 0; j < point.length; j++) {
            point[j] = tree.homeSlot[j] < 0 ? 0 : vector[tree.homeSlot[j]];
        }
        return point;
    }

    /** A value for each term, from the program's order to this one. */
    public double[] arranged(double[] values) {
        double[] arranged = new double[originalTerm.length];
        for (int i = 0; i < arranged.length; i++) {
            arranged[i] = values[originalTerm[i]];
        }
        return arranged;
    }

    /** vector += factor · aᵢ. */
    void scatter(int term, double factor, double[] vector) {
        for (int p = firstPower[term]; p < firstPower[term + 1]; p++) {
            vector[slots[p]] += factor * exponents[p];
        }
    }
}
