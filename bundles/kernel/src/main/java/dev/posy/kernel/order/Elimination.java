package dev.posy.kernel.order;

import dev.posy.kernel.sparse.IntSet;
import dev.posy.kernel.sparse.Lists;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What eliminating groups of unknowns in a given order comes to: each group's rows, parent and work. */
public final class Elimination {
    /** Below this much work, in multiplications, a part is not worth handing to a thread. */
    private static final double LEAST_PART = 60_000;

    private static final int MOST_PARTS = 64;
    private static final int ASSISTANTS = 4;

    public final Lists groups;
    /** Each group's own unknowns and then the later ones that they touch, as ascending positions in the order. */
    public final int[][] rows;

    public final int[] parent;
    public final int[] position;
    public final int[] groupOfClique;
    private final double[] work;
    private double multiplications;

    Elimination(int unknowns, Lists ordered, Lists cliques) {
        position = new int[unknowns];
        int[] groupAt = new int[ordered.items().length];
        for (int g = 0; g < ordered.count(); g++) {
            for (int at = ordered.first()[g]; at < ordered.first()[g + 1]; at++) {
                position[ordered.items()[at]] = at;
                groupAt[at] = g;
            }
        }
        groupOfClique = new int[cliques.count()];
        double[] assembly = new double[ordered.count()];
        for (int c = 0; c < cliques.count(); c++) {
            int earliest = groupAt.length - 1;
            for (int e = cliques.first()[c]; e < cliques.first()[c + 1]; e++) {
                earliest = Math.min(earliest, position[cliques.items()[e]]);
            }
            groupOfClique[c] = groupAt[earliest];
            assembly[groupAt[earliest]] += assembly(cliques.size(c));
        }
        groups = withAssistants(ordered, cliques, groupAt, assembly);
        rows = new int[groups.count()][];
        parent = new int[groups.count()];
        work = new double[groups.count()];
        findRows(cliques, groupAt);
    }

    private static double assembly(int cliqueSize) {
        return 40 + cliqueSize * (20.0 + cliqueSize);
    }

    /** A group that has most of the cliques hands them to a few groups with no unknowns, which threads can share. */
    private Lists withAssistants(Lists ordered, Lists cliques, int[] groupAt, double[] assembly) {
        double total = Arrays.stream(assembly).sum();
        int busy = IntStream.range(0, assembly.length)
                .filter(g -> assembly[g] > Math.max(total / 2, ASSISTANTS * LEAST_PART))
                .findAny()
                .orElse(-1);
        if (busy < 0 || assembly[busy] < 10.0 * ASSISTANTS * ordered.size(busy) * ordered.size(busy)) {
            return ordered;
        }
        double dealt = 0;
        for (int c = 0; c < groupOfClique.length; c++) {
            if (groupOfClique[c] == busy) {
                groupOfClique[c] = (int) (ASSISTANTS * dealt / assembly[busy]);
                dealt += assembly(cliques.size(c));
            } else {
                groupOfClique[c] += ASSISTANTS;
            }
        }
        Arrays.setAll(groupAt, at -> groupAt[at] + ASSISTANTS);
        int[] first = new int[ASSISTANTS + ordered.first().length];
        System.arraycopy(ordered.first(), 0, first, ASSISTANTS, ordered.first().length);
        return new Lists(first, ordered.items());
    }

    private void findRows(Lists cliques, int[] groupAt) {
        Lists own = Lists.grouping(groupOfClique, rows.length);
        int[] lastChild = new int[rows.length];
        int[] olderSibling = new int[rows.length];
        Arrays.fill(lastChild, -1);
        IntSet union = new IntSet(groupAt.length);
        for (int g = 0; g < rows.length; g++) {
            union.clear();
            for (int at = groups.first()[g]; at < groups.first()[g + 1]; at++) {
                union.add(at);
            }
            for (int o = own.first()[g]; o < own.first()[g + 1]; o++) {
                int c = own.items()[o];
                for (int e = cliques.first()[c]; e < cliques.first()[c + 1]; e++) {
                    union.add(position[cliques.items()[e]]);
                }
                work[g] += assembly(cliques.size(c));
            }
            for (int child = lastChild[g]; child >= 0; child = olderSibling[child]) {
                for (int r = groups.size(child); r < rows[child].length; r++) {
                    union.add(rows[child][r]);
                }
            }
            rows[g] = union.sorted();
            work[g] += (groups.size(g) / 12.0 + 2) * rows[g].length * rows[g].length;
            multiplications += (Math.pow(rows[g].length, 3) - Math.pow(rows[g].length - groups.size(g), 3)) / 6;
            parent[g] = rows[g].length > groups.size(g) ? groupAt[rows[g][groups.size(g)]] : -1;
            if (parent[g] >= 0) {
                olderSibling[g] = lastChild[parent[g]];
                lastChild[parent[g]] = g;
            }
        }
    }

    /** Those of one factorisation. */
    public double multiplications() {
        return multiplications;
    }

    /** The groups of each part: whole subtrees, packed to about equal work, and then the top. */
    public Lists parts() {
        double[] below = work.clone();
        double total = 0;
        for (int g = 0; g < below.length; g++) {
            total += work[g];
            if (parent[g] >= 0) {
                below[parent[g]] += below[g];
            }
        }
        double size = Math.max(LEAST_PART, total / MOST_PARTS);
        double heavy = Math.max(size, total / 8);
        int[] part = new int[below.length];
        if (total < 2 * size) {
            return Lists.grouping(part, 1);
        }
        for (int g = 0; g < below.length; g++) {
            below[g] = groups.size(g) == 0 ? Math.min(below[g], heavy) : below[g];
        }
        int last = 0;
        double filled = 0;
        for (int g = 0; g < below.length; g++) {
            if (below[g] <= heavy && (parent[g] < 0 || below[parent[g]] > heavy)) {
                if (filled >= size) {
                    last++;
                    filled = 0;
                }
                part[g] = last;
                filled += below[g];
            }
        }
        for (int g = below.length - 1; g >= 0; g--) {
            if (below[g] > heavy) {
                part[g] = last + 1;
            } else if (parent[g] >= 0 && below[parent[g]] <= heavy) {
                part[g] = part[parent[g]];
            }
        }
        return Lists.grouping(part, last + 2);
    }
}
