package dev.posy.report.section;

import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.unnamed;

import dev.posy.api.Explanation;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.report.section.Section.Fields;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The chosen rows with their cells, and what is built. */
public record Picks(List<Pick> picks) {

    public static Section of(Explanation explanation) {
        return of(Quantities.shownDesign(explanation)
                .map(DetailedModel.of(explanation.model())::picks)
                .orElse(List.of()));
    }

    public static Section of(List<Pick> picks) {
        Picks all = new Picks(
                picks.stream().filter(pick -> pick.kind() != Pick.Kind.VALUE).toList());
        return new Section(all::tables, all::fields, all::entries);
    }

    private List<Table> tables(Medium medium) {
        boolean onPaper = medium == Medium.REPORT || medium == Medium.WORKBOOK;
        List<Column> columns = onPaper ? Column.plain("choice", "option", "cells") : unnamed(TEXT, TEXT, TEXT);
        Table chosen = Table.of(
                        "Choices",
                        columns,
                        picks,
                        pick -> List.of(
                                pick.name(),
                                pick.option(),
                                used(pick)
                                        .map(cell -> cell.name() + " " + Figures.of(cell.value(), cell.unit()))
                                        .collect(Collectors.joining(", "))))
                .as(Table.Layout.LIST);
        return Stream.concat(Stream.of(chosen), onPaper ? bills() : Stream.empty())
                .toList();
    }

    /** One for each catalogue, since each has its own columns. */
    private Stream<Table> bills() {
        return rows()
                .collect(Collectors.groupingBy(
                        Pick::source,
                        LinkedHashMap::new,
                        Collectors.groupingBy(Pick::option, LinkedHashMap::new, Collectors.toList())))
                .entrySet()
                .stream()
                .map(catalogue -> bill(catalogue.getKey(), catalogue.getValue().values()));
    }

    private static Table bill(String catalogue, Collection<List<Pick>> parts) {
        Map<String, Column> columns = new LinkedHashMap<>();
        parts.stream()
                .flatMap(List::stream)
                .flatMap(pick -> pick.cells().stream())
                .forEach(cell -> columns.merge(
                        cell.name(), columnOf(cell), (first, later) -> first.holdsFigures() ? first : later));
        List<Column> all = Stream.of(
                        List.of(TEXT.named("row"), NUMBER.named("times chosen")),
                        columns.values(),
                        List.of(TEXT.named("used for")))
                .flatMap(Collection::stream)
                .toList();
        return Table.of("Bill of materials, " + catalogue, all, parts, uses -> {
            Map<String, Object> cells = new LinkedHashMap<>();
            uses.stream()
                    .flatMap(pick -> pick.cells().stream())
                    .forEach(cell -> cells.merge(
                            cell.name(),
                            Quantities.cellOf(cell),
                            (first, later) -> first instanceof Double ? first : later));
            List<Object> row = new ArrayList<>(List.of(uses.get(0).option(), (double) uses.size()));
            columns.keySet().forEach(name -> row.add(cells.getOrDefault(name, "")));
            row.add(Wording.list(uses.stream().map(Pick::name).toList()));
            return row;
        });
    }

    private static Column columnOf(Quantity cell) {
        return cell.isText() ? TEXT.named(cell.name()) : new Column(cell.name(), cell.unit(), NUMBER);
    }

    private void fields(Fields json) {
        List<Pick> named =
                picks.stream().filter(pick -> pick.kind() != Pick.Kind.OPTIONAL).toList();
        Consumer<Fields> options = its -> named.forEach(pick -> its.put(pick.name(), pick.option()));
        Consumer<Fields> cells = its -> rows().forEach(pick ->
                its.put(pick.name(), Quantities.table("", used(pick).toList())));
        if (!named.isEmpty()) {
            json.put("choices", options).put("cells", cells);
        }
    }

    private void entries(Section.Entries csv) {
        picks.forEach(pick -> csv.add("choice", "", pick.name(), pick.option(), ""));
        rows().forEach(pick -> used(pick)
                .forEach(cell -> csv.add("cell", "", pick.name() + "." + cell.name(), cell.value(), cell.unit())));
    }

    private Stream<Pick> rows() {
        return picks.stream().filter(pick -> pick.kind() == Pick.Kind.ROW);
    }

    private static Stream<Quantity> used(Pick pick) {
        return pick.cells().stream().filter(cell -> !cell.isText());
    }
}
