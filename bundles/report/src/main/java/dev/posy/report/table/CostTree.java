package dev.posy.report.table;

import dev.posy.api.Explanation.Share;
import dev.posy.api.Model;
import dev.posy.api.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** The cost of a model whose subsystems nest, part within part. */
public final class CostTree {
    private static final class Node {
        final Map<String, Node> parts = new LinkedHashMap<>(0);
        double value;
        double fraction;
        boolean shown;

        Node part(String name, Share share) {
            Node part = parts.computeIfAbsent(name, unused -> new Node());
            part.value += share.value();
            part.fraction += share.fraction();
            return part;
        }

        Share share(String name) {
            return new Share("", name, value, fraction);
        }
    }

    private static final Comparator<Node> DEAREST_FIRST = Comparator.comparingDouble(node -> -Math.abs(node.value));

    private CostTree() {}

    public static boolean nests(Model model, List<Share> items) {
        Set<String> outermost = Set.copyOf(model.program().labels());
        return items.stream()
                .anyMatch(item -> !item.subsystem().isEmpty()
                        && !outermost.contains(item.subsystem())
                        && NamePath.of(item.subsystem()).steps().size() > 1);
    }

    /** The dearest branches, each indented below the one that it is part of, with the rest summed. */
    public static List<Share> indented(List<Share> items, int most) {
        return list(grown(items, most), "", (indent, name) -> indent + "  ");
    }

    /** Every branch by its whole name, the dearest first. */
    public static List<Share> ranked(List<Share> items) {
        return list(grown(items, Integer.MAX_VALUE), "", (path, name) -> path + name + ".").stream()
                .sorted(Comparator.comparingDouble(branch -> -Math.abs(branch.value())))
                .toList();
    }

    public static List<Share> withTheRestSummed(List<Share> all, int most) {
        return all.size() <= most
                ? all
                : Stream.concat(all.stream().limit(most), Stream.of(sum("", all.subList(most, all.size()))))
                        .toList();
    }

    private static Share sum(String prefix, List<Share> rest) {
        return new Share(
                "",
                prefix + Figures.count(rest.size(), "other"),
                rest.stream().mapToDouble(Share::value).sum(),
                rest.stream().mapToDouble(Share::fraction).sum());
    }

    private static Node grown(List<Share> items, int most) {
        Node root = new Node();
        for (Share item : items) {
            Node node = root;
            for (NamePath.Step step : NamePath.of(item.subsystem()).steps()) {
                node = node.part(step.toString(), item);
            }
            node.part(item.item(), item);
        }
        PriorityQueue<Node> next = new PriorityQueue<>(DEAREST_FIRST);
        next.addAll(root.parts.values());
        for (int shown = 0; shown < most && !next.isEmpty(); shown++) {
            Node dearest = next.remove();
            dearest.shown = true;
            next.addAll(dearest.parts.values());
        }
        return root;
    }

    /** {@code within} gives the prefix of a branch's parts, from its own prefix and name. */
    private static List<Share> list(Node whole, String prefix, BinaryOperator<String> within) {
        List<Share> branches = new ArrayList<>();
        List<Map.Entry<String, Node>> parts = whole.parts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(DEAREST_FIRST))
                .toList();
        int shown = (int) parts.stream().filter(part -> part.getValue().shown).count();
        shown = shown > 0 && shown == parts.size() - 1 ? parts.size() : shown;
        for (Map.Entry<String, Node> part : parts.subList(0, shown)) {
            // A lone part continues the name of its whole.
            String name = part.getKey();
            Node node = part.getValue();
            while (node.parts.size() == 1) {
                Map.Entry<String, Node> lone = node.parts.entrySet().iterator().next();
                name = name + "." + lone.getKey();
                node = lone.getValue();
            }
            branches.add(node.share(prefix + name));
            branches.addAll(list(node, within.apply(prefix, name), within));
        }
        List<Share> rest = parts.stream()
                .skip(shown)
                .map(part -> part.getValue().share(""))
                .toList();
        if (shown > 0 && !rest.isEmpty()) {
            branches.add(sum(prefix, rest));
        }
        return branches;
    }
}
