package dev.posy.kernel.tree;

import dev.posy.kernel.Workers;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The node loop: best first, with plunging. A round is one node. */
public final class Tree<N> {
    /** A plunge goes on while its bound is within this share of the way from the lowest to the cutoff. */
    private static final double PLUNGE = 0.25;

    private record Open<N>(N node, double logBound, long order) {}

    private final Bounding<N> bounding;
    private final Bounds bounds;
    private final Workers workers;
    private final PriorityQueue<Open<N>> waiting = new PriorityQueue<>(
            Comparator.<Open<N>>comparingDouble(Open::logBound).thenComparingLong(open -> -open.order));

    /** The nodes that are being visited, and then those that plunges go on with. */
    private final Deque<Open<N>> next = new ArrayDeque<>();

    private double closed = Double.POSITIVE_INFINITY;
    private long made;
    private long visited;

    public Tree(Bounding<N> bounding, N root, Bounds bounds, Workers workers) {
        this.bounding = bounding;
        this.bounds = bounds;
        this.workers = workers;
        waiting.add(new Open<>(root, Double.NEGATIVE_INFINITY, made++));
    }

    /** Goes on while it is wanted, and some node could still beat the best design. */
    public void advanceWhile(BooleanSupplier wanted) {
        boolean more = true;
        while (more && wanted.getAsBoolean()) {
            more = advance();
        }
    }

    /** Visits as many nodes as there are lanes, and returns whether there were any. */
    private boolean advance() {
        while (next.size() < bounding.lanes()
                && !waiting.isEmpty()
                && waiting.element().logBound < bounds.logCutoff()) {
            next.add(waiting.remove());
        }
        List<Open<N>> batch = List.copyOf(next);
        List<Bounding.Visit<N>> visits =
                workers.map(batch.size(), lane -> bounding.visit(batch.get(lane).node, batch.get(lane).logBound));
        for (int lane = 0; lane < batch.size() && bounds.isOpen(); lane++) {
            visits.get(lane).aftermath().run();
            branch(visits.get(lane), lane % 2 == 0);
            next.remove();
            visited++;
            bounds.endRound(Math.exp(logBound()));
        }
        if (batch.isEmpty()) {
            bounds.raise(Math.exp(logBound()));
        }
        return !batch.isEmpty();
    }

    private void branch(Bounding.Visit<N> visit, boolean mayPlunge) {
        double logBound = visit.logBound();
        if (visit.children().isEmpty() || logBound >= bounds.logCutoff()) {
            closed = Math.min(closed, logBound);
            return;
        }
        boolean plunge = mayPlunge
                && (bounds.best().isEmpty() || logBound <= (1 - PLUNGE) * logBound() + PLUNGE * bounds.logCutoff());
        for (N child : visit.children()) {
            (plunge ? next : waiting).add(new Open<>(child, logBound, made++));
            plunge = false;
        }
    }

    private double logBound() {
        return Stream.concat(next.stream(), Stream.ofNullable(waiting.peek()))
                .mapToDouble(Open::logBound)
                .reduce(closed, Math::min);
    }

    public long visited() {
        return visited;
    }

    public long effort() {
        return bounding.effort();
    }
}
