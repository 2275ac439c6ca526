package dev.posy.report.section;

import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.Style.UNIT;
import static dev.posy.report.table.Column.plain;
import static dev.posy.report.table.Column.unnamed;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import dev.posy.report.section.Section.Fields;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.Families;
import dev.posy.report.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The inputs, the design and the named values, with a table for each family of those that repeat. */
public final class Quantities {
    private static final int MOST_FAMILIES = 12;

    private final DetailedModel model;
    private final Set<String> set;

    public Quantities(Model given) {
        model = DetailedModel.of(given);
        set = model.overrides().stream().map(Quantity::name).collect(Collectors.toSet());
    }

    public static Section of(Explanation explanation) {
        Optional<Design> best = explanation.result().outcome().best();
        List<Quantity> variables = best.map(explanation.model()::variables).orElse(List.of());
        List<Quantity> values = explanation.values();
        Quantities quantities = new Quantities(explanation.model());
        return new Section(
                medium -> quantities.tables(medium, shownDesign(explanation), variables, values),
                json -> best.ifPresent(any -> fields(variables, values, json)),
                csv -> entries(variables, values, csv));
    }

    public static void fields(List<Quantity> variables, List<Quantity> values, Fields json) {
        json.put("variables", byName(variables, Quantity::value))
                .put("units", byName(variables, Quantities::unitOf))
                .put("values", byName(values, Quantity::value))
                .put("valueUnits", byName(values, Quantities::unitOf));
    }

    public static void entries(List<Quantity> variables, List<Quantity> values, Section.Entries csv) {
        variables.forEach(one -> csv.add("variable", "", one.name(), one.value(), one.unit()));
        values.forEach(one -> csv.add("value", "", one.name(), one.value(), one.unit()));
    }

    /** That of an unbounded model is merely feasible, and would mislead people. */
    public static Optional<Design> shownDesign(Explanation explanation) {
        Outcome outcome = explanation.result().outcome();
        return outcome instanceof Outcome.Unbounded ? Optional.empty() : outcome.best();
    }

    public static Consumer<Fields> byName(List<Quantity> quantities, Function<Quantity, Object> field) {
        return json -> quantities.forEach(quantity -> json.put(quantity.name(), field.apply(quantity)));
    }

    private static Optional<String> unitOf(Quantity quantity) {
        return Optional.of(quantity.unit()).filter(unit -> !unit.isEmpty());
    }

    private List<Table> tables(
            Medium medium, Optional<Design> design, List<Quantity> variables, List<Quantity> values) {
        boolean report = medium == Medium.REPORT;
        boolean sheets = medium == Medium.WORKBOOK;
        // The workbench finds a quantity by its whole name, so it gathers none into families.
        Families families = new Families(model, design.filter(any -> medium != Medium.WORKBENCH), report || sheets);
        Predicate<String> listed = name -> !families.holds(name) || (report && set.contains(name));
        List<Table> tables = new ArrayList<>();
        if (report || sheets) {
            tables.add(sheets ? inputs() : list("Inputs", model.parameters(), listed, true));
        }
        if (design.isPresent()) {
            tables.add(sheets ? table("Design", variables) : list("Design", variables, listed, report));
            tables.add(sheets ? table("Values", values) : list("Values", values, listed, report));
        }
        families.tables().limit(report ? MOST_FAMILIES : Long.MAX_VALUE).forEach(tables::add);
        if (report) {
            new Families(model, design, false).curves().limit(MOST_FAMILIES).forEach(tables::add);
        }
        return tables;
    }

    public Table inputs() {
        return Table.of(
                "Inputs",
                plain("parameter", "value", "unit", "origin"),
                model.parameters(),
                input -> List.of(input.name(), input.value(), input.unit(), origin(input, "given")));
    }

    /** The inputs, for a note that has no tables of families. */
    public Table inputList() {
        return list("Inputs", model.parameters(), any -> true, true);
    }

    public static Table table(String title, List<Quantity> all) {
        return Table.of(title, plain("name", "value", "unit"), all, Quantities::row);
    }

    /** Its name, its number or text, and its unit. */
    static List<Object> row(Quantity quantity) {
        return List.of(quantity.name(), cellOf(quantity), quantity.isText() ? "" : quantity.unit());
    }

    public static Object cellOf(Quantity quantity) {
        return quantity.isText() ? quantity.unit() : quantity.value();
    }

    private Table list(String title, List<Quantity> all, Predicate<String> listed, boolean remarks) {
        List<List<Object>> rows = all.stream()
                .filter(one -> listed.test(one.name()))
                .map(one -> List.<Object>of(one.name(), one.value(), one.unit(), remarks ? origin(one, "") : ""))
                .toList();
        return new Table(title, unnamed(TEXT, NUMBER, UNIT, TEXT), rows, Table.Layout.QUANTITIES);
    }

    private String origin(Quantity quantity, String otherwise) {
        return set.contains(quantity.name()) ? "set" : model.isDerived(quantity.name()) ? "derived" : otherwise;
    }
}
