package dev.posy.kernel.order;

import java.util.stream.IntStream;

/** Unknowns by their degree, in doubly linked buckets. */
final class DegreeQueue {
    /** Entry {@code capacity + d} is the head of the ring of the unknowns with degree d. */
    private final int[] next;

    private final int[] previous;
    private final int capacity;
    private int lowest;
    private int size;

    DegreeQueue(int capacity) {
        this.capacity = capacity;
        next = IntStream.range(0, 2 * capacity).toArray();
        previous = next.clone();
    }

    void add(int unknown, int degree) {
        int bucket = Math.min(degree, capacity - 1);
        int head = capacity + bucket;
        next[unknown] = next[head];
        previous[unknown] = head;
        previous[next[head]] = unknown;
        next[head] = unknown;
        lowest = Math.min(lowest, bucket);
        size++;
    }

    void remove(int unknown) {
        next[previous[unknown]] = next[unknown];
        previous[next[unknown]] = previous[unknown];
        size--;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** An unknown of the least degree, which stays in the queue. */
    int least() {
        while (next[capacity + lowest] >= capacity) {
            lowest++;
        }
        return next[capacity + lowest];
    }
}
