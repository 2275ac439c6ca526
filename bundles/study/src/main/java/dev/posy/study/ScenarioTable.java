package dev.posy.study;

import dev.posy.api.Design;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.model.DetailedModel;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import dev.posy.modelling.table.TableFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads scenarios from a table with a column for each parameter. */
final class ScenarioTable {
    private static final int MOST_ROWS = 100_000;

    private record Column(Heading heading, Quantity parameter, String unit) {}

    private final DetailedModel model;
    private final Map<String, Unit> units = new HashMap<>();

    /** What is set by a name, such as the choice of a row. */
    private final Set<String> texts;

    /** The parameters, and the variables with no value. */
    private final Map<String, List<Quantity>> byKey;

    ScenarioTable(Model model) {
        this.model = DetailedModel.of(model);
        Map<String, Quantity> settable = new LinkedHashMap<>();
        model.parameters().forEach(parameter -> settable.put(parameter.name(), parameter));
        model.variables(Design.of(
                        model.program(), new double[model.program().variables().size()]))
                .forEach(variable -> settable.putIfAbsent(
                        variable.name(), new Quantity(variable.name(), Double.NaN, variable.unit())));
        this.model.options().keySet().forEach(name -> settable.put(name, new Quantity(name, Double.NaN, "")));
        texts = this.model.options().keySet();
        byKey = settable.values().stream().collect(Collectors.groupingBy(parameter -> Heading.key(parameter.name())));
    }

    List<Sweep.Scenario> read(TableFile file, Place place) {
        Predicate<Heading> known = heading -> column(heading).isPresent();
        Columns table = Stream.<Predicate<Row>>of(
                        row -> row.cells().stream().map(Heading::of).anyMatch(known),
                        row -> row.cells().size() > 1)
                .flatMap(isHeader -> file.find(isHeader, heading -> false, "hide all but the one to solve").stream())
                .findFirst()
                .orElseThrow(() -> place.fault("no row near the top names a parameter of the model"));
        Heading first = table.headings().get(0);
        List<Row> rows = table.records(
                table.headings().stream().filter(known.negate()).limit(1).toList(), List.of());
        if (rows.isEmpty() || rows.size() > MOST_ROWS) {
            throw first.cell().place().fault("the table must have from 1 to 100,000 rows under its header");
        }
        // A misspelt parameter must not pass for remarks, so a column of numbers is a label only by its heading.
        List<Heading> labels = table.headings().stream()
                .filter(known.negate())
                .filter(heading -> heading.isOneOf(
                                "scenario",
                                "name",
                                "case",
                                "no",
                                "no.",
                                "#",
                                "id",
                                "note",
                                "notes",
                                "remarks",
                                "comment",
                                "comments")
                        || (rows.stream()
                                        .flatMap(row -> row.peek(heading).stream())
                                        .noneMatch(Cell::isNumber)
                                && (heading.equals(first) || hint(heading).isEmpty())))
                .toList();
        Optional<Heading> names = labels.stream()
                .filter(heading -> heading.isOneOf("scenario", "name", "case"))
                .findFirst()
                .or(() -> labels.stream().findFirst());
        labels.stream()
                .filter(label -> !names.equals(Optional.of(label)))
                .forEach(label -> table.passOver(label, "remarks"));
        rows.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> cell.isPercentage() && cell.text().matches("[+−-].*%"))
                .forEach(cell -> table.warn(
                        "percent",
                        cell,
                        "read as the value itself, and not as a change of the model's; write the new value"));
        Collection<Column> columns = columns(
                table.headings().stream()
                        .filter(heading -> !labels.contains(heading))
                        .toList(),
                first);
        return rows.stream()
                .map(row -> new Sweep.Scenario(
                        names.flatMap(row::get).map(Cell::text).orElse(""),
                        columns.stream()
                                .flatMap(column -> value(row, column).stream())
                                .toList()))
                .toList();
    }

    private Collection<Column> columns(List<Heading> headings, Heading first) {
        Map<String, Column> columns = new LinkedHashMap<>();
        for (Heading heading : headings) {
            Column column = column(heading)
                    .orElseThrow(() -> heading.cell()
                            .place()
                            .fault("the model has no parameter '" + heading.name() + "'"
                                    + (hint(heading).isEmpty() && heading.equals(first)
                                            ? "; if this column names the rows, head it 'scenario'"
                                            : hint(heading))));
            if (columns.put(column.parameter.name(), column) != null) {
                throw heading.cell().place().fault("there are two columns for '" + column.parameter.name() + "'");
            }
        }
        return columns.values();
    }

    private String hint(Heading heading) {
        return Spelling.hint(
                heading.name(),
                byKey.values().stream().map(alike -> alike.get(0).name()).toList());
    }

    private Optional<Quantity> value(Row row, Column column) {
        Quantity own = column.parameter;
        if (texts.contains(own.name())) {
            return row.get(column.heading).map(cell -> Quantity.text(own.name(), cell.text()));
        }
        String unit = column.unit.isEmpty() ? own.unit() : column.unit;
        Optional<Quantity> given =
                row.get(column.heading).map(cell -> new Quantity(own.name(), cell.number(unitOf(unit)), unit));
        return given.isPresent() || Double.isNaN(own.value()) || model.isDerived(own.name())
                ? given
                : Optional.of(model.convert(own, unit));
    }

    /** The unit only tells how to read a percentage or a time, and the model converts. So any label will do. */
    private Unit unitOf(String text) {
        return units.computeIfAbsent(text, unused -> {
            try {
                return Unit.of(text);
            } catch (InputException unknown) {
                return Unit.base(text);
            }
        });
    }

    /** A name such as line[north].flow has brackets of its own, so a unit is only what ends the header. */
    private Optional<Column> column(Heading heading) {
        String text = heading.cell().text();
        int bracket = Math.max(text.lastIndexOf('['), text.lastIndexOf('('));
        boolean hasUnit = bracket > 0 && (text.endsWith("]") || text.endsWith(")"));
        String name = hasUnit ? text.substring(0, bracket).strip() : text;
        return find(name)
                .filter(parameter -> hasUnit)
                .map(parameter -> new Column(
                        heading,
                        parameter,
                        text.substring(bracket + 1, text.length() - 1).strip()))
                .or(() -> find(text)
                        .map(parameter -> new Column(
                                heading, parameter, hasUnit || !heading.name().equals(text) ? "" : heading.unitText())))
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
