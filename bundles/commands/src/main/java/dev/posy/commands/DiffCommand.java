package dev.posy.commands;

import dev.posy.api.Figures;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy diff}. */
@Command(name = "diff", description = "Show what changed between two results that were saved with --json.")
final class DiffCommand implements Runnable {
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

    private final Console console;

    @Parameters(index = "0", paramLabel = "A.json", description = "The earlier result.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B.json", description = "The later result.")
    private Path second = Path.of("");

    @Option(names = "--all", description = "List every change, however small or many.")
    private boolean all;

    private boolean any;

    DiffCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        SavedResult before = SavedResult.read(first);
        SavedResult after = SavedResult.read(second);
        any = !before.status().equals(after.status());
        console.line(first + " is " + before.status() + ", and " + second + " is " + after.status());
        Function<Change, String> percent = change -> String.format(Locale.ROOT, "%+.2f%%", 100 * change.relative());
        print("Objective", before.objective(), after.objective(), change -> change.relative() * PLAY / 1e-6, percent);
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
            console.line("Nothing changed by more than the solves' accuracy.");
        }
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
        new TextTable(title, "lrlrr")
                .print(
                        console,
                        all,
                        changes,
                        change -> List.of(
                                change.name,
                                Figures.of(change.before),
                                "->",
                                Figures.of(change.after),
                                Double.isNaN(change.before)
                                        ? "new"
                                        : Double.isNaN(change.after) ? "gone" : shown.apply(change)));
    }

    private void printOnlyIn(String title, Set<String> these, Set<String> notThese) {
        List<String> names =
                these.stream().filter(name -> !notThese.contains(name)).toList();
        any |= !names.isEmpty();
        new TextTable(title, "l").print(console, all, names, List::of);
    }
}
