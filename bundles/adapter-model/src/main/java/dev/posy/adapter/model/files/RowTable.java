package dev.posy.adapter.model.files;

import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import dev.posy.modelling.table.TableFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A table as a model uses it: the first column names the rows, and the others hold their numbers and text. */
public final class RowTable {
    private static final Logger LOG = LoggerFactory.getLogger(RowTable.class);

    /** When the cells of a column become parameters. */
    public enum Reading {
        ALWAYS,
        WHEN_USED,
        /** The model does not use it, and it may just as well hold notes. */
        IF_POSSIBLE
    }

    /** A column under the model's spelling of its name. It is numeric if it has a unit, or the model computes with it. */
    public record Column(int position, Heading heading, String name, Unit unit, Reading reading, boolean numeric) {}

    private final Source source;
    private final TableFile workbook;
    private final Columns table;
    private final List<Unit> ownUnits;
    private final ColumnUse use;
    private final Heading names;
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<String, Column> columns = new LinkedHashMap<>();

    RowTable(Source model, Statement.TableName name, ColumnUse use, List<Unit> ownUnits) {
        this.ownUnits = ownUnits;
        this.use = use;
        Token file = name.file();
        workbook = Beside.read(model, file, "table", TableFile::read);
        source = Beside.read(model, file, "table", found -> found);
        name.sheet().ifPresent(sheet -> workbook.choose(sheet.text(), sheet.place()));
        table = use.isMatrix() ? find(file).withCorner() : find(file);
        // If the columns have been reordered, the names are in the first one that is no parameter.
        Set<String> numeric = keysOf(use::isNumeric);
        names = table.headings().stream()
                .filter(heading -> use.isMatrix() || !numeric.contains(Heading.key(heading.name())))
                .findFirst()
                .orElse(table.headings().get(0));
        Set<String> wanted = keysOf(any -> true);
        for (Heading heading : table.headings()) {
            if (!heading.equals(names) || wanted.contains(Heading.key(heading.name()))) {
                choose(heading);
            }
        }
        Faults faults = new Faults();
        table.records(List.of(names), needed()).forEach(row -> faults.attempt(() -> add(row)));
        faults.throwIfAny();
        if (rows.isEmpty()) {
            throw file.place().fault("the table \"" + file.text() + "\" has no rows under its header");
        }
    }

    private Set<String> keysOf(Predicate<String> wanted) {
        return use.names().stream()
                .filter(wanted)
                .filter(name -> !use.shared.contains(name))
                .map(Heading::key)
                .collect(Collectors.toSet());
    }

    /** Below any titles, the header is the row that has a wanted name, or else the first that is all words. A matrix's may be numbers. */
    private Columns find(Token file) {
        Set<String> keys = keysOf(any -> true);
        Predicate<Row> words = row -> row.cells().size() > 1
                && (use.isMatrix() || row.cells().stream().noneMatch(Cell::isNumber));
        return Stream.<Predicate<Row>>of(
                        words.and(row -> row.hasHeading(keys.toArray(String[]::new))),
                        words,
                        row -> row.cells().size() == 1)
                .flatMap(isHeader -> workbook
                        .find(
                                isHeader,
                                heading -> keys.contains(Heading.key(heading.name())),
                                "name one, as in: \"" + file.text() + "\" sheet \"NAME\"")
                        .stream())
                .findFirst()
                .orElseThrow(() -> file.place()
                        .fault("the table \"" + file.text() + "\" has no header row with the names of its columns"));
    }

    /** The columns by which data is told from totals and remarks: those that the model needs, or else those in use that are full of numbers. */
    private List<Heading> needed() {
        List<Heading> needed = headingsOf(column -> column.reading == Reading.ALWAYS);
        if (!needed.isEmpty() || use.isMatrix()) {
            return needed;
        }
        List<Row> data =
                table.rows().stream().filter(row -> row.cells().size() > 1).toList();
        return headingsOf(column -> column.reading == Reading.WHEN_USED
                && data.stream()
                        .allMatch(row ->
                                row.peek(column.heading).filter(Cell::isNumber).isPresent()));
    }

    private List<Heading> headingsOf(Predicate<Column> wanted) {
        return columns.values().stream().filter(wanted).map(Column::heading).toList();
    }

    private void add(Row row) {
        Cell name = row.require(names);
        if (rows.putIfAbsent(name.text(), row) != null) {
            throw name.place()
                    .fault("there is already a row named '" + name.text() + "'"
                            + (name.repeatsAbove() ? "; give each of the merged rows a name of its own" : ""));
        }
    }

    private void choose(Heading heading) {
        List<String> spellings = use.names().contains(heading.name()) || use.isMatrix()
                ? List.of(heading.name())
                : use.names().stream()
                        .filter(name -> heading.isOneOf(Heading.key(name))
                                && table.headings().stream()
                                        .noneMatch(other -> other.name().equals(name)))
                        .sorted()
                        .toList();
        if (spellings.isEmpty()) {
            if (!use.isCatalogue()) {
                table.passOver(heading, "not used by the model");
            }
            keepIfReadable(() -> columns.putIfAbsent(
                    heading.name(),
                    column(heading, heading.name(), use.ofSubsystems ? Reading.IF_POSSIBLE : Reading.WHEN_USED)));
            return;
        }
        String name = spellings.get(0);
        Place place = heading.cell().place();
        boolean rivalled = use.rivalOf(name).isPresent()
                && (use.shared.contains(name) || ColumnUse.constant(name).isPresent());
        if (!name.equals(heading.name()) && (spellings.size() > 1 || rivalled)) {
            throw place.fault("it is unclear whether the model means this column by '" + name + "'"
                    + use.rivalOf(name).map(rival -> ", or " + rival).orElse("")
                    + "; spell the two alike, or rename one");
        } else if (columns.putIfAbsent(
                        name, column(heading, name, use.isNeeded(name) ? Reading.ALWAYS : Reading.WHEN_USED))
                != null) {
            throw place.fault("there are two columns for '" + name + "'");
        }
    }

    /** The unit in a matrix's corner is that of each column that has none. */
    private Column column(Heading heading, String name, Reading reading) {
        Unit unit = (use.isMatrix() && heading.unitText().isEmpty() ? names : heading).unit(ownUnits);
        return new Column(
                columns.size(),
                heading,
                name,
                unit,
                reading,
                use.isNumeric(name) || use.isMatrix() || !unit.equals(Unit.ONE));
    }

    /** Runs a step on a column that the model does not use. */
    public static void keepIfReadable(Runnable reading) {
        try {
            reading.run();
        } catch (InputException unreadable) {
            LOG.debug("Part of an unused column is passed over", unreadable);
        }
    }

    /** By their names, in the table's order. */
    public Map<String, Row> rows() {
        return rows;
    }

    public Map<String, Column> columns() {
        return columns;
    }

    /** All but the one that names the rows, also those whose units cannot be read. */
    public List<Heading> headings() {
        return table.headings().stream()
                .filter(heading -> !heading.equals(names))
                .toList();
    }

    public boolean isMatrix() {
        return use.isMatrix();
    }

    /** Gives the columns in use that have no unit the one that their number formats show, and says which those are. */
    List<String> adoptShownUnits() {
        List<String> adopted = new ArrayList<>();
        for (Column column : List.copyOf(columns.values())) {
            if (column.unit.equals(Unit.ONE) && (use.isMatrix() || use.names().contains(column.name))) {
                table.adoptUnitShown(column.heading, rows.values()).ifPresent(unit -> {
                    columns.put(
                            column.name,
                            new Column(column.position, column.heading, column.name, unit, column.reading, true));
                    adopted.add("'" + column.name + "' the unit " + unit);
                });
            }
        }
        return adopted;
    }

    /** A sheet that another statement reads is not passed over. */
    void leaveSheetsTo(RowTable other) {
        workbook.leaveTo(other.workbook);
    }

    /** The cases are read last, so it is they that tell of the sheets which nobody has read. */
    void shareWith(TableFile cases) {
        cases.leaveTo(workbook);
        workbook.leaveToOthers(sheet -> cases.isFrom(source));
    }

    void leaveSheetTo(Statement.FittedTo fit, Source data) {
        String fitted = Heading.key(fit.request().column());
        if (workbook.isFrom(data)) {
            workbook.leaveToOthers(sheet -> fit.table()
                    .sheet()
                    .map(named -> sheet.name().strip().equalsIgnoreCase(named.text()))
                    .orElseGet(() -> sheet.under(row -> row.hasHeading(fitted)).isPresent()));
        }
    }

    List<Warning> warnings() {
        Stream<Warning> hiding = columns.values().stream()
                .flatMap(column -> use
                        .rivalOf(column.name)
                        .map(rival -> new Warning(
                                "hidden-name",
                                column.heading.cell().place() + ": in each row, '" + column.name
                                        + "' means the column '" + column.heading.name() + "', and not " + rival
                                        + "; rename one of the two"))
                        .stream());
        return Stream.concat(hiding, workbook.warnings().stream()).toList();
    }
}
