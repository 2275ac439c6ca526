package dev.posy.study;

import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.Sweep;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import dev.posy.modelling.table.Table;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads scenarios from a table with a column for each parameter. */
final class ScenarioTable {
    private record Column(Heading heading, Quantity parameter, String unit) {}

    private final Map<String, List<Quantity>> byKey;

    private ScenarioTable(Model model) {
        byKey = model.parameters().stream().collect(Collectors.groupingBy(parameter -> Heading.key(parameter.name())));
    }

    static List<Sweep.Scenario> read(Source source, Model model) throws IOException {
        return new ScenarioTable(model).read(source);
    }

    private List<Sweep.Scenario> read(Source source) throws IOException {
        List<Table> tables = Table.read(source);
        Columns table = Stream.<Predicate<Row>>of(
                        row -> row.cells().stream()
                                .anyMatch(cell -> column(Heading.of(cell)).isPresent()),
                        row -> row.cells().size() > 1)
                .flatMap(isHeader -> tables.stream().flatMap(sheet -> sheet.under(isHeader).stream()))
                .findFirst()
                .orElseThrow(() ->
                        Place.named(source.toString()).fault("no row near the top names a parameter of the model"));
        List<Row> rows = table.rows();
        Heading first = table.headings().get(0);
        if (rows.isEmpty() || rows.size() > Studies.MOST_POINTS) {
            throw first.cell().place().fault("the table must have from 1 to 100,000 rows under its header");
        }
        // A misspelt parameter in the first column must not pass for the rows' names.
        boolean firstIsText =
                rows.stream().flatMap(row -> row.get(first).stream()).noneMatch(Cell::isNumber);
        List<Heading> labels = table.headings().stream()
                .filter(heading -> column(heading).isEmpty())
                .filter(heading ->
                        heading.isOneOf("scenario", "name", "case", "note", "notes", "remarks", "comment", "comments")
                                || (heading.equals(first) && firstIsText))
                .toList();
        Optional<Heading> names = labels.stream()
                .filter(heading -> heading.isOneOf("scenario", "name", "case"))
                .findFirst()
                .or(() -> labels.stream().findFirst());
        Map<String, Column> columns = new LinkedHashMap<>();
        for (Heading heading : table.headings().stream()
                .filter(heading -> !labels.contains(heading))
                .toList()) {
            Column column = column(heading)
                    .orElseThrow(() -> heading.cell()
                            .place()
                            .fault("the model has no parameter '" + heading.name() + "'"
                                    + Spelling.hint(
                                            heading.name(),
                                            byKey.values().stream()
                                                    .map(alike -> alike.get(0).name())
                                                    .toList())));
            if (columns.put(column.parameter.name(), column) != null) {
                throw heading.cell().place().fault("there are two columns for '" + column.parameter.name() + "'");
            }
        }
        return rows.stream()
                .map(row -> new Sweep.Scenario(
                        names.flatMap(row::get).map(Cell::text).orElse(""),
                        columns.values().stream()
                                .map(column -> value(row, column))
                                .toList()))
                .toList();
    }

    private static Quantity value(Row row, Column column) {
        Quantity own = column.parameter;
        if (column.unit.isEmpty()) {
            return new Quantity(
                    own.name(),
                    row.get(column.heading)
                            .map(cell -> cell.number(own.unit().equals("%") ? Unit.of("%") : Unit.ONE))
                            .orElse(own.value()),
                    own.unit());
        }
        Unit unit = Unit.parse(column.unit, column.heading.cell().place());
        return new Quantity(
                own.name(),
                row.get(column.heading)
                        .map(cell -> cell.number(unit))
                        .orElseGet(() -> Unit.of(own.unit()).convert(own.value(), unit)),
                column.unit);
    }

    /** A name such as line[north].flow has brackets of its own, so a unit is only what ends the header. */
    private Optional<Column> column(Heading heading) {
        String text = heading.cell().text();
        int bracket = Math.max(text.lastIndexOf('['), text.lastIndexOf('('));
        boolean hasUnit = bracket > 0 && (text.endsWith("]") || text.endsWith(")"));
        String name = hasUnit ? text.substring(0, bracket).strip() : text;
        return find(name)
                .map(parameter -> new Column(
                        heading,
                        parameter,
                        hasUnit ? text.substring(bracket + 1, text.length() - 1).strip() : ""))
                .or(() -> find(heading.name()).map(parameter -> new Column(heading, parameter, heading.unitText())));
    }

    private Optional<Quantity> find(String name) {
        List<Quantity> alike = byKey.getOrDefault(Heading.key(name), List.of());
        return alike.size() == 1
                ? Optional.of(alike.get(0))
                : alike.stream()
                        .filter(parameter -> parameter.name().equals(name))
                        .findFirst();
    }
}
