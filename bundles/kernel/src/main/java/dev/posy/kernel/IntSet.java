package dev.posy.kernel;

import java.util.Arrays;

/** A set of small numbers that is cleared in constant time. */
final class IntSet {
    private final int[] stamps;
    private final IntList members = new IntList();
    private int stamp = 1;

    IntSet(int capacity) {
        stamps = new int[capacity];
    }

    /** Whether the number is new. */
    boolean add(int number) {
        if (stamps[number] == stamp) {
            return false;
        }
        stamps[number] = stamp;
        members.add(number);
        return true;
    }

    int size() {
        return members.size();
    }

    void clear() {
        stamp++;
        members.clear();
    }

    int[] sorted() {
        int[] sorted = members.toArray();
        Arrays.sort(sorted);
        return sorted;
    }
}
