package dev.posy.adapter.sheet;

import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.modelling.Expression;
import dev.posy.modelling.Faults;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Place;
import dev.posy.modelling.Scope;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import dev.posy.modelling.Unknown;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Translates a cost sheet. A row is one item: amount × Π (variable / reference)^exponent. */
final class CostSheet {
    private static final List<String> DESCRIPTIONS = List.of("shared", "reference", "minimum", "maximum");

    private static final Map<String, String> SHORT_FORMS =
            Map.of("ref", "reference", "min", "minimum", "max", "maximum");

    /** Something that belongs to a subsystem, whose name is empty for subsystem 0. */
    private record Key(String subsystem, String name) {}

    private record Limit(Place place, List<Expression> terms) {}

    private final ModelBuilder builder;
    private final Columns table;
    private final Optional<Heading> subsystem;
    private final Heading item;
    private final Heading target;
    private final Heading amount;
    private final Unit costUnit;
    private final Map<Heading, Unit> variableColumns = new LinkedHashMap<>();

    private final Faults faults = new Faults();
    private final Map<Key, Row> descriptions = new HashMap<>();
    private final Map<Key, Expression> ratios = new HashMap<>();
    private final Map<Key, Limit> limits = new LinkedHashMap<>();
    private final Names names;

    CostSheet(ModelBuilder builder, Columns table) {
        this.table = table;
        this.builder = builder;
        names = new Names(builder::warn);
        subsystem = table.find("subsystem");
        item = table.require("item");
        target = table.require(SheetAdapter.COUNTS_TOWARD);
        amount = table.require("amount");
        costUnit = unitOf(amount);
    }

    /** A sheet converts nothing, since a reference is in its column's unit. So any label will do for a unit, and none is in doubt. */
    private static Unit unitOf(Heading heading) {
        try {
            Unit unit = heading.unit();
            return unit.doubts().isEmpty() ? unit : unit.multiple(unit.toString(), 1);
        } catch (InputException unknown) {
            return Unit.base(heading.unitText());
        }
    }

    void translate() {
        table.where(this::isDescription).rows().forEach(row -> faults.attempt(() -> describe(row)));
        List<Heading> labels =
                Stream.concat(subsystem.stream(), Stream.of(item)).toList();
        List<Row> items = new ArrayList<>();
        for (Row row : table.where(row -> !isDescription(row)).records(labels, List.of(target, amount))) {
            faults.attempt(() -> {
                if (row.get(target).isPresent()) {
                    items.add(row);
                } else {
                    passOver(row);
                }
            });
        }
        faults.throwIfAny();
        chooseVariables(items);
        items.forEach(row -> faults.attempt(() -> add(row)));
        faults.throwIfAny();
        names.compare();
        warnOfBlankSubsystems(items);
        limits.forEach((key, limit) -> scope(key.subsystem)
                .require(key.name, Expression.sum(limit.terms).atMost(Expression.of(1)), limit.place));
    }

    private boolean isDescription(Row row) {
        return row.peek(target).isEmpty() && DESCRIPTIONS.contains(kindOf(row));
    }

    private String kindOf(Row row) {
        return row.peek(item)
                .map(Cell::key)
                .map(key -> SHORT_FORMS.getOrDefault(key.replace(".", ""), key))
                .orElse("");
    }

    private void describe(Row row) {
        String kind = kindOf(row);
        if (descriptions.putIfAbsent(new Key(owner(row), kind), row) != null) {
            throw row.place().fault("there is already a row '" + kind + "'");
        } else if (kind.equals("shared") && !owner(row).isEmpty()) {
            throw row.place().fault("the row 'shared' is for all subsystems, and must not name one");
        }
    }

    /** A row that counts toward nothing, and describes no column, must be only words. */
    private void passOver(Row row) {
        if (row.cells().stream().anyMatch(Cell::isNumber)
                || otherColumns()
                        .anyMatch(column -> !VariableColumns.isForRemarks(column)
                                && row.peek(column).isPresent())) {
            throw row.place()
                    .fault("the row '" + row.get(item).map(Cell::text).orElse("") + "' has nothing under '"
                            + target.name() + "', and is none of " + String.join(", ", DESCRIPTIONS)
                            + Spelling.hint(kindOf(row), DESCRIPTIONS));
        }
        table.passOver(row, "only words");
    }

    private Stream<Heading> otherColumns() {
        return table.headings().stream()
                .filter(heading ->
                        !List.of(subsystem.orElse(item), item, target, amount).contains(heading));
    }

    private void chooseVariables(List<Row> items) {
        VariableColumns columns = new VariableColumns(table, items, descriptions.values(), builder::warn);
        Set<String> taken = new HashSet<>();
        for (Heading heading : otherColumns().filter(columns::holdsExponents).toList()) {
            if (!taken.add(heading.name())) {
                throw heading.cell().place().fault("there are two columns for '" + heading.name() + "'");
            }
            variableColumns.put(heading, unitOf(heading));
        }
    }

    /** An empty subsystem cell means the shared part, but people also leave it empty for "as above". */
    private void warnOfBlankSubsystems(List<Row> items) {
        String above = "";
        for (Row row : items) {
            if (!owner(row).isEmpty()) {
                above = owner(row);
            } else if (!above.isEmpty()
                    && variableColumns.keySet().stream()
                            .anyMatch(column -> !isShared(column) && exponent(row, column) != 0)) {
                builder.warn(new Warning(
                        "subsystem",
                        row.place()
                                + ": this row names no subsystem, so it belongs to the shared part, with variables of its own; if it belongs to '"
                                + above + "', write that in each of its rows"));
                return;
            }
        }
    }

    private static double exponent(Row row, Heading column) {
        return row.get(column)
                .filter(cell -> !cell.text().matches("[-–—]"))
                .map(cell -> cell.number(Unit.ONE))
                .orElse(0.0);
    }

    private void add(Row row) {
        String owner = owner(row);
        Cell counts = row.require(target);
        boolean isCost = counts.key().equals("cost");
        if (!isCost
                && !Spelling.hint(counts.key(), List.of("cost")).isEmpty()
                && counts.key().startsWith("cos")) {
            throw counts.place().fault("'" + counts.text() + "' would name a limit; did you mean 'cost'?");
        }
        Cell size = row.require(amount);
        Unit unit = isCost ? costUnit : Unit.ONE;
        if (size.number(unit) < 0) {
            throw size.place().fault("an amount must not be negative, and this is " + size.text());
        } else if (size.repeatsAbove()) {
            throw size.place()
                    .fault(
                            "this amount is merged with the one above, so it could be each row's or the sum of both; give each row its own");
        }
        Cell name = row.require(item);
        List<Expression> factors = new ArrayList<>(List.of(scope(owner)
                .parameter(name.text(), Expression.of(size.number(unit), unit).at(name.place()))));
        for (Heading column : variableColumns.keySet()) {
            double exponent = exponent(row, column);
            if (exponent != 0) {
                factors.add(ratio(isShared(column) ? "" : owner, column).pow(exponent));
            }
        }
        Expression term = Expression.product(factors).at(row.place());
        if (isCost) {
            scope(owner).cost(name.text(), term);
        } else {
            limits.computeIfAbsent(
                            new Key(owner, names.limit(counts, owner)),
                            key -> new Limit(counts.place(), new ArrayList<>()))
                    .terms
                    .add(term);
        }
    }

    /** A subsystem's variable for a column, over its reference. */
    private Expression ratio(String owner, Heading column) {
        return ratios.computeIfAbsent(new Key(owner, column.name()), key -> {
            Unit unit = variableColumns.getOrDefault(column, Unit.ONE);
            Optional<Cell> reference = described(owner, "reference", column);
            double scale = reference.map(cell -> cell.number(unit)).orElse(1.0);
            if (scale <= 0) {
                throw reference.orElseThrow().place().fault("a reference must be positive");
            }
            Function<Cell, Expression> limit =
                    cell -> Expression.of(cell.number(unit), unit).at(cell.place());
            Optional<Expression> least = described(owner, "minimum", column).map(limit);
            Optional<Expression> most = described(owner, "maximum", column).map(limit);
            Unknown variable =
                    scope(owner).variable(column.name(), unit, column.cell().place());
            least.ifPresent(variable::from);
            most.ifPresent(variable::to);
            return variable.over(Expression.of(scale, unit));
        });
    }

    /** A subsystem's own description of a column comes before the general one. */
    private Optional<Cell> described(String owner, String kind, Heading column) {
        return Stream.of(owner, "")
                .map(by -> descriptions.get(new Key(by, kind)))
                .filter(Objects::nonNull)
                .flatMap(row -> row.get(column).stream())
                .findFirst();
    }

    private boolean isShared(Heading column) {
        return described("", "shared", column).filter(Cell::isYes).isPresent();
    }

    private String owner(Row row) {
        return subsystem.flatMap(row::get).map(names::subsystem).orElse("");
    }

    private Scope scope(String owner) {
        return owner.isEmpty() ? builder : builder.subsystem(owner);
    }
}
