package dev.posy.report.table;

import dev.posy.api.Design;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sorts what is named like {@code line[north].diameter} into a table for each family, with a row for each member. */
final class Families {
    private static final Pattern MEMBER = Pattern.compile("(?s)([^\\[.]+)\\[(.*?)]\\.(.+)");
    private static final Pattern SUBSYSTEM = Pattern.compile("(?s)()([^\\[]+)\\.([^.]+)");

    /** Past this many empty cells for each one that is filled, the members are not alike enough for a table. */
    private static final int SPARSEST = 2;

    private static final class Family {
        final Map<String, Integer> columns = new LinkedHashMap<>();
        final Map<String, Map<Integer, Double>> rows = new LinkedHashMap<>();
        final Set<String> names = new HashSet<>();
        long cells;

        boolean isDense() {
            return rows.size() > 1 && (long) columns.size() * rows.size() <= (SPARSEST + 1) * cells;
        }
    }

    private final Map<String, Family> families = new LinkedHashMap<>();
    private final Set<String> subsystems;

    Families(DetailedModel model, Optional<Design> design) {
        subsystems = Set.copyOf(model.program().labels());
        // Subsystems that stand alone have inputs and cost items of their own, and are alike at most in their design.
        model.parameters().stream().filter(input -> input.name().contains("].")).forEach(input -> add(input, ""));
        design.ifPresent(best -> {
            Stream.concat(model.variables(best).stream(), model.values(best).stream())
                    .forEach(quantity -> add(quantity, ""));
            model.costs(best).stream()
                    .filter(item -> item.subsystem().endsWith("]"))
                    .forEach(item -> add(
                            new Quantity(
                                    item.subsystem() + "." + item.name(),
                                    item.value(),
                                    model.objective().unit()),
                            "cost of "));
        });
        families.values().removeIf(family -> !family.isDense());
    }

    private void add(Quantity quantity, String prefix) {
        Matcher name = MEMBER.matcher(quantity.name());
        if (!name.matches() && !(name.usePattern(SUBSYSTEM).matches() && subsystems.contains(name.group(2)))) {
            return;
        }
        Family family = families.computeIfAbsent(name.group(1), unused -> new Family());
        int column = family.columns.computeIfAbsent(
                Table.heading(prefix + name.group(3), quantity.unit()), unused -> family.columns.size());
        family.rows
                .computeIfAbsent(name.group(2), unused -> new HashMap<>())
                .merge(column, quantity.value(), Double::sum);
        family.names.add(quantity.name());
        family.cells++;
    }

    boolean holds(String name) {
        return families.values().stream().anyMatch(family -> family.names.contains(name));
    }

    List<Table> tables() {
        return families.entrySet().stream()
                .map(named -> {
                    Family family = named.getValue();
                    String noun = named.getKey().isEmpty() ? "subsystem" : named.getKey();
                    return Table.of(
                            "Each " + noun,
                            Stream.concat(Stream.of(noun), family.columns.keySet().stream())
                                    .toList(),
                            family.rows.entrySet(),
                            row -> Stream.<Object>concat(
                                            Stream.of(row.getKey()),
                                            family.columns.values().stream()
                                                    .map(column ->
                                                            row.getValue().getOrDefault(column, Double.NaN)))
                                    .toList());
                })
                .toList();
    }
}
