package dev.posy.report.answer;

import dev.posy.api.Model;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.text.Wording;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The result of a study, as a tree like an {@link Answer}'s, under some sentences. The first of those is its headline. */
public record Findings(
        String title,
        String status,
        Model model,
        List<String> sentences,
        List<Warning> warnings,
        List<Section> sections) {

    /** Those that have rows. A workbook starts with a summary. */
    public List<Table> tables(Medium medium) {
        return Stream.concat(
                        medium == Medium.WORKBOOK ? Stream.of(summary()) : Stream.empty(),
                        sections.stream().flatMap(section -> section.tables().apply(medium).stream()))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private Table summary() {
        List<List<Object>> rows = new ArrayList<>(List.of(List.of("file", title), List.of("status", status)));
        warnings.forEach(warning -> rows.add(List.of(warning.code(), warning.message())));
        DetailedModel.of(model).overrides().forEach(set -> rows.add(List.of("set", Wording.of(set))));
        sentences.forEach(sentence -> rows.add(List.of("verdict", sentence)));
        return new Table("Summary", Column.plain("name", "value"), rows);
    }

    public void fields(Section.Fields json) {
        Consumer<Section.Fields> objective =
                its -> its.put("maximize", model.objective().maximize())
                        .put("unit", model.objective().unit());
        json.put("file", title)
                .put("status", status)
                .put("objective", objective)
                .put("summary", sentences);
        json.put("overrides", Quantities.table("", DetailedModel.of(model).overrides()));
        sections.forEach(section -> section.fields().accept(json));
    }

    public void entries(Section.Entries csv) {
        csv.add("status", "", status, "", "");
        warnings.forEach(warning -> csv.add("warning", "", warning.code(), warning.message(), ""));
        sections.forEach(section -> section.entries().accept(csv));
    }
}
