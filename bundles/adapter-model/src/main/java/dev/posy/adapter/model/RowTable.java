package dev.posy.adapter.model;

import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.modelling.Expression;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import dev.posy.modelling.table.TableFile;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The table of "for each row": the first column names the subsystems, and the others are their parameters. */
final class RowTable {
    private static final Logger LOG = LoggerFactory.getLogger(RowTable.class);

    private record Column(Heading heading, String name, Unit unit) {}

    private final TableFile workbook;
    private final List<Unit> ownUnits;
    private final Heading names;
    private final List<Row> rows;
    private final List<Column> columns = new ArrayList<>();
    private final List<Column> spare = new ArrayList<>();

    /**
     * Reads the table.
     *
     * @param used the names that the model takes from this subsystem without declaring them in it
     * @param shared the names that are declared at the model's top
     */
    RowTable(Source model, Statement.Subsystem subsystem, Set<String> used, Set<String> shared, List<Unit> ownUnits) {
        this.ownUnits = ownUnits;
        Token file = subsystem.table().orElseThrow();
        workbook = read(model, file);
        subsystem.sheet().ifPresent(sheet -> workbook.choose(sheet.text(), sheet.place()));
        Set<String> keys = used.stream()
                .filter(name -> !shared.contains(name))
                .map(Heading::key)
                .collect(Collectors.toSet());
        // Below any titles, the header is the row that has a wanted name, or else the first that is all words.
        Predicate<Row> words =
                row -> row.cells().size() > 1 && row.cells().stream().noneMatch(Cell::isNumber);
        Columns table = Stream.<Predicate<Row>>of(
                        words.and(row -> row.hasHeading(keys.toArray(String[]::new))),
                        words,
                        row -> row.cells().size() == 1)
                .flatMap(isHeader -> workbook
                        .find(
                                isHeader,
                                heading -> keys.contains(Heading.key(heading.name())),
                                "name one, as in: for each row of \"" + file.text() + "\" sheet \"NAME\"")
                        .stream())
                .findFirst()
                .orElseThrow(() -> file.place()
                        .fault("the table \"" + file.text() + "\" has no header row with the names of its columns"));

        // If the columns have been reordered, the names are in the first one that is no parameter.
        names = table.headings().stream()
                .filter(heading -> !keys.contains(Heading.key(heading.name())))
                .findFirst()
                .orElse(table.headings().get(0));
        for (Heading heading : table.headings()) {
            if (!heading.equals(names) || keys.contains(Heading.key(heading.name()))) {
                choose(heading, table, used, shared);
            }
        }
        rows = table.records(
                List.of(names), columns.stream().map(Column::heading).toList());
        if (rows.isEmpty()) {
            throw file.place().fault("the table \"" + file.text() + "\" has no rows under its header");
        }
    }

    List<Warning> warnings() {
        return workbook.warnings();
    }

    private static TableFile read(Source model, Token file) {
        try {
            return TableFile.read(model.resolve(file.text().replace('\\', '/')));
        } catch (IOException unreadable) {
            String reason = InputException.of(model.file().resolveSibling(file.text()), unreadable)
                    .faults()
                    .get(0)
                    .cause();
            throw file.place().fault("cannot read the table \"" + file.text() + "\": " + reason);
        } catch (InvalidPathException invalid) {
            throw file.place().fault("this is not a file name");
        }
    }

    /** A column that the model uses becomes a parameter, in the model's spelling. */
    private void choose(Heading heading, Columns table, Set<String> used, Set<String> shared) {
        List<String> spellings = used.contains(heading.name())
                ? List.of(heading.name())
                : used.stream()
                        .filter(name -> heading.isOneOf(Heading.key(name))
                                && table.headings().stream()
                                        .noneMatch(other -> other.name().equals(name)))
                        .sorted()
                        .toList();
        if (spellings.isEmpty()) {
            table.passOver(heading, "not used by the model");
            keepIfReadable(() -> spare.add(new Column(heading, heading.name(), heading.unit(ownUnits))));
            return;
        }
        String name = spellings.get(0);
        Place place = heading.cell().place();
        if (!name.equals(heading.name()) && (spellings.size() > 1 || shared.contains(name))) {
            throw place.fault("it is unclear whether the model means this column by '" + name
                    + "'; spell the two alike, or rename one");
        } else if (columns.stream().anyMatch(column -> column.name.equals(name))) {
            throw place.fault("there are two columns for '" + name + "'");
        }
        columns.add(new Column(heading, name, heading.unit(ownUnits)));
    }

    /** Makes a namespace for each row, with the row's cells bound as parameters. */
    Map<String, Namespace> subsystems(Function<String, Namespace> forRow, Faults faults) {
        Map<String, Namespace> byRow = new LinkedHashMap<>();
        for (Row row : rows) {
            faults.attempt(() -> {
                Cell name = row.require(names);
                if (byRow.containsKey(name.text())) {
                    throw name.place()
                            .fault("there is already a row named '" + name.text() + "'"
                                    + (name.repeatsAbove() ? "; give each of the merged rows a name of its own" : ""));
                }
                Namespace space = forRow.apply(name.text());
                byRow.put(name.text(), space);

                for (Column column : columns) {
                    Cell cell = row.require(column.heading);
                    space.bound.put(
                            column.name,
                            space.scope.parameter(
                                    column.name,
                                    Expression.of(cell.number(column.unit), column.unit)
                                            .at(cell.place())));
                }
                spare.forEach(column -> keepIfReadable(() -> bindIfNumber(column, row, space)));
            });
        }
        return byRow;
    }

    /** An unused column is a parameter too where it can be read as one. It may just as well hold notes. */
    private static void bindIfNumber(Column column, Row row, Namespace space) {
        row.peek(column.heading)
                .filter(cell -> cell.isNumber() && !space.has(column.name))
                .ifPresent(cell -> space.bound.put(
                        column.name,
                        space.scope.parameter(
                                column.name,
                                Expression.of(cell.number(column.unit), column.unit)
                                        .at(cell.place()))));
    }

    private static void keepIfReadable(Runnable reading) {
        try {
            reading.run();
        } catch (InputException unreadable) {
            LOG.debug("Part of an unused column is passed over", unreadable);
        }
    }
}
