package dev.posy.modelling.expansion;

import dev.posy.api.Variable;
import dev.posy.api.program.Table;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Undefined;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * States each choice of an option as a {@link Table}. What a term has of one choice becomes one column of that, and a variable of the
 * program. A requirement of one choice alone only leaves options out.
 */
public final class Tables {
    /** A column of the program's table. */
    private record Merged(Term.Plain variable, List<Optional<Scalar>> cells) {}

    private final class Options {
        final Formula.Unknown unknown;
        final BitSet left = new BitSet();
        final Map<List<Optional<Scalar>>, Merged> columns = new LinkedHashMap<>();

        /** Those for which the cost is surely above zero. */
        final BitSet costly = new BitSet();

        Options(int table) {
            unknown = model.variables().get(table);
            left.set(0, tabulation.optionsOf(table).length);
        }
    }

    private final WrittenModel model;
    private final Tabulation tabulation;
    private final Algebra algebra;
    private final Tape tape;
    private final Map<Integer, Options> tables = new TreeMap<>();
    private boolean hasFixedCost;

    Tables(WrittenModel model, Tabulation tabulation, Algebra algebra) {
        this.model = model;
        this.tabulation = tabulation;
        this.algebra = algebra;
        tape = algebra.tape;
        model.domains().forEach((j, domain) -> domain.menu().ifPresent(any -> tables.put(j, new Options(j))));
    }

    public boolean isEmpty() {
        return tables.isEmpty();
    }

    public boolean hasColumns() {
        return tables.values().stream().anyMatch(options -> !options.columns.isEmpty());
    }

    private Options at(int table) {
        return Objects.requireNonNull(tables.get(table));
    }

    /** Whether a requirement is seen to by leaving options out. One that none passes stays, so that the conflict names it. */
    public boolean filter(WrittenModel.Requirement requirement) {
        int table = tabulation.tableOf(List.of(requirement.small(), requirement.large()));
        if (table == Tabulation.NONE
                || !(model.applies(requirement.when(), table)
                        || tabulation.tableOf(requirement.when(), List.of()) == table)) {
            return false;
        }
        BitSet passing = tabulation.passing(requirement, table);
        if (passing.intersects(at(table).left)) {
            at(table).left.and(passing);
        }
        return passing.intersects(at(table).left);
    }

    /** A formula's cells as a sum. Where they have both signs, no term can stand for them. */
    List<Term> termsOf(int table, List<Optional<Scalar>> all) {
        BitSet left = at(table).left;
        List<Optional<Scalar>> given = IntStream.range(0, all.size())
                .mapToObj(row -> all.get(row).filter(any -> left.get(row)))
                .toList();
        List<Optional<Scalar>> distinct =
                left.stream().mapToObj(all::get).distinct().limit(2).toList();
        if (distinct.size() == 1 && distinct.get(0).isPresent()) {
            return algebra.constant(distinct.get(0).get());
        }
        DoubleSummaryStatistics values = given.stream()
                .flatMap(Optional::stream)
                .mapToDouble(Scalar::value)
                .summaryStatistics();
        if (values.getCount() == 0 || (values.getMin() < 0 && values.getMax() > 0)) {
            algebra.giveUp();
            return List.of(Term.ONE);
        }
        Scalar sign = values.getMin() < 0 ? Scalar.MINUS_ONE : Scalar.ONE;
        Term.Column column = new Term.Column(
                algebra.nextSymbol(),
                table,
                given.stream()
                        .map(cell -> cell.map(number -> tape.times(number, sign)))
                        .toList());
        return algebra.scaled(List.of(Term.of(column)), sign);
    }

    /** Leaves out the options for which a column has no value, where it is needed under a condition. */
    void need(Term.Column column, Formula when) {
        BitSet left = at(column.table).left;
        int[] undefined =
                left.stream().filter(row -> column.cells.get(row).isEmpty()).toArray();
        if (undefined.length == left.cardinality() || (undefined.length > 0 && !model.applies(when, column.table))) {
            algebra.giveUp();
        } else {
            Arrays.stream(undefined).forEach(left::clear);
        }
    }

    /** The same term, with one variable for all that it has of each table. */
    Term merged(Term term, Target target, Emitted out) {
        if (tables.isEmpty() || term.powers().stream().noneMatch(power -> power.symbol() instanceof Term.Column)) {
            return term;
        }
        Map<Integer, List<Power>> byTable = new TreeMap<>();
        List<Power> rest = new ArrayList<>();
        for (Power power : term.powers()) {
            if (power.symbol() instanceof Term.Column column) {
                need(column, target.when());
                byTable.computeIfAbsent(column.table, unused -> new ArrayList<>())
                        .add(power);
            } else {
                rest.add(power);
            }
        }
        Term merged = new Term(term.coefficient(), rest);
        for (Map.Entry<Integer, List<Power>> own : byTable.entrySet()) {
            merged = algebra.times(merged, Term.of(columnOf(at(own.getKey()), own.getValue(), out).variable));
        }
        return merged;
    }

    private Merged columnOf(Options options, List<Power> powers, Emitted out) {
        List<Optional<Scalar>> cells = ((Term.Column) powers.get(0).symbol()).cells;
        for (int p = 0; p < powers.size(); p++) {
            List<Optional<Scalar>> before = cells;
            List<Optional<Scalar>> factors = ((Term.Column) powers.get(p).symbol()).cells;
            Scalar exponent = powers.get(p).exponent();
            boolean first = p == 0;
            cells = IntStream.range(0, factors.size())
                    .mapToObj(row -> factors.get(row)
                            .map(cell -> exponent.equals(Scalar.ONE)
                                    ? cell
                                    : tape.apply(Tape.Operation.POWER, cell, exponent))
                            .flatMap(cell ->
                                    first ? Optional.of(cell) : before.get(row).map(other -> tape.times(other, cell))))
                    .toList();
        }
        Formula.Unknown unknown = options.unknown;
        return options.columns.computeIfAbsent(
                cells, own -> new Merged(out.newHelper("column", limitsOf(unknown)), own));
    }

    private static Target limitsOf(Formula.Unknown unknown) {
        return new Target(unknown.subsystem(), unknown.name() + ".choices", unknown.place(), true);
    }

    /** Notes the options for which a term of the cost is surely above zero. */
    public void charge(Term term) {
        List<Term.Column> switches = term.symbols()
                .flatMap(symbol ->
                        symbol instanceof Term.Column column && column.canVanish ? Stream.of(column) : Stream.empty())
                .toList();
        hasFixedCost |= switches.isEmpty();
        if (switches.stream().map(column -> column.table).distinct().count() == 1) {
            Options options = at(switches.get(0).table);
            options.left.stream()
                    .filter(row -> switches.stream()
                            .allMatch(column -> column.cells
                                    .get(row)
                                    .filter(cell -> cell.value() > 0)
                                    .isPresent()))
                    .forEach(options.costly::set);
        }
    }

    /** Adds the tables to the program. A cost that may be zero has no logarithm. */
    public void finish(Emitted out, Origins origins, List<Variable> variables) {
        if (!tables.isEmpty()
                && !hasFixedCost
                && tables.values().stream()
                        .noneMatch(options -> options.left.stream().allMatch(options.costly::get))) {
            algebra.giveUp();
        }
        tables.forEach((j, options) -> {
            tape.freeze();
            if (algebra.isExact()) {
                finish(options, variables.get(j), out, origins);
            }
        });
    }

    /** The rows go by their first column, which is a cost as a rule. */
    private void finish(Options options, Variable variable, Emitted out, Origins origins) {
        List<Merged> columns = List.copyOf(options.columns.values());
        int[] rows = options.left.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(row -> columns.isEmpty()
                        ? 0
                        : columns.get(0).cells.get(row).orElseThrow().value()))
                .mapToInt(row -> row)
                .toArray();
        double[] values = Arrays.stream(rows)
                .mapToDouble(row -> tabulation.optionsOf(variable.index())[row])
                .toArray();
        if (columns.isEmpty()) {
            origins.values.put(variable.index(), design -> values[0]);
            return;
        }
        Target target = limitsOf(options.unknown);
        int firstLimit = out.builder.constraintCount();
        out.between(new Term.Plain(variable.index(), variable, target.subsystem()), 1, rows.length, target);
        double[][] logs = new double[columns.size()][];
        for (int c = 0; c < logs.length; c++) {
            Merged column = columns.get(c);
            Scalar[] cells = Arrays.stream(rows)
                    .mapToObj(row -> column.cells.get(row).orElseThrow())
                    .toArray(Scalar[]::new);
            double nothing = Table.NOTHING
                    * Math.min(
                            1,
                            Arrays.stream(cells)
                                    .mapToDouble(Scalar::value)
                                    .filter(cell -> cell > 0)
                                    .min()
                                    .orElse(1));
            double[] sizes = Arrays.stream(cells)
                    .mapToDouble(cell -> Math.max(nothing, cell.value()))
                    .toArray();
            if (!Arrays.stream(sizes).allMatch(size -> size > 1e-290 && size < 1e290)) {
                throw Undefined.outOfRange(target.place());
            }
            logs[c] = Arrays.stream(sizes).map(Math::log).toArray();
            out.between(
                    column.variable,
                    Arrays.stream(sizes).min().orElseThrow(),
                    Arrays.stream(sizes).max().orElseThrow(),
                    target);
            origins.columns.put(column.variable.variable().index(), new Origins.Column(variable.index(), cells));
        }
        Table table = new Table(
                variable.index(),
                rows.length,
                columns.stream()
                        .map(column -> column.variable.variable().index())
                        .toList(),
                logs,
                firstLimit);
        out.builder.add(table);
        origins.tables.put(variable.index(), table);
        origins.values.put(
                variable.index(),
                design -> values[
                        (int) Math.max(1, Math.min(values.length, Math.rint(design.value(variable.index())))) - 1]);
    }
}
