package dev.posy.kernel.sparse;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;

/** Lists of ints, end to end in one array: list k runs from {@code first[k]} to {@code first[k + 1]}. */
public record Lists(int[] first, int[] items) {
    /** For each key below {@code count}, the indices that have it, in ascending order. Negative keys are left out. */
    public static Lists grouping(int[] keys, int count) {
        int[] first = new int[count + 1];
        for (int key : keys) {
            if (key >= 0) {
                first[key]++;
            }
        }
        for (int k = 0; k < count; k++) {
            first[k + 1] += first[k];
        }
        int[] items = new int[first[count]];
        for (int i = keys.length - 1; i >= 0; i--) {
            if (keys[i] >= 0) {
                items[--first[keys[i]]] = i;
            }
        }
        return new Lists(first, items);
    }

    public static Lists of(Collection<int[]> lists) {
        IntList first = new IntList();
        IntList items = new IntList();
        for (int[] list : lists) {
            first.add(items.size());
            Arrays.stream(list).forEach(items::add);
        }
        return new Lists(first.toArrayWith(items.size()), items.toArray());
    }

    /** For each item below {@code count}, the lists that have it. */
    public Lists transposed(int count) {
        int[] listOf = new int[items.length];
        for (int list = 0; list < count(); list++) {
            Arrays.fill(listOf, first[list], first[list + 1], list);
        }
        Lists places = grouping(items, count);
        Arrays.setAll(places.items, e -> listOf[places.items[e]]);
        return places;
    }

    public IntStream stream(int list) {
        return Arrays.stream(items, first[list], first[list + 1]);
    }

    public int count() {
        return first.length - 1;
    }

    public int size(int list) {
        return first[list + 1] - first[list];
    }
}
