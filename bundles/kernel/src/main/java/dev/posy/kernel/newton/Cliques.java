package dev.posy.kernel.newton;

import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.IntSet;
import dev.posy.kernel.sparse.Lists;
import dev.posy.kernel.sparse.Posynomials;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * A program's terms as dense cliques of the Newton matrix. A narrow constraint is one clique. The cost and the wide
 * constraints would fill the matrix, so each <em>borders</em> it with one more unknown, and each of their terms is a
 * clique of its own, with that unknown in it.
 */
public final class Cliques {
    public static final int NARROW = -1;
    public static final int COST = 0;

    /** A clique of this many variables costs less than a border does. */
    private static final int SMALL = 32;

    /** The posynomial of each border. The cost's comes first. */
    final IntList bordered = new IntList();
    /** For each clique, an index into {@link #bordered}, or {@link #NARROW}. */
    final IntList border;

    final int[] firstTerm;
    final Lists unknowns;
    int borderedTerms;

    private final Posynomials program;
    private final IntSet seen;
    private final IntList firstTerms;
    private final IntList firstMember;
    private final IntList members;

    Cliques(Posynomials program) {
        this.program = program;
        seen = new IntSet(program.variableCount());
        int expected = program.size(0) + program.count();
        border = new IntList(expected);
        firstTerms = new IntList(expected);
        firstMember = new IntList(expected);
        members = new IntList(program.variables().length + program.size(0));
        BitSet wide = wide();
        for (int k = 0; k < program.count(); k++) {
            int from = program.firstTerm()[k];
            int to = program.firstTerm()[k + 1];
            if (k == 0 || wide.get(k)) {
                for (int i = from; i < to; i++) {
                    add(i, i + 1, bordered.size());
                    members.add(program.variableCount() + bordered.size());
                }
                bordered.add(k);
                borderedTerms += to - from;
            } else {
                add(from, to, NARROW);
            }
        }
        firstTerm = firstTerms.toArrayWith(program.termCount());
        unknowns = new Lists(firstMember.toArrayWith(members.size()), members.toArray());
    }

    /**
     * As a clique, a constraint in n variables costs n² multiplications. As a border it costs one for each other border
     * that each of its variables meets, and its terms' own overhead. So many large constraints over the same variables
     * stay cliques, and are one dense matrix.
     */
    private BitSet wide() {
        Map<Integer, int[]> large = new HashMap<>();
        int[] uses = new int[program.variableCount()];
        for (int k = 1; k < program.count(); k++) {
            if (isLarge(program.firstTerm()[k], program.firstTerm()[k + 1])) {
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
        if (program.firstPower()[to] - program.firstPower()[from] <= SMALL) {
            return false;
        }
        seen.clear();
        int longest = 0;
        for (int i = from; i < to; i++) {
            longest = Math.max(longest, program.length(i));
            for (int p = program.firstPower()[i]; p < program.firstPower()[i + 1]; p++) {
                seen.add(program.variables()[p]);
            }
        }
        return seen.size() > Math.max(SMALL, 2 * longest);
    }

    private void add(int from, int to, int itsBorder) {
        border.add(itsBorder);
        firstTerms.add(from);
        firstMember.add(members.size());
        seen.clear();
        for (int p = program.firstPower()[from]; p < program.firstPower()[to]; p++) {
            if (seen.add(program.variables()[p])) {
                members.add(program.variables()[p]);
            }
        }
    }
}
