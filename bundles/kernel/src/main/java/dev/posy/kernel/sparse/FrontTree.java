package dev.posy.kernel.sparse;

import dev.posy.kernel.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The symbolic side of a multifrontal factorisation. Each group of unknowns is eliminated in a small dense matrix, its
 * front, which hands a Schur complement to its parent. For program A the tree is a star: one front for each subsystem,
 * under one for the coupling variables.
 *
 * <p>A vector has a <em>slot</em> for each row of each front, so a shared unknown has many. Subtrees are bundled into
 * <em>parts</em> that touch only their own slots and run in parallel; the last part is the top of the tree. Parts depend
 * on the matrix alone, and sums are taken in a fixed order, so the thread count changes no bit.
 */
public final class FrontTree {
    /** Below this much work, in multiplications, a part is not worth handing to a thread. */
    private static final double LEAST_PART = 60_000;

    private static final int MOST_PARTS = 64;

    public final int[] firstSlot;
    /** A front's first rows are its pivots. */
    public final int[] pivotCount;

    public final int[] unknownAt;
    /** Where a row that is no pivot goes in the parent's front. */
    public final int[] parentSlot;
    /** The slot in which an unknown is a pivot, or −1 for one that appears nowhere. */
    public final int[] homeSlot;

    public final Lists children;
    /** The cliques that are assembled into each front. */
    public final Lists cliquesOf;

    public final int[] firstFront;
    /** Each unknown's place in the elimination order, by which a front's rows are sorted. */
    private final int[] position;

    public FrontTree(int unknowns, Lists cliques) {
        Lists groups = Ordering.of(unknowns, cliques);
        Elimination elimination = new Elimination(unknowns, groups, cliques);
        position = elimination.position;
        int count = groups.count();
        Lists parts = elimination.parts();
        int[] groupAt = parts.items();
        int[] frontOf = new int[count];
        firstFront = parts.first();
        firstSlot = new int[count + 1];
        pivotCount = new int[count];
        for (int f = 0; f < count; f++) {
            frontOf[groupAt[f]] = f;
            firstSlot[f + 1] = firstSlot[f] + elimination.rows[groupAt[f]].length;
            pivotCount[f] = groups.size(groupAt[f]);
        }
        int[] parents = new int[count];
        Arrays.setAll(parents, f -> elimination.parent[groupAt[f]] < 0 ? -1 : frontOf[elimination.parent[groupAt[f]]]);
        children = Lists.grouping(parents, count);
        int[] cliqueFronts = new int[cliques.count()];
        Arrays.setAll(cliqueFronts, c -> frontOf[elimination.groupOfClique[c]]);
        cliquesOf = Lists.grouping(cliqueFronts, count);

        unknownAt = new int[firstSlot[count]];
        parentSlot = new int[firstSlot[count]];
        homeSlot = new int[unknowns];
        Arrays.fill(homeSlot, -1);
        // Fronts come children first, so the last slot that an unknown is given is its home.
        for (int f = 0; f < count; f++) {
            int[] rows = elimination.rows[groupAt[f]];
            for (int r = 0; r < rows.length; r++) {
                unknownAt[firstSlot[f] + r] = groups.items()[rows[r]];
                homeSlot[groups.items()[rows[r]]] = firstSlot[f] + r;
            }
            for (int c = children.first()[f]; c < children.first()[f + 1]; c++) {
                int child = children.items()[c];
                for (int slot = firstSlot[child] + pivotCount[child]; slot < firstSlot[child + 1]; slot++) {
                    parentSlot[slot] = homeSlot[unknownAt[slot]];
                }
            }
        }
    }

    /** An unknown's slot in a front that has it. */
    public int slotOf(int front, int unknown) {
        if (homeSlot[unknown] < firstSlot[front + 1]) {
            return homeSlot[unknown];
        }
        int low = firstSlot[front] + pivotCount[front];
        for (int high = firstSlot[front + 1] - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (position[unknownAt[middle]] < position[unknown]) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public int slotCount() {
        return unknownAt.length;
    }

    public int frontCount() {
        return pivotCount.length;
    }

    public int partCount() {
        return firstFront.length - 1;
    }

    /** Visits each part, the top last. */
    public void upward(Workers workers, IntConsumer visit) {
        workers.forEach(partCount() - 1, visit);
        visit.accept(partCount() - 1);
    }

    /** Visits each part, the top first. */
    public void downward(Workers workers, IntConsumer visit) {
        visit.accept(partCount() - 1);
        workers.forEach(partCount() - 1, visit);
    }

    /** Adds what a front's children hold for shared unknowns to the front's own slots. */
    public void collect(int front, double[] vector) {
        for (int c = children.first()[front]; c < children.first()[front + 1]; c++) {
            int child = children.items()[c];
            for (int slot = firstSlot[child] + pivotCount[child]; slot < firstSlot[child + 1]; slot++) {
                vector[parentSlot[slot]] += vector[slot];
            }
        }
    }

    public void clear(int part, double[] vector) {
        Arrays.fill(vector, firstSlot[firstFront[part]], firstSlot[firstFront[part + 1]], 0);
    }

    /** Each group's rows and parent. Rows are positions in the elimination order. */
    private static final class Elimination {
        final int[][] rows;
        final int[] parent;
        final int[] position;
        final int[] groupOfClique;
        private final double[] work;

        Elimination(int unknowns, Lists groups, Lists cliques) {
            int count = groups.count();
            position = new int[unknowns];
            int[] groupAt = new int[groups.items().length];
            for (int g = 0; g < count; g++) {
                for (int at = groups.first()[g]; at < groups.first()[g + 1]; at++) {
                    position[groups.items()[at]] = at;
                    groupAt[at] = g;
                }
            }
            groupOfClique = new int[cliques.count()];
            for (int c = 0; c < cliques.count(); c++) {
                int earliest = groupAt.length - 1;
                for (int e = cliques.first()[c]; e < cliques.first()[c + 1]; e++) {
                    earliest = Math.min(earliest, position[cliques.items()[e]]);
                }
                groupOfClique[c] = groupAt[earliest];
            }
            rows = new int[count][];
            parent = new int[count];
            work = new double[count];
            Lists own = Lists.grouping(groupOfClique, count);
            int[] lastChild = new int[count];
            int[] olderSibling = new int[count];
            Arrays.fill(lastChild, -1);
            IntSet union = new IntSet(groupAt.length);
            for (int g = 0; g < count; g++) {
                union.clear();
                for (int at = groups.first()[g]; at < groups.first()[g + 1]; at++) {
                    union.add(at);
                }
                for (int o = own.first()[g]; o < own.first()[g + 1]; o++) {
                    int c = own.items()[o];
                    for (int e = cliques.first()[c]; e < cliques.first()[c + 1]; e++) {
                        union.add(position[cliques.items()[e]]);
                    }
                    work[g] += 40 + cliques.size(c) * (20.0 + cliques.size(c));
                }
                for (int child = lastChild[g]; child >= 0; child = olderSibling[child]) {
                    for (int r = groups.size(child); r < rows[child].length; r++) {
                        union.add(rows[child][r]);
                    }
                }
                rows[g] = union.sorted();
                work[g] += (groups.size(g) / 3.0 + 2) * rows[g].length * rows[g].length;
                parent[g] = rows[g].length > groups.size(g) ? groupAt[rows[g][groups.size(g)]] : -1;
                if (parent[g] >= 0) {
                    olderSibling[g] = lastChild[parent[g]];
                    lastChild[parent[g]] = g;
                }
            }
        }

        /** The groups of each part: whole subtrees, packed to about equal work, and then the top. */
        Lists parts() {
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
}
