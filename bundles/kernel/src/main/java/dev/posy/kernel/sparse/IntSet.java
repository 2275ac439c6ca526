package dev.posy.kernel.sparse;

import java.util.Arrays;

/** A set of small numbers that is cleared in constant time. */
public final class IntSet {
    private final int[] stamps;
    private final IntList members = new IntList();
    private int stamp = 1;

    public IntSet(int capacity) {
        stamps = new int[capacity];
    }

    /** Whether the number is new. */
    public boolean add(int number) {
        if (stamps[number] == stamp) {
            return false;
        }
        stamps[number] = stamp;
        members.add(number);
        return true;
    }

    public int size() {
        return members.size();
    }

    public void clear() {
        stamp++;
        members.clear();
    }

    public int[] toArray() {
        return members.toArray();
    }

    public int[] sorted() {
        int[] sorted = members.toArray();
        Arrays.sort(sorted);
        return sorted;
    }
}
