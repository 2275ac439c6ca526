package dev.posy.modelling.varying;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the connected components of things that are tied wherever they share a key. */
public final class ConnectedComponents {
    private ConnectedComponents() {}

    /** Each group is in the given order, and so are the groups by their first members. */
    public static <T> List<List<T>> groups(List<T> all, Function<T, ? extends Collection<?>> keys) {
        int[] parents = IntStream.range(0, all.size()).toArray();
        Map<Object, Integer> holders = new HashMap<>();
        for (int member = 0; member < parents.length; member++) {
            for (Object key : keys.apply(all.get(member))) {
                Integer holder = holders.putIfAbsent(key, member);
                if (holder != null) {
                    parents[root(parents, member)] = root(parents, holder);
                }
            }
        }
        Map<Integer, List<T>> groups = new LinkedHashMap<>();
        for (int member = 0; member < parents.length; member++) {
            groups.computeIfAbsent(root(parents, member), unused -> new ArrayList<>())
                    .add(all.get(member));
        }
        return List.copyOf(groups.values());
    }

    private static int root(int[] parents, int member) {
        int root = member;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
