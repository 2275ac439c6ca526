package dev.posy.kernel.sparse;

import dev.posy.kernel.DisjointSets;
import java.util.Arrays;

/**
 * Chooses which unknowns are eliminated together, and when. Hubs, such as coupling variables and budgets, come last.
 * Without them the rest falls into blocks: a small one is one dense group, and a large one gets a fill-reducing order.
 */
final class Ordering {
    private static final int DENSE_BLOCK = 24;
    private static final int LEAST_HUB_DEGREE = 48;

    private Ordering() {}

    /** The groups in order, for a matrix that is a sum of dense {@code cliques}. Unknowns in no clique are left out. */
    static Lists of(int unknowns, Lists cliques) {
        int[] degree = new int[unknowns];
        for (int unknown : cliques.items()) {
            degree[unknown]++;
        }
        // With this threshold there are O(√n) hubs, so their dense group takes O(n) memory.
        double hubDegree = unknowns <= DENSE_BLOCK ? 0 : Math.max(LEAST_HUB_DEGREE, Math.sqrt(cliques.items().length));
        boolean[] hub = new boolean[unknowns];
        for (int u = 0; u < unknowns; u++) {
            hub[u] = degree[u] > hubDegree;
        }
        DisjointSets blocks = blocks(cliques, hub);

        int[] group = new int[unknowns];
        Arrays.fill(group, -1);
        boolean[] sparse = new boolean[unknowns];
        boolean anySparse = false;
        int groups = 0;
        for (int u = 0; u < unknowns; u++) {
            if (degree[u] > 0 && !hub[u]) {
                int block = blocks.find(u);
                sparse[u] = blocks.size(block) > DENSE_BLOCK;
                anySparse |= sparse[u];
                if (!sparse[u]) {
                    group[block] = group[block] < 0 ? groups++ : group[block];
                    group[u] = group[block];
                }
            }
        }
        if (anySparse) {
            groups = new MinimumDegree(cliques, sparse).assign(group, groups);
        }
        int last = groups;
        for (int u = 0; u < unknowns; u++) {
            if (hub[u]) {
                group[u] = last;
                groups = last + 1;
            }
        }
        return Lists.grouping(group, groups);
    }

    private static DisjointSets blocks(Lists cliques, boolean[] hub) {
        DisjointSets blocks = new DisjointSets(hub.length);
        for (int c = 0; c < cliques.count(); c++) {
            int previous = -1;
            for (int e = cliques.first()[c]; e < cliques.first()[c + 1]; e++) {
                int unknown = cliques.items()[e];
                if (!hub[unknown]) {
                    previous = previous < 0 ? unknown : blocks.union(previous, unknown);
                }
            }
        }
        return blocks;
    }
}
