package dev.posy.adapter.batch;

import dev.posy.modelling.Expression;
import dev.posy.modelling.Faults;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Scope;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import dev.posy.modelling.Unknown;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Translates a batch plant. It chooses each stage's vessel volume V and number of units N, and each product's batch size
 * B and cycle time T, to minimize Σ α N V^β subject to V ≥ S B, N T ≥ t and Σ Q T / B ≤ H (Kocis and Grossmann, 1988).
 */
final class PlantTables {
    static final String[] PRODUCT = {"product"};
    static final String[] STAGE = {"stage"};
    static final String[] DEMAND = {"demand"};
    static final String[] COST = {"cost"};
    static final String[] HORIZON = {"horizon"};

    private static final String[] SIZE = {"size factor", "size"};
    private static final String[] TIME = {"time", "processing time"};

    private record Product(Row row, Expression demand, Unknown batch, Unknown cycle) {}

    private record Stage(Row row, Scope scope, Unknown volume, Unknown units) {}

    private final ModelBuilder builder;
    private final Function<BatchAdapter.Part, Columns> tables;
    private final Faults faults = new Faults();
    private final Map<String, Product> products = new LinkedHashMap<>();
    private final Map<String, Stage> stages = new LinkedHashMap<>();
    /** Each name as its own table spells it, by its key. */
    private final Map<String, String> spellings = new HashMap<>();

    private final Set<BatchPlant.Step> steps = new LinkedHashSet<>();

    PlantTables(String name, Function<BatchAdapter.Part, Columns> tables) {
        builder = new ModelBuilder(name);
        this.tables = tables;
    }

    BatchPlant model() {
        Columns plant = tables.apply(BatchAdapter.Part.PLANT);
        Heading horizon = plant.require(HORIZON);
        List<Row> rows = plant.records(List.of(), List.of(horizon));
        if (rows.size() != 1) {
            throw horizon.cell().place().fault("the plant table needs exactly one row under its header");
        }
        Row settings = rows.get(0);
        boolean whole = plant.find("whole units")
                .flatMap(settings::get)
                .map(Cell::isYes)
                .orElse(true);
        Expression available = parameter(builder, "horizon", settings, horizon, measured(horizon, "h"));
        Unit time = measured(horizon, "h");

        each(BatchAdapter.Part.PRODUCTS, (table, row) -> addProduct(table, row, time));
        each(BatchAdapter.Part.STAGES, (table, row) -> addStage(table, row, whole));
        each(BatchAdapter.Part.RECIPES, this::addStep);
        Set<String> made = steps.stream().map(BatchPlant.Step::product).collect(Collectors.toSet());
        Set<String> used = steps.stream().map(BatchPlant.Step::stage).collect(Collectors.toSet());
        products.forEach((name, product) ->
                requireThat(made.contains(name), product.row, "no recipe makes the product '" + name + "'"));
        stages.forEach((name, stage) ->
                requireThat(used.contains(name), stage.row, "no recipe uses the stage '" + name + "'"));
        faults.throwIfAny();
        Expression hours = Expression.sum(products.values().stream()
                .map(product -> product.demand.times(product.cycle).over(product.batch))
                .toList());
        builder.require("hours", hours.atMost(available), settings.place());
        return new BatchPlant(builder.build(), List.copyOf(steps));
    }

    private void each(BatchAdapter.Part part, BiConsumer<Columns, Row> add) {
        Columns table = tables.apply(part);
        List<Heading> names = Stream.of(PRODUCT, STAGE)
                .flatMap(keys -> table.find(keys).stream())
                .toList();
        List<Heading> needed = switch (part) {
            case PRODUCTS -> List.of(table.require(DEMAND));
            case STAGES -> List.of(table.require(COST));
            default -> List.of(table.require(SIZE), table.require(TIME));
        };
        List<Row> rows = table.records(names, needed);
        if (rows.isEmpty()) {
            throw table.headings().get(0).cell().place().fault("this table has no rows");
        }
        rows.forEach(row -> faults.attempt(() -> add.accept(table, row)));
        faults.throwIfAny();
    }

    private void requireThat(boolean holds, Row row, String otherwise) {
        if (!holds) {
            faults.add(row.place().fault(otherwise));
        }
    }

    private void addProduct(Columns table, Row row, Unit time) {
        String name = declare("product", row.require(table.require(PRODUCT)));
        Heading demand = table.require(DEMAND);
        Unit amount = measured(demand, "");
        String prefix = BatchPlant.product(name);
        products.put(
                name,
                new Product(
                        row,
                        parameter(builder, prefix + ".demand", row, demand, amount),
                        builder.variable(prefix + ".batch", amount, row.place()),
                        builder.variable(prefix + ".cycle", time, row.place())));
    }

    private void addStage(Columns table, Row row, boolean whole) {
        String name = declare("stage", row.require(table.require(STAGE)));
        Scope scope = builder.subsystem(BatchPlant.stage(name));
        Heading largest = table.require("max volume", "maximum volume");
        Unit size = measured(largest, "L");
        Unknown volume =
                scope.variable("volume", size, row.place()).to(parameter(scope, "max_volume", row, largest, size));
        table.find("min volume", "minimum volume")
                .filter(least -> row.get(least)
                        .filter(cell -> cell.number(Unit.ONE) != 0)
                        .isPresent())
                .ifPresent(least -> volume.from(parameter(scope, "min_volume", row, least, measured(least, "L"))));
        Unknown units = scope.variable("units", Unit.ONE, row.place())
                .from(1)
                .to(parameter(scope, "max_units", row, table.require("max units", "maximum units"), Unit.ONE));
        if (whole) {
            units.integer();
        }
        // The cost column is for a vessel of the reference volume, which is 1 in the unit of the volumes unless given.
        Expression reference = table.find("reference volume")
                .map(given -> parameter(scope, "reference_volume", row, given, measured(given, "L")))
                .orElse(Expression.of(1, size));
        Heading cost = table.require(COST);
        Expression scale = volume.over(reference)
                .pow(parameter(scope, "exponent", row, table.require("exponent", "cost exponent"), Unit.ONE));
        scope.cost(
                "vessels",
                parameter(scope, "cost", row, cost, cost.unit())
                        .times(units)
                        .times(scale)
                        .at(row.place()));
        stages.put(name, new Stage(row, scope, volume, units));
    }

    private void addStep(Columns table, Row row) {
        String productName = known("product", row.require(table.require(PRODUCT)), products.keySet());
        String stageName = known("stage", row.require(table.require(STAGE)), stages.keySet());
        Heading size = table.require(SIZE);
        Heading time = table.require(TIME);
        if (Stream.of(size, time)
                .allMatch(column -> row.get(column)
                        .filter(cell -> !cell.text().equals("-") && cell.number(Unit.ONE) != 0)
                        .isEmpty())) {
            return; // The product skips the stage.
        } else if (!steps.add(new BatchPlant.Step(productName, stageName))) {
            throw row.place().fault("there is already a recipe for '" + productName + "' at '" + stageName + "'");
        }
        Product product = Objects.requireNonNull(products.get(productName));
        Stage stage = Objects.requireNonNull(stages.get(stageName));
        Expression factor = parameter(stage.scope, "size[" + productName + "]", row, size, measured(size, ""));
        Expression duration = parameter(stage.scope, "time[" + productName + "]", row, time, measured(time, "h"));
        stage.scope.require(
                "holds[" + productName + "]",
                stage.volume.atLeast(factor.times(product.batch)),
                row.require(size).place());
        stage.scope.require(
                "pace[" + productName + "]",
                stage.units.times(product.cycle).atLeast(duration),
                row.require(time).place());
    }

    private String declare(String kind, Cell name) {
        if (spellings.putIfAbsent(kind + name.key(), name.text()) != null) {
            throw name.place().fault("there is already a " + kind + " '" + name.text() + "'");
        }
        return name.text();
    }

    private String known(String kind, Cell name, Set<String> names) {
        String spelling = spellings.get(kind + name.key());
        if (spelling == null) {
            throw name.place()
                    .fault("there is no " + kind + " '" + name.text() + "'" + Spelling.hint(name.text(), names));
        }
        return spelling;
    }

    private static Expression parameter(Scope scope, String name, Row row, Heading column, Unit unit) {
        Cell cell = row.require(column);
        if (cell.number(unit) <= 0) {
            throw cell.place().fault("'" + column.name() + "' must be positive, not " + cell.text());
        }
        return scope.parameter(name, Expression.of(cell.number(unit), unit).at(cell.place()));
    }

    /** A column's unit, which must be given, and be like the example unless that is empty. */
    private static Unit measured(Heading column, String example) {
        if (column.unitText().isEmpty() || !(example.isEmpty() || column.unit().convertsTo(Unit.of(example)))) {
            throw column.cell()
                    .place()
                    .fault("'" + column.name() + "' needs its unit in square brackets"
                            + (example.isEmpty() ? "" : ", such as [" + example + "]"));
        }
        return column.unit();
    }
}
