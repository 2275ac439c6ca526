package dev.posy.commands;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Figures;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a sweep's points as they come, one to a row: as CSV with every variable, or as text with the first few. */
final class SweepTable implements Consumer<Sweep.Point> {
    private static final int VARIABLES_IN_TEXT = 3;
    private static final int LEAST_WIDTH = 10;

    private final Console console;
    private final boolean csv;
    private final boolean named;
    private final int variables;
    private final List<String> header = new ArrayList<>();
    private final int nameWidth;
    private boolean begun;

    SweepTable(Console console, Model model, List<Sweep.Scenario> scenarios, boolean csv) {
        this.console = console;
        this.csv = csv;
        nameWidth = scenarios.stream()
                .mapToInt(scenario -> scenario.name().length())
                .max()
                .orElse(0);
        named = nameWidth > 0;
        List<Quantity> all = model.variables(Design.of(
                model.program(), new double[model.program().variables().size()]));
        variables = csv ? all.size() : Math.min(all.size(), VARIABLES_IN_TEXT);
        Map<String, String> ownUnits =
                model.parameters().stream().collect(Collectors.toMap(Quantity::name, Quantity::unit));
        if (named) {
            header.add("scenario");
        }
        scenarios
                .get(0)
                .parameters()
                .forEach(value -> header.add(heading(
                        value.name(),
                        value.unit().isEmpty() ? ownUnits.getOrDefault(value.name(), "") : value.unit())));
        header.addAll(List.of(
                "status",
                heading(
                        model.objective().maximize() ? "objective" : "cost",
                        model.objective().unit())));
        all.subList(0, variables).forEach(variable -> header.add(heading(variable.name(), variable.unit())));
        header.add("note");
    }

    private static String heading(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    @Override
    public void accept(Sweep.Point point) {
        if (!begun) {
            print(header);
            begun = true;
        }
        List<Object> cells = new ArrayList<>(named ? List.of(point.scenario().name()) : List.of());
        point.scenario().parameters().forEach(value -> cells.add(value.value()));
        cells.add(Status.of(point));
        point.answer()
                .filter(answer -> !(answer.result().outcome() instanceof Outcome.Unbounded))
                .ifPresent(answer -> answer.result().outcome().best().ifPresent(design -> {
                    cells.add(answer.model().objective().asWritten(design.cost()));
                    answer.model().variables(design).stream()
                            .limit(variables)
                            .forEach(variable -> cells.add(variable.value()));
                }));
        cells.addAll(Collections.nCopies(header.size() - 1 - cells.size(), Double.NaN));
        cells.add(point.answer()
                .map(answer -> note(point, answer))
                .orElseGet(() -> point.faults().get(0).toString()));
        print(cells);
    }

    private static String note(Sweep.Point point, Explanation answer) {
        List<String> conflict =
                answer.conflict().stream().map(Explanation.Party::name).toList();
        if (!conflict.isEmpty()) {
            return "in conflict: " + Wording.list(conflict);
        }
        Stream<String> warnings = answer.result().warnings().stream().map(TextPrinter::describe);
        return answer.result().outcome() instanceof Outcome.Optimal
                ? Stream.concat(Stream.of(Wording.change(point)), warnings)
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("; "))
                : Wording.verdict(answer).get(0);
    }

    private void print(List<?> cells) {
        if (csv) {
            CsvLine.print(console, cells);
            return;
        }
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
            String text = cells.get(column) instanceof Double number
                    ? Figures.of(number)
                    : cells.get(column).toString();
            int width = column == cells.size() - 1
                    ? 0
                    : Math.max(header.get(column).length(), Math.max(LEAST_WIDTH, column == 0 ? nameWidth : 0));
            line.append(" ".repeat(Math.max(0, width - text.length())))
                    .append(text)
                    .append("  ");
        }
        console.line(line.toString());
    }
}
