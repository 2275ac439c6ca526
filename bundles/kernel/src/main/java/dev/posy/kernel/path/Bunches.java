package dev.posy.kernel.path;

import dev.posy.kernel.LogProgram;
import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.IntSet;
import dev.posy.kernel.sparse.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * A program's terms in <em>bunches</em>, each a dense clique of the Newton matrix. A narrow constraint is one bunch, and
 * so is an equality. The cost and wide constraints would fill the matrix, so each gets one more unknown, its
 * <em>level</em> (log λ, or −log of the cost), and each of its terms is a bunch of its own, with the level in it.
 */
final class Bunches {
    static final int NARROW = -1;
    static final int TIE = -2;

    /** A clique of this many variables costs less than a level does. */
    private static final int SMALL = 32;

    /** The posynomial of each level. The cost's comes first. */
    final IntList leveled = new IntList();
    /** For each bunch, an index into {@link #leveled}, or {@link #NARROW} or {@link #TIE}. */
    final IntList level;

    final int[] firstTerm;
    final Lists cliques;
    int looseTerms;
    int ties;

    private final LogProgram program;
    private final IntSet seen;
    private final IntList firstTerms;
    private final IntList firstUnknown;
    private final IntList unknowns;

    Bunches(LogProgram program) {
        this.program = program;
        seen = new IntSet(program.variableCount());
        int expected = program.firstTerm(1) + program.posynomialCount();
        level = new IntList(expected);
        firstTerms = new IntList(expected);
        firstUnknown = new IntList(expected);
        unknowns = new IntList(program.firstPower(program.termCount()) + program.firstTerm(1));
        BitSet wide = wide();
        for (int k = 0; k < program.posynomialCount(); k++) {
            int from = program.firstTerm(k);
            int to = program.firstTerm(k + 1);
            if (k == 0 || wide.get(k)) {
                for (int i = from; i < to; i++) {
                    add(i, i + 1, leveled.size());
                    unknowns.add(program.variableCount() + leveled.size());
                }
                leveled.add(k);
                looseTerms += to - from;
            } else {
                add(from, to, program.isEquality(k) ? TIE : NARROW);
                ties += program.isEquality(k) ? 1 : 0;
            }
        }
        firstTerm = firstTerms.toArrayWith(program.termCount());
        cliques = new Lists(firstUnknown.toArrayWith(unknowns.size()), unknowns.toArray());
    }

    /**
     * As a clique, a constraint in n variables costs n² multiplications. With a level it costs one for each other level
     * that each of its variables meets, and its terms' own overhead. So many large constraints over the same variables
     * stay cliques, and are one dense matrix.
     */
    private BitSet wide() {
        Map<Integer, int[]> large = new HashMap<>();
        int[] uses = new int[program.variableCount()];
        for (int k = 1; k < program.posynomialCount(); k++) {
            if (isLarge(program.firstTerm(k), program.firstTerm(k + 1))) {
                int[] variables = seen.toArray();
                large.put(k, variables);
                Arrays.stream(variables).forEach(j -> uses[j]++);
            }
        }
        BitSet wide = new BitSet();
        large.forEach((k, variables) -> wide.set(
                k,
                Math.pow(variables.length, 2)
                        > 4.0 * Arrays.stream(variables).mapToLong(j -> uses[j]).sum()));
        return wide;
    }

    /** Whether the terms have many variables, and many more than any one has. If so, {@link #seen} holds them. */
    private boolean isLarge(int from, int to) {
        if (program.firstPower(to) - program.firstPower(from) <= SMALL) {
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
        return seen.size() > Math.max(SMALL, 2 * longest);
    }

    private void add(int from, int to, int bunchLevel) {
        level.add(bunchLevel);
        firstTerms.add(from);
        firstUnknown.add(unknowns.size());
        seen.clear();
        for (int p = program.firstPower(from); p < program.firstPower(to); p++) {
            if (seen.add(program.variable(p))) {
                unknowns.add(program.variable(p));
            }
        }
    }
}
