package dev.posy.report.table;

import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import dev.posy.report.table.Column.Style;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts what is named like {@code line[north].diameter} or {@code width[17]} into tables, with a row for each member or index.
 * Subsystems that stand alone share a table if they have the same names inside, as the copies of a component do.
 */
public final class Families {
    /** Past this many empty cells for each one that is filled, the members are not alike enough for a table. */
    private static final int SPARSEST = 2;

    private static final int FEWEST_POINTS = 4;
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,9}");

    /** What has a key, by key. */
    private record Cells(String heading, Map<String, Double> cells, List<String> names) {
        Cells(String heading) {
            this(heading, new LinkedHashMap<>(), new ArrayList<>());
        }

        Cells add(String key, Quantity quantity) {
            cells.merge(key, quantity.value(), Double::sum);
            names.add(quantity.name());
            return this;
        }
    }

    private record Family(String title, String noun, Set<String> keys, List<Cells> columns) {
        static Family of(String title, String noun, Collection<Cells> columns) {
            Family family = new Family(title, noun, new LinkedHashSet<>(), new ArrayList<>());
            columns.forEach(family::add);
            return family;
        }

        void add(Cells column) {
            columns.add(column);
            keys.addAll(column.cells.keySet());
        }

        /** Whether most of the keys of either are common to both. */
        boolean suits(Cells column) {
            return 2 * column.cells.keySet().stream().filter(keys::contains).count()
                    > Math.max(keys.size(), column.cells.size());
        }

        boolean isDense() {
            long cells =
                    columns.stream().mapToLong(column -> column.cells.size()).sum();
            return keys.size() > 1 && (long) columns.size() * keys.size() <= (SPARSEST + 1) * cells;
        }
    }

    private final Map<String, Map<String, Cells>> ofMembers = new LinkedHashMap<>();
    private final Map<String, Cells> ofIndices = new LinkedHashMap<>();
    private final Map<String, Map<String, Quantity>> ofSubsystems = new LinkedHashMap<>();
    private final List<Family> families = new ArrayList<>();
    private final Set<String> held = new HashSet<>();
    private final Set<String> subsystems;

    /** With {@code whole}, the inputs and the cost items of members are there too. */
    public Families(DetailedModel model, Optional<Design> design, boolean whole) {
        subsystems = Set.copyOf(model.program().labels());
        if (whole) {
            // Subsystems that stand alone are alike at most in their design, not in their inputs and cost items.
            model.parameters().stream()
                    .filter(input -> input.name().contains("]"))
                    .forEach(input -> add(input, ""));
        }
        design.ifPresent(best -> {
            Stream.concat(model.variables(best).stream(), model.values(best).stream())
                    .forEach(quantity -> add(quantity, ""));
            (whole ? model.costs(best) : List.<Model.CostItem>of())
                    .stream()
                            .map(item -> new Quantity(
                                    (item.subsystem().isEmpty() ? "" : item.subsystem() + ".") + item.name(),
                                    item.value(),
                                    model.objective().unit()))
                            .filter(cost ->
                                    cost.name().contains("].") || cost.name().matches("[\\p{L}\\d_.]+\\[.+]"))
                            .forEach(cost -> add(cost, "cost of "));
        });
        ofIndices.values().forEach(this::joinIndexed);
        ofMembers.forEach((noun, columns) -> families.add(Family.of("Each " + noun, noun, columns.values())));
        joinSubsystems();
        families.removeIf(family -> !family.isDense());
        families.forEach(family -> family.columns.forEach(column -> held.addAll(column.names)));
    }

    private void add(Quantity quantity, String prefix) {
        NamePath path = NamePath.of(quantity.name());
        int size = path.steps().size();
        int parts = path.lastIndexed() + 1;
        if (parts > 0) {
            String heading = Table.heading(prefix + path.words(parts == size ? 0 : parts, size), quantity.unit());
            (parts == size
                            ? ofIndices
                            : ofMembers.computeIfAbsent(path.words(0, parts), unused -> new LinkedHashMap<>()))
                    .computeIfAbsent(heading, Cells::new)
                    .add(path.keys(), quantity);
            return;
        }
        IntStream.range(1, size)
                .filter(end -> subsystems.contains(path.words(0, end)))
                .findFirst()
                .ifPresent(end -> ofSubsystems
                        .computeIfAbsent(path.words(0, end), unused -> new LinkedHashMap<>())
                        .put(Table.heading(path.words(end, size), quantity.unit()), quantity));
    }

    private void joinIndexed(Cells column) {
        // Only the latest are tried, which keeps this linear.
        families.subList(Math.max(0, families.size() - 20), families.size()).stream()
                .filter(family -> family.suits(column))
                .findFirst()
                .ifPresentOrElse(
                        family -> family.add(column),
                        () -> families.add(Family.of("Each index", "index", List.of(column))));
    }

    private void joinSubsystems() {
        Map<Set<String>, List<String>> alike = ofSubsystems.entrySet().stream()
                .collect(Collectors.groupingBy(
                        subsystem -> subsystem.getValue().keySet(),
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
        for (List<String> members : alike.values()) {
            Map<String, Cells> columns = new LinkedHashMap<>();
            members.forEach(member -> ofSubsystems
                    .getOrDefault(member, Map.of())
                    .forEach((heading, quantity) ->
                            columns.computeIfAbsent(heading, Cells::new).add(member, quantity)));
            families.add(Family.of(
                    alike.size() == 1 ? "Each subsystem" : "Each like " + members.get(0),
                    "subsystem",
                    columns.values()));
        }
    }

    public boolean holds(String name) {
        return held.contains(name);
    }

    /** Rows whose keys are whole numbers are in their order, and have a number as their first cell. */
    public Stream<Table> tables() {
        return families.stream().map(Families::table);
    }

    /** Each column that runs along an index. */
    public Stream<Table> curves() {
        return tables().filter(table -> table.rows().size() >= FEWEST_POINTS
                        && table.rows().get(0).get(0) instanceof Integer)
                .flatMap(table -> IntStream.range(1, table.columns().size())
                        .mapToObj(column -> table.part(column, column + 1).as(Table.Layout.CURVE)));
    }

    private static Table table(Family family) {
        List<Object> keys = family.keys.stream()
                        .allMatch(key -> WHOLE.matcher(key).matches()
                                && Integer.valueOf(key).toString().equals(key))
                ? family.keys.stream()
                        .map(Integer::valueOf)
                        .sorted()
                        .map(Object.class::cast)
                        .toList()
                : List.copyOf(family.keys);
        List<Column> columns = new ArrayList<>(List.of(Style.TEXT.named(family.noun)));
        family.columns.forEach(column -> columns.add(Style.NUMBER.named(column.heading)));
        return Table.of(family.title, columns, keys, key -> {
            List<Object> row = new ArrayList<>(List.of(key));
            for (Cells column : family.columns) {
                double value = column.cells.getOrDefault(key.toString(), Double.NaN);
                row.add(Double.isNaN(value) ? "" : value);
            }
            return row;
        });
    }
}
