package dev.posy.report.answer;

import static dev.posy.report.table.Column.plain;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.text.Wording;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section;
import dev.posy.report.section.Section.Fields;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** How the solve ended. People read that as sentences above the tables, so only a workbook has a table of it. */
record Summary(Explanation explanation, Model.Objective aim, Optional<Double> cost, Optional<Double> bound) {
    static Section of(String title, Explanation explanation, Status status) {
        Summary summary =
                new Summary(explanation, explanation.model().objective(), explanation.cost(), explanation.bound());
        return new Section(
                medium -> medium == Medium.WORKBOOK ? List.of(summary.sheet(title, status)) : List.of(),
                summary::fields,
                csv -> summary.entries(status, csv));
    }

    private List<Quantity> overrides() {
        return DetailedModel.of(explanation.model()).overrides();
    }

    private Table sheet(String title, Status status) {
        List<List<Object>> rows = new ArrayList<>(List.of(List.of("file", title), List.of("status", status)));
        explanation.warnings().forEach(warning -> rows.add(List.of(warning.code(), warning.message())));
        cost.filter(any -> Quantities.shownDesign(explanation).isPresent())
                .ifPresent(value -> rows.add(List.of(aim.maximize() ? "objective" : "cost", value, aim.unit())));
        bound.ifPresent(value -> rows.add(List.of("bound", value, aim.unit())));
        overrides()
                .forEach(set ->
                        rows.add(List.of("set " + set.name(), Quantities.cellOf(set), set.isText() ? "" : set.unit())));
        Sentences.verdict(explanation).forEach(sentence -> rows.add(List.of("verdict", sentence)));
        explanation.findings().forEach((topic, text) -> rows.add(List.of(topic, text)));
        rows.add(List.of("method", Wording.method(explanation)));
        return new Table("Summary", plain("name", "value", "unit"), rows);
    }

    private void fields(Fields json) {
        Consumer<Fields> objective = its -> its.put("maximize", aim.maximize()).put("unit", aim.unit());
        json.put("cost", cost).put("bound", bound).put("objective", objective);
        json.put("summary", Sentences.verdict(explanation));
        json.put("overrides", Quantities.table("", overrides()));
    }

    private void entries(Status status, Section.Entries csv) {
        csv.add("status", "", status.toString(), "", "");
        explanation.warnings().forEach(warning -> csv.add("warning", "", warning.code(), warning.message(), ""));
        overrides()
                .forEach(set ->
                        csv.add("override", "", set.name(), Quantities.cellOf(set), set.isText() ? "" : set.unit()));
        cost.ifPresent(value -> csv.add("objective", "", "", value, aim.unit()));
        bound.ifPresent(value -> csv.add("bound", "", "", value, aim.unit()));
    }
}
