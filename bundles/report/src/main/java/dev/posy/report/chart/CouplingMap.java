package dev.posy.report.chart;

import dev.posy.api.Explanation;
import dev.posy.api.text.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lays out subsystems against the coupling variables that they pull on. Past a few, the rest are drawn as one. */
public final class CouplingMap {
    private static final int MOST_NODES = 12;
    private static final double ROW = 30;

    private record Link(String variable, String subsystem) {}

    private CouplingMap() {}

    /** False if there is nothing to draw. */
    public static Object view(List<Explanation.Pull> pulls) {
        if (pulls.isEmpty()) {
            return false;
        }
        // Pulls come strongest first, so the names that are kept are those that matter.
        Map<String, String> variables = nodes(pulls.stream().map(Explanation.Pull::variable), "other variable");
        Map<String, String> subsystems = nodes(pulls.stream().map(Explanation.Pull::subsystem), "other subsystem");
        Map<Link, Double> links = new LinkedHashMap<>();
        pulls.forEach(pull -> links.merge(
                new Link(variables.getOrDefault(pull.variable(), ""), subsystems.getOrDefault(pull.subsystem(), "")),
                pull.strength(),
                Double::sum));
        List<String> left = subsystems.values().stream().distinct().toList();
        List<String> right = variables.values().stream().distinct().toList();
        double height = ROW * Math.max(left.size(), right.size());
        double strongest = Math.max(
                1e-9, links.values().stream().mapToDouble(Math::abs).max().orElse(1));
        List<Object> lines = new ArrayList<>();
        links.forEach((link, pull) -> lines.add(Map.of(
                "from",
                level(left, link.subsystem, height),
                "to",
                level(right, link.variable, height),
                "width",
                0.6 + 9 * Math.abs(pull) / strongest,
                "way",
                pull == 0 ? "idle" : pull < 0 ? "more" : "less")));
        return Map.of(
                "height",
                height,
                "subsystems",
                placed(left, height),
                "variables",
                placed(right, height),
                "links",
                lines);
    }

    /** For each name, the node that it is drawn as. */
    private static Map<String, String> nodes(Stream<String> all, String others) {
        List<String> names = all.distinct().toList();
        Map<String, String> nodes = new LinkedHashMap<>();
        for (String name : names) {
            boolean own = names.size() <= MOST_NODES || nodes.size() < MOST_NODES - 1;
            nodes.put(
                    name,
                    own
                            ? (name.isEmpty() ? "shared costs and limits" : name)
                            : Figures.count(names.size() - MOST_NODES + 1L, others));
        }
        return nodes;
    }

    private static List<Object> placed(List<String> nodes, double height) {
        return nodes.stream()
                .<Object>map(node -> Map.of("name", Labels.cut(node, 30), "y", level(nodes, node, height)))
                .toList();
    }

    private static double level(List<String> nodes, String node, double height) {
        return height * (nodes.indexOf(node) + 0.5) / nodes.size();
    }
}
