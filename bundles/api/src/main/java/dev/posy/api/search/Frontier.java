package dev.posy.api.search;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;

/** The open nodes of a branch and bound, the lowest bound first, and what the closed ones have proven. For one thread. */
public final class Frontier<N> {
    private record Entry<N>(N node, double bound, long order) {}

    private final PriorityQueue<Entry<N>> open = new PriorityQueue<>(
            Comparator.<Entry<N>>comparingDouble(Entry::bound).thenComparingLong(entry -> -entry.order));
    private double closed = Double.POSITIVE_INFINITY;
    private long added;

    public void add(N node, double bound) {
        open.add(new Entry<>(node, bound, added++));
    }

    /** Records a node that is not worth splitting, or cannot be. */
    public void close(double bound) {
        closed = Math.min(closed, bound);
    }

    /** No design costs less. Infinite if every node has been shown to be infeasible. */
    public double bound() {
        return open.isEmpty() ? closed : Math.min(closed, open.element().bound);
    }

    /** Works on the most promising node, if one could still beat the cutoff. A node is only gone once its work is done. */
    public boolean advance(double cutoff, BiConsumer<N, Double> work) {
        Entry<N> next = open.peek();
        if (next == null || next.bound >= cutoff) {
            return false;
        }
        work.accept(next.node, next.bound);
        open.remove(next);
        return true;
    }
}
