package dev.posy.kernel.sparse;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A growing list of ints. */
public final class IntList {
    private int[] values;
    private int size;

    public IntList() {
        this(8);
    }

    public IntList(int capacity) {
        values = new int[Math.max(2, capacity)];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    public void addAll(IntList other) {
        for (int i = 0; i < other.size; i++) {
            add(other.values[i]);
        }
    }

    public int get(int index) {
        return values[index];
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public void retain(IntPredicate keep) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (keep.test(values[i])) {
                values[kept++] = values[i];
            }
        }
        size = kept;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }

    public int[] toArrayWith(int last) {
        int[] array = Arrays.copyOf(values, size + 1);
        array[size] = last;
        return array;
    }
}
