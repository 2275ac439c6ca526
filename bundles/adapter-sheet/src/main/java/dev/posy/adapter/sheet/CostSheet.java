package dev.posy.adapter.sheet;

import dev.posy.api.InputException;
import dev.posy.api.Model;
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
    private static final String[] REMARKS = {
        "note", "notes", "comment", "comments", "remark", "remarks", "source", "description"
    };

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
    private final Map<String, String> spellings = new HashMap<>();

    CostSheet(String name, Columns table) {
        this.table = table;
        builder = new ModelBuilder(name);
        subsystem = table.find("subsystem");
        item = table.require("item");
        target = table.require(SheetAdapter.COUNTS_TOWARD);
        amount = table.require("amount");
        costUnit = unitOf(amount);
        Set<String> names = new HashSet<>();
        for (Heading heading : table.headings()) {
            if (!List.of(subsystem.orElse(item), item, target, amount).contains(heading) && !heading.isOneOf(REMARKS)) {
                if (!names.add(heading.name())) {
                    throw heading.cell().place().fault("there are two columns for '" + heading.name() + "'");
                }
                variableColumns.put(heading, unitOf(heading));
            }
        }
    }

    /** A sheet converts nothing, since a reference is in its column's unit. So any label will do for a unit. */
    private static Unit unitOf(Heading heading) {
        try {
            return heading.unit();
        } catch (InputException unknown) {
            return Unit.base(heading.unitText());
        }
    }

    Model model() {
        List<Row> items = new ArrayList<>();
        for (Row row : table.rows()) {
            faults.attempt(() -> {
                if (row.get(target).isPresent()) {
                    items.add(row);
                } else {
                    describe(row);
                }
            });
        }
        faults.throwIfAny();
        items.forEach(row -> faults.attempt(() -> add(row)));
        faults.throwIfAny();
        limits.forEach((key, limit) -> scope(key.subsystem)
                .require(key.name, Expression.sum(limit.terms).atMost(Expression.of(1)), limit.place));
        return builder.build();
    }

    /** A row that counts toward nothing describes the columns, unless it is only words. */
    private void describe(Row row) {
        String kind = row.get(item).map(Cell::key).orElse("");
        if (DESCRIPTIONS.contains(kind)) {
            if (descriptions.putIfAbsent(new Key(owner(row), kind), row) != null) {
                throw row.place().fault("there is already a row '" + kind + "'");
            } else if (kind.equals("shared") && !owner(row).isEmpty()) {
                throw row.place().fault("the row 'shared' is for all subsystems, and must not name one");
            }
        } else if (row.cells().stream().anyMatch(Cell::isNumber)
                || variableColumns.keySet().stream()
                        .anyMatch(column -> row.get(column).isPresent())) {
            throw row.place()
                    .fault("the row '" + row.get(item).map(Cell::text).orElse("") + "' has nothing under '"
                            + target.name() + "', and is none of " + String.join(", ", DESCRIPTIONS)
                            + Spelling.hint(kind, DESCRIPTIONS));
        }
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
        }
        Cell name = row.require(item);
        List<Expression> factors = new ArrayList<>(List.of(scope(owner)
                .parameter(name.text(), Expression.of(size.number(unit), unit).at(name.place()))));
        for (Heading column : variableColumns.keySet()) {
            double exponent = row.get(column)
                    .filter(cell -> !cell.text().equals("-"))
                    .map(cell -> cell.number(Unit.ONE))
                    .orElse(0.0);
            if (exponent != 0) {
                factors.add(ratio(isShared(column) ? "" : owner, column).pow(exponent));
            }
        }
        Expression term = Expression.product(factors).at(row.place());
        if (isCost) {
            scope(owner).cost(name.text(), term);
        } else {
            limits.computeIfAbsent(
                            new Key(owner, consistent(counts, "limit of " + owner)),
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
        return subsystem
                .flatMap(row::get)
                .map(cell -> consistent(cell, "subsystem"))
                .orElse("");
    }

    /** Names that differ only in case are more likely one thing than two, but that is for the author to say. */
    private String consistent(Cell name, String kind) {
        String first = spellings.computeIfAbsent(kind + ":" + name.key(), key -> name.text());
        if (!first.equals(name.text())) {
            throw name.place()
                    .fault("'" + name.text() + "' is written '" + first
                            + "' above; spell them alike, or give them different names");
        }
        return first;
    }

    private Scope scope(String owner) {
        return owner.isEmpty() ? builder : builder.subsystem(owner);
    }
}
