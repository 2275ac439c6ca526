package dev.posy.kernel.order;

import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.Lists;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Nested dissection, after George and Liu. A breadth-first search from the rim of a region sorts it into levels, and any
 * level separates those before it from those after. The best one is taken out, and the pieces are split in turn.
 */
final class Dissection {
    /** Minimum degree orders a region this small as well. */
    private static final int LEAF = 120;

    private static final int OUTSIDE = -1;
    /** Each search starts where the one before ended, and so further out. */
    private static final int SEARCHES = 3;

    /** A region sorted into levels, of which one is to separate it. */
    private record Cut(Lists levels, int level, double ratio) {}

    private final Lists cliques;
    private final Lists cliquesOf;
    /** The search that last reached each unknown, or {@link #OUTSIDE} for one that is in no region. */
    private final int[] reached;

    private final int[] cliqueReached;
    private int search;

    Dissection(Lists cliques, boolean[] included) {
        this.cliques = cliques;
        cliquesOf = cliques.transposed(included.length);
        reached = new int[included.length];
        Arrays.setAll(reached, u -> included[u] ? 0 : OUTSIDE);
        cliqueReached = new int[cliques.count()];
    }

    /** Each separator comes after those of the pieces that it leaves. */
    Lists separators() {
        Deque<int[]> found = new ArrayDeque<>();
        Deque<Lists> regions = new ArrayDeque<>();
        addRegions(IntStream.range(0, reached.length).toArray(), regions);
        while (!regions.isEmpty()) {
            Lists region = regions.pop();
            Cut cut = bestCut(region);
            if (cut.level > 0) {
                int[] separator = separator(cut);
                for (int unknown : separator) {
                    reached[unknown] = OUTSIDE;
                }
                found.push(separator);
                addRegions(region.items(), regions);
            }
        }
        return Lists.of(found);
    }

    private void addRegions(int[] unknowns, Deque<Lists> regions) {
        int before = search;
        for (int unknown : unknowns) {
            if (reached[unknown] != OUTSIDE && reached[unknown] <= before) {
                Lists region = levelsFrom(unknown);
                if (region.items().length > LEAF) {
                    regions.push(region);
                }
            }
        }
    }

    /** The level with the fewest unknowns for each pair that it parts. It is 0 if no level parts any. */
    private Cut bestCut(Lists region) {
        Cut best = new Cut(region, 0, Double.POSITIVE_INFINITY);
        Lists levels = region;
        int size = region.items().length;
        for (int tried = 0; tried < SEARCHES; tried++) {
            levels = tried == 0 ? levels : levelsFrom(leastTied(levels, levels.count() - 1));
            for (int level = 1; level < levels.count() - 1; level++) {
                double ratio =
                        levels.size(level) / ((double) levels.first()[level] * (size - levels.first()[level + 1]));
                // A lopsided cut would make the recursion deep, and its time quadratic.
                boolean balanced = 10L * Math.max(levels.first()[level], size - levels.first()[level + 1]) <= 8L * size;
                best = balanced && ratio < best.ratio ? new Cut(levels, level, ratio) : best;
            }
        }
        return best;
    }

    private int leastTied(Lists levels, int level) {
        int least = levels.items()[levels.first()[level]];
        for (int e = levels.first()[level]; e < levels.first()[level + 1]; e++) {
            least = cliquesOf.size(levels.items()[e]) < cliquesOf.size(least) ? levels.items()[e] : least;
        }
        return least;
    }

    /** The unknowns of the cut's level that touch the next one. The others join the near side. */
    private int[] separator(Cut cut) {
        int[] first = cut.levels.first();
        int[] unknowns = cut.levels.items();
        search++;
        for (int e = first[cut.level + 1]; e < first[cut.level + 2]; e++) {
            cliquesOf.stream(unknowns[e]).forEach(clique -> cliqueReached[clique] = search);
        }
        return cut.levels.stream(cut.level)
                .filter(unknown -> cliquesOf.stream(unknown).anyMatch(clique -> cliqueReached[clique] == search))
                .toArray();
    }

    private Lists levelsFrom(int start) {
        IntList first = new IntList();
        IntList order = new IntList();
        order.add(start);
        reached[start] = ++search;
        for (int at = 0; at < order.size(); ) {
            first.add(at);
            for (int end = order.size(); at < end; at++) {
                reachNeighbours(order.get(at), order);
            }
        }
        return new Lists(first.toArrayWith(order.size()), order.toArray());
    }

    private void reachNeighbours(int unknown, IntList order) {
        for (int c = cliquesOf.first()[unknown]; c < cliquesOf.first()[unknown + 1]; c++) {
            int clique = cliquesOf.items()[c];
            if (cliqueReached[clique] != search) {
                cliqueReached[clique] = search;
                for (int e = cliques.first()[clique]; e < cliques.first()[clique + 1]; e++) {
                    int neighbour = cliques.items()[e];
                    if (reached[neighbour] != OUTSIDE && reached[neighbour] != search) {
                        reached[neighbour] = search;
                        order.add(neighbour);
                    }
                }
            }
        }
    }
}
