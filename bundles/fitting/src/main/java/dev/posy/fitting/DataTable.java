package dev.posy.fitting;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.fit.Column;
import dev.posy.api.fit.FitRequest;
import dev.posy.api.text.Figures;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import dev.posy.modelling.table.TableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a table that a fit uses. Every cell of them is a positive number. */
final class DataTable {
    private static final int MOST_INPUTS = 20;

    final List<Column> inputs;
    final Column output;
    private final Source source;
    private final TableFile file;
    private final List<Heading> labels = new ArrayList<>();
    private final List<Row> rows;
    private final Heading fitted;

    DataTable(Source source, FitRequest request) {
        this.source = source;
        try {
            file = TableFile.read(source);
        } catch (IOException unreadable) {
            throw InputException.of(source.file(), unreadable);
        }
        if (!request.sheet().isEmpty()) {
            file.choose(request.sheet(), Place.named(source.toString()));
        }
        // A model may read other sheets of the workbook, so only a rival of this one counts as passed over.
        file.leaveToOthers(sheet -> !request.sheet().isEmpty()
                || sheet.under(row -> row.hasHeading(keyOf(request.column()))).isEmpty());
        Columns table = find(request);
        fitted = named(table, request.column());
        List<Heading> used = new ArrayList<>(
                request.inputs().stream().map(name -> named(table, name)).toList());
        for (Heading heading : table.headings().stream()
                .filter(other -> !other.equals(fitted) && !used.contains(other))
                .toList()) {
            boolean numeric = isNumeric(heading, table.rows());
            if (numeric && request.inputs().isEmpty()) {
                used.add(heading);
            } else if (numeric || !labels.isEmpty()) {
                table.passOver(heading, numeric ? "no input of the law" : "no column of numbers");
            } else {
                labels.add(heading);
            }
        }
        used.add(fitted);
        if (used.size() == 1 || used.size() > MOST_INPUTS + 1) {
            throw fault("a law has from 1 to " + MOST_INPUTS + " inputs, and the table has "
                    + Figures.count(used.size() - 1L, "other column") + " of numbers");
        } else if (Set.copyOf(used).size() < used.size()) {
            throw fault("a column can be used only once, as an input or as what is fitted");
        }
        rows = table.records(labels, used);
        Faults faults = new Faults();
        List<Unit> own = request.ownUnits().stream().map(Unit::base).toList();
        List<Column> columns = used.stream()
                .map(heading -> column(heading, heading.unit(own), faults))
                .toList();
        faults.throwIfAny();
        inputs = columns.subList(0, columns.size() - 1);
        output = columns.get(columns.size() - 1);
    }

    /** Below any titles, the header is the row that has the fitted column, or else the first that is all words. */
    private Columns find(FitRequest request) {
        String key = keyOf(request.column());
        Set<String> keys = Stream.concat(Stream.of(request.column()), request.inputs().stream())
                .map(DataTable::keyOf)
                .collect(Collectors.toSet());
        Predicate<Row> words =
                row -> row.cells().size() > 1 && row.cells().stream().noneMatch(Cell::isNumber);
        return Stream.of(words.and(row -> row.hasHeading(key)), words)
                .flatMap(isHeader -> file
                        .find(isHeader, heading -> keys.contains(Heading.key(heading.name())), "name one as the sheet")
                        .stream())
                .findFirst()
                .orElseThrow(() -> fault("the table has no header row with the names of two or more columns"));
    }

    private static String keyOf(String name) {
        return Heading.key(name.replaceFirst("\\s*\\[.*]$", "").strip());
    }

    /** Columns such as D and d differ only by their case, so the exact spelling goes first. */
    private static Heading named(Columns table, String name) {
        List<Heading> exact = table.headings().stream()
                .filter(heading -> heading.name().equals(name))
                .toList();
        return exact.size() == 1 ? exact.get(0) : table.require(keyOf(name));
    }

    private static boolean isNumeric(Heading heading, List<Row> rows) {
        List<Cell> cells =
                rows.stream().flatMap(row -> row.peek(heading).stream()).toList();
        // With no unit, sizes such as 3/4 name the rows.
        Predicate<Cell> number = cell -> cell.isNumber() && !(heading.unitText().isEmpty() && cell.isFraction());
        return 2 * cells.stream().filter(number).count() > cells.size();
    }

    private Column column(Heading heading, Unit unit, Faults faults) {
        if (unit.convertsTo(Unit.of("K")) && unit.convert(0, Unit.of("K")) != 0) {
            throw heading.cell()
                    .place()
                    .fault("'" + heading.name() + "' is in " + unit
                            + ", whose offset breaks every power law; give it in K");
        }
        double[] values = new double[rows.size()];
        for (int r = 0; r < values.length; r++) {
            int row = r;
            faults.attempt(() -> {
                Cell cell = rows.get(row).require(heading);
                values[row] = cell.number(unit);
                if (!(values[row] >= Double.MIN_NORMAL && Double.isFinite(values[row]))) {
                    throw cell.place()
                            .fault(
                                    "'" + heading.name() + "' is "
                                            + (values[row] == 0
                                                    ? "zero"
                                                    : values[row] < 0 ? "negative" : "out of range")
                                            + " here, and a power law has only positive numbers; leave the row out, or measure from another origin");
                }
            });
        }
        return new Column(heading.name(), heading.unitText().isEmpty() ? "" : unit.toString(), values);
    }

    /** Where a row's fitted cell is, with the row's label if it has one. */
    String describe(int row) {
        return rows.get(row).require(fitted).place()
                + labels.stream()
                        .flatMap(label -> rows.get(row).peek(label).stream())
                        .map(cell -> " (" + cell.text() + ")")
                        .findFirst()
                        .orElse("");
    }

    List<Warning> warnings() {
        return file.warnings();
    }

    String name() {
        return source.toString();
    }

    InputException fault(String cause) {
        return Place.named(name()).fault(cause);
    }
}
