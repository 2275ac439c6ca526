package dev.posy.report.answer;

import static dev.posy.report.table.Column.Style.FRACTION;
import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.TEXT;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.job.RunnerUp;
import dev.posy.api.job.RunnersUp;
import dev.posy.api.model.Pick;
import dev.posy.report.section.Section;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** For each choice, the next best option and how much worse the whole design would be with it. */
record NextBest(List<RunnerUp> rivals, double best, Model.Objective aim) {

    static Section of(Explanation explanation) {
        Optional<RunnersUp> asked = explanation.facts().get(RunnersUp.class);
        NextBest all = new NextBest(
                asked.map(RunnersUp::all).orElse(List.of()),
                explanation.cost().orElse(Double.NaN),
                explanation.model().objective());
        return new Section(
                medium -> List.of(all.forPeople()),
                json -> json.put("runnersUp", all.forScripts()),
                csv -> all.rivals.forEach(rival -> {
                    csv.add("runner-up", "", rival.chosen().name(), optionOf(rival), "");
                    csv.add("worse-by", "", rival.chosen().name(), all.worseBy(rival), all.aim.unit());
                }));
    }

    /** The closest calls come first. */
    private Table forPeople() {
        List<Column> columns = List.of(
                TEXT.named("choice"),
                TEXT.named("chosen"),
                TEXT.named("next best"),
                new Column(aim.maximize() ? "lower by" : "dearer by", aim.unit(), NUMBER),
                FRACTION.named("share"),
                TEXT.named(""));
        return Table.of(
                        "Runners-up",
                        columns,
                        rivals.stream()
                                .sorted(Comparator.comparingDouble(this::worseBy))
                                .toList(),
                        rival -> List.of(
                                rival.chosen().name(),
                                rival.chosen().option(),
                                optionOf(rival),
                                rival.cost().isEmpty() ? "" : worseBy(rival),
                                rival.cost().isEmpty() ? "" : worseBy(rival) / Math.abs(best),
                                remark(rival)))
                .as(Table.Layout.LIST);
    }

    private Table forScripts() {
        return Table.of(
                "",
                Column.plain("choice", "chosen", "status", "option", "cost", "worseBy"),
                rivals,
                rival -> List.of(
                        rival.chosen().name(),
                        rival.chosen().option(),
                        rival.status(),
                        rival.next().map(Pick::option),
                        rival.cost(),
                        rival.cost().map(any -> worseBy(rival))));
    }

    private double worseBy(RunnerUp rival) {
        return rival.cost()
                .map(cost -> aim.maximize() ? best - cost : cost - best)
                .orElse(Double.NaN);
    }

    private static String optionOf(RunnerUp rival) {
        return rival.next().map(Pick::option).orElse(rival.cost().isPresent() ? "its subsystem not built" : "");
    }

    private static String remark(RunnerUp rival) {
        return switch (rival.status()) {
            case OPTIMAL -> "";
            case INFEASIBLE -> "no other option will do";
            default -> rival.cost().isPresent() ? "not proven the next best" : "not known: " + rival.status();
        };
    }
}
