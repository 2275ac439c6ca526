package dev.posy.report.text;

import dev.posy.api.text.Figures;
import dev.posy.api.text.TextTable;
import dev.posy.report.json.SavedResult;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What changed between two saved results. */
final class Difference {
    /** A gap of 1e-6 leaves about this much play in a design. */
    private static final double PLAY = 1e-3;

    /** A value that one result lacks is NaN. */
    private record Change(String name, double before, double after) {
        double relative() {
            return after / before - 1;
        }

        double absolute() {
            return after - before;
        }
    }

    private final Consumer<String> lines;
    private final boolean all;
    private boolean any;

    Difference(Consumer<String> lines, boolean all) {
        this.lines = lines;
        this.all = all;
    }

    void print(Path first, Path second) {
        SavedResult before = SavedResult.read(first);
        SavedResult after = SavedResult.read(second);
        any = !before.status().equals(after.status());
        lines.accept(first + " is " + before.status() + ", and " + second + " is " + after.status());
        Function<Change, String> percent = change -> String.format(Locale.ROOT, "%+.2f%%", 100 * change.relative());
        print("Objective", before.objective(), after.objective(), change -> change.relative() * PLAY / 1e-6, percent);
        printChoices(before.choices(), after.choices());
        print("Design", withUnits(before), withUnits(after), Change::relative, percent);
        print("Cost by item", before.costs(), after.costs(), Change::relative, percent);
        print(
                "Sensitivities",
                before.sensitivities(),
                after.sensitivities(),
                Change::absolute,
                change -> String.format(Locale.ROOT, "%+.3f", change.absolute()));
        if (before.status().equals(after.status())) {
            printOnlyIn("Now binding", after.binding(), before.binding());
            printOnlyIn("No longer binding", before.binding(), after.binding());
        }
        if (!any) {
            lines.accept("Nothing changed by more than the solves' accuracy.");
        }
    }

    private void printChoices(Map<?, ?> before, Map<?, ?> after) {
        List<List<String>> changes = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .map(name -> List.of(
                        name.toString(),
                        Objects.toString(before.get(name), "none"),
                        "->",
                        Objects.toString(after.get(name), "none")))
                .toList();
        any |= !changes.isEmpty();
        new TextTable("Choices", "llll").print(lines, all, changes, row -> row);
    }

    /** A variable whose unit changed is not the same variable. */
    private static Map<String, Double> withUnits(SavedResult result) {
        Map<String, Double> variables = new LinkedHashMap<>();
        result.variables()
                .forEach((name, value) -> variables.put(
                        result.units().containsKey(name)
                                ? name + " [" + result.units().get(name) + "]"
                                : name,
                        value));
        return variables;
    }

    private void print(
            String title,
            Map<String, Double> before,
            Map<String, Double> after,
            ToDoubleFunction<Change> size,
            Function<Change, String> shown) {
        List<Change> changes = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .map(name ->
                        new Change(name, before.getOrDefault(name, Double.NaN), after.getOrDefault(name, Double.NaN)))
                .filter(change ->
                        change.before != change.after && (all || !(Math.abs(size.applyAsDouble(change)) < PLAY)))
                .sorted(Comparator.<Change>comparingDouble(change -> Math.abs(size.applyAsDouble(change)))
                        .reversed())
                .toList();
        any |= !changes.isEmpty();
        Function<Change, List<String>> cells = change -> List.of(
                change.name,
                Figures.of(change.before),
                "->",
                Figures.of(change.after),
                Double.isNaN(change.before) ? "new" : Double.isNaN(change.after) ? "gone" : shown.apply(change));
        new TextTable(title, "lrlrr").print(lines, all, changes, cells);
    }

    private void printOnlyIn(String title, Set<String> these, Set<String> notThese) {
        List<String> names =
                these.stream().filter(name -> !notThese.contains(name)).toList();
        any |= !names.isEmpty();
        new TextTable(title, "l").print(lines, all, names, List::of);
    }
}
