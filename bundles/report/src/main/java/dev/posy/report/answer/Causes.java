package dev.posy.report.answer;

import static dev.posy.report.table.Column.Style.EFFECT;
import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.PRICE;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.Style.UNIT;
import static dev.posy.report.table.Column.plain;
import static dev.posy.report.table.Column.unnamed;

import dev.posy.api.Explanation;
import dev.posy.api.Explanation.Pull;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.report.section.Section;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import dev.posy.report.table.Table.Layout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What moves the optimum: the parameters, and the subsystems that pull on the coupling variables. */
final class Causes {
    private static final String WORTH = "Pulls on the coupling variables, and what 1% their way is worth";

    private Causes() {}

    static Section drivers(Explanation explanation) {
        String title = "What drives the " + (explanation.model().objective().maximize() ? "objective" : "cost");
        List<Column> sheet = plain("parameter", "value", "unit", "effect of +1% [%]");
        List<Column> shown =
                List.of(TEXT.named("parameter"), NUMBER.named("value"), UNIT.named(""), EFFECT.named("effect of +1%"));
        return new Section(
                medium -> switch (medium) {
                    case WORKBOOK -> List.of(drivers("Sensitivities", sheet, explanation));
                    case WORKBENCH -> List.of(); // Each stands beside its slider.
                    default -> List.of(drivers(title, shown, explanation).as(Layout.RANKING));
                },
                json -> json.put("sensitivities", explanation.optimum().map(explanation.model()::sensitivities)),
                csv -> explanation
                        .drivers()
                        .forEach(it -> csv.add("sensitivity", "", it.parameter(), it.sensitivity(), "")));
    }

    private static Table drivers(String title, List<Column> columns, Explanation explanation) {
        Map<String, Quantity> inputs = new HashMap<>();
        explanation.model().parameters().forEach(input -> inputs.putIfAbsent(input.name(), input));
        return Table.of(title, columns, explanation.drivers(), driver -> {
            Quantity now = inputs.getOrDefault(driver.parameter(), new Quantity("", Double.NaN, ""));
            return List.of(driver.parameter(), now.value(), now.unit(), driver.sensitivity());
        });
    }

    static Section pulls(Explanation explanation) {
        List<Pull> all = explanation.optimum().isPresent() ? explanation.pulls() : List.of();
        // A split that was found among Posy's own variables means nothing to the author.
        Program program = explanation.model().program();
        Set<String> helpers = IntStream.range(0, program.variables().size())
                .filter(program::isHelper)
                .mapToObj(j -> "with " + program.variables().get(j))
                .collect(Collectors.toSet());
        boolean ours = all.stream().anyMatch(pull -> helpers.contains(pull.subsystem()));
        List<Pull> felt =
                all.stream().filter(pull -> pull.strength() != 0 && !ours).toList();
        return new Section(
                medium -> switch (medium) {
                    case WORKBOOK -> List.of(pulls("effect of +1% [%]", felt));
                    case REPORT -> List.of(); // It draws them as a map.
                    default ->
                        List.of(Table.of(WORTH, unnamed(TEXT, TEXT, PRICE), felt, Causes::wish)
                                .as(Layout.RANKING));
                },
                json -> json.put("pulls", pulls("strength", all)),
                csv -> felt.forEach(pull -> csv.add("pull", pull.subsystem(), pull.variable(), pull.strength(), "")));
    }

    private static Table pulls(String strength, List<Pull> pulls) {
        List<Column> columns = plain("subsystem", "variable", strength);
        return Table.of("Pulls", columns, pulls, pull -> List.of(pull.subsystem(), pull.variable(), pull.strength()));
    }

    private static List<Object> wish(Pull pull) {
        String wish = "wants " + (pull.strength() < 0 ? "more " : "less ") + pull.variable();
        return List.of(pull.subsystem().isEmpty() ? "shared" : pull.subsystem(), wish, Math.abs(pull.strength()));
    }
}
