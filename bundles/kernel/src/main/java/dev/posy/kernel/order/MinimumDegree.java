package dev.posy.kernel.order;

import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A fill-reducing order, by approximate minimum degree on the quotient graph (after Amestoy, Davis and Duff).
 * Eliminating an unknown replaces the cliques that hold it by their union. Unknowns with the same cliques merge.
 */
final class MinimumDegree {
    /** The overhead of a front is worth this many stored zeros. */
    private static final int FREE_ZEROS = 40;

    /** A clique of unknowns that are not yet eliminated. */
    private static final class Clique {
        final IntList members = new IntList();
        /** The unknowns whose elimination left this clique, until a later group takes them over. */
        final IntList pivots = new IntList();

        int weight;
        /** How many unknowns the pivots stand for, and how many zeros their front stores. */
        int pivotWeight;

        long zeros;
        /** The weight outside the newest clique, valid while {@code visit} is the current step. */
        int outside;

        int visit = -1;
        boolean absorbed;
    }

    private final List<Clique> cliques = new ArrayList<>();
    private final IntList[] cliquesOf;
    /** How many unknowns each one stands for; zero once it is merged or eliminated. */
    private final int[] weight;

    /** Unknowns that count in the degrees, but are left for the caller to order. */
    private final boolean[] held;

    private final int[] mergedInto;
    private final int[] visit;
    private final DegreeQueue queue;

    MinimumDegree(Lists original, boolean[] included, int[] heldBack) {
        int count = included.length;
        held = new boolean[count];
        Arrays.stream(heldBack).forEach(u -> held[u] = true);
        cliquesOf = new IntList[count];
        weight = new int[count];
        mergedInto = new int[count];
        visit = new int[count];
        queue = new DegreeQueue(count);
        Arrays.fill(mergedInto, -1);
        Arrays.fill(visit, -1);
        for (int u = 0; u < count; u++) {
            if (included[u]) {
                cliquesOf[u] = new IntList();
                weight[u] = 1;
            }
        }
        int[] degree = new int[count];
        IntList members = new IntList();
        for (int c = 0; c < original.count(); c++) {
            members.clear();
            for (int e = original.first()[c]; e < original.first()[c + 1]; e++) {
                if (included[original.items()[e]]) {
                    members.add(original.items()[e]);
                }
            }
            if (members.size() > 1) {
                Clique clique = new Clique();
                clique.members.addAll(members);
                clique.weight = members.size();
                for (int m = 0; m < members.size(); m++) {
                    cliquesOf[members.get(m)].add(cliques.size());
                    degree[members.get(m)] += members.size() - 1;
                }
                cliques.add(clique);
            }
        }
        for (int u = count - 1; u >= 0; u--) {
            if (included[u] && !held[u]) {
                queue.add(u, degree[u]);
            }
        }
    }

    /** Numbers the groups from {@code firstGroup} on, writes each unknown's, and returns the next free number. */
    int assign(int[] group, int firstGroup) {
        while (!queue.isEmpty()) {
            eliminate(queue.least());
        }
        int next = firstGroup;
        for (Clique clique : cliques) {
            for (int p = 0; p < clique.pivots.size(); p++) {
                group[clique.pivots.get(p)] = next;
            }
            next += Math.min(1, clique.pivots.size());
        }
        for (int u = 0; u < group.length; u++) {
            int leader = u;
            while (mergedInto[leader] >= 0) {
                leader = mergedInto[leader];
            }
            group[u] = group[leader];
        }
        return next;
    }

    private void eliminate(int pivot) {
        int step = cliques.size();
        Clique union = new Clique();
        cliques.add(union);
        IntList children = cliquesOf[pivot];
        children.retain(c -> !cliques.get(c).absorbed);
        for (int c = 0; c < children.size(); c++) {
            absorb(cliques.get(children.get(c)), union, step);
        }
        if (visit[pivot] != step) {
            union.weight += weight[pivot];
            queue.remove(pivot);
        }
        amalgamate(children, union);
        retire(pivot, union);
        measureOutside(union, step);
        updateDegrees(union, step);
    }

    private void absorb(Clique child, Clique union, int step) {
        child.absorbed = true;
        for (int m = 0; m < child.members.size(); m++) {
            int member = child.members.get(m);
            if (weight[member] > 0 && visit[member] != step) {
                visit[member] = step;
                union.members.add(member);
                union.weight += weight[member];
                if (!held[member]) {
                    queue.remove(member);
                }
            }
        }
    }

    /** A child joins its parent while their front stores few zeros, which cost less than another front. */
    private void amalgamate(IntList children, Clique union) {
        long rows = union.weight;
        for (int c = children.size() - 1; c >= 0; c--) {
            Clique child = cliques.get(children.get(c));
            long zeros = union.zeros + child.zeros + child.pivotWeight * (rows - child.weight);

            // A front of its own would also hand up a Schur complement.
            long saved = FREE_ZEROS + (long) child.weight * child.weight / 4;
            if (child.pivotWeight > 0 && zeros <= saved) {
                rows += child.pivotWeight;
                union.zeros = zeros;
                union.pivotWeight += child.pivotWeight;
                union.pivots.addAll(child.pivots);
                child.pivots.clear();
            }
        }
    }

    private void retire(int unknown, Clique union) {
        union.pivots.add(unknown);
        union.pivotWeight += weight[unknown];
        union.weight -= weight[unknown];
        weight[unknown] = 0;
    }

    private void measureOutside(Clique union, int step) {
        union.members.retain(member -> weight[member] > 0);
        for (int m = 0; m < union.members.size(); m++) {
            int member = union.members.get(m);
            IntList own = cliquesOf[member];
            for (int c = 0; c < own.size(); c++) {
                Clique clique = cliques.get(own.get(c));
                if (clique.visit != step) {
                    clique.visit = step;
                    clique.outside = clique.absorbed ? 0 : clique.weight;
                }
                clique.outside -= weight[member];
            }
        }
    }

    private void updateDegrees(Clique union, int step) {
        // Sorting by a hash of their cliques brings twins together.
        long[] byHash = new long[union.members.size()];
        int count = 0;
        for (int m = 0; m < union.members.size(); m++) {
            int member = union.members.get(m);
            IntList own = cliquesOf[member];
            own.retain(c -> cliques.get(c).outside > 0);
            if (held[member]) {
                continue;
            }
            if (own.size() == 0) {
                retire(member, union);
            } else {
                int hash = 0;
                for (int c = 0; c < own.size(); c++) {
                    hash = 31 * hash + own.get(c);
                }
                byHash[count++] = (long) hash << Integer.SIZE | member;
            }
        }
        Arrays.sort(byHash, 0, count);
        for (int m = count - 1; m > 0; m--) {
            int member = (int) byHash[m];
            int twin = (int) byHash[m - 1];
            if (byHash[m] >> Integer.SIZE == byHash[m - 1] >> Integer.SIZE
                    && Arrays.equals(cliquesOf[member].toArray(), cliquesOf[twin].toArray())) {
                weight[twin] += weight[member];
                weight[member] = 0;
                mergedInto[member] = twin;
            }
        }
        union.members.retain(member -> weight[member] > 0);
        for (int m = 0; m < union.members.size(); m++) {
            int member = union.members.get(m);
            int degree = union.weight - weight[member];
            for (int c = 0; c < cliquesOf[member].size(); c++) {
                degree += cliques.get(cliquesOf[member].get(c)).outside;
            }
            cliquesOf[member].add(step);
            if (!held[member]) {
                queue.add(member, degree);
            }
        }
    }
}
