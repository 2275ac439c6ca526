package dev.posy.modelling.expansion;

import dev.posy.modelling.algebra.Numbers;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** Finds the formulas that have one choice in them and no other variable, and works each out for every option, whatever its form. */
public final class Tabulation {
    public static final int NONE = -1;
    private static final int CONSTANT = -2;

    /** So many numbers may be worked out in all. */
    private static final long MOST_NUMBERS = 20_000_000;

    private final WrittenModel model;
    private final Numbers numbers;
    private final BiFunction<Formula, List<Formula>, Scalar> constants;
    private final boolean isNeeded;
    private final int[] tableOfShared;
    private final Map<Formula.Shared, List<Optional<Scalar>>> known = new HashMap<>();
    private long count;

    /** {@code constants} works out a formula with no variables, given the columns for its holes. */
    Tabulation(WrittenModel model, Tape tape, BiFunction<Formula, List<Formula>, Scalar> constants) {
        this.model = model;
        this.constants = constants;
        numbers = new Numbers(tape);
        isNeeded = model.domains().values().stream().anyMatch(Domain::isTabular);
        tableOfShared = new int[isNeeded ? model.shared().size() : 0];
        for (int n = 0; n < tableOfShared.length; n++) {
            Formula.Shared shared = model.shared().get(n);
            tableOfShared[n] =
                    shared instanceof Formula.Definition definition ? of(definition.formula, List.of()) : NONE;
        }
    }

    /** The index of the variable that makes the one choice in a formula, or {@link #NONE}. */
    public int tableOf(Formula formula, List<Formula> columns) {
        return isNeeded ? Math.max(NONE, of(formula, columns)) : NONE;
    }

    /** The same for all of some formulas together. */
    public int tableOf(List<Formula> formulas) {
        return isNeeded ? Math.max(NONE, of(formulas, List.of())) : NONE;
    }

    private int of(Formula formula, List<Formula> columns) {
        if (formula.isConstant()) {
            return CONSTANT;
        } else if (formula instanceof Formula.Unknown unknown) {
            return model.domainOf(unknown.index()).isTabular() ? unknown.index() : NONE;
        } else if (formula instanceof Formula.Shared shared) {
            return tableOfShared[shared.number];
        } else if (formula instanceof Formula.Hole hole) {
            return of(columns.get(hole.column()), List.of());
        }
        return formula instanceof Formula.Row row ? of(row.body(), row.operands()) : of(formula.operands(), columns);
    }

    private int of(List<Formula> formulas, List<Formula> columns) {
        int table = CONSTANT;
        for (int f = 0; f < formulas.size() && table != NONE; f++) {
            int own = of(formulas.get(f), columns);
            table = own == CONSTANT ? table : table == CONSTANT || table == own ? own : NONE;
        }
        return table;
    }

    /** The values that a table's variable may have. */
    public double[] optionsOf(int table) {
        return model.domainOf(table).allowed().list();
    }

    /** One for each of those, which is empty where the formula has no value. */
    public List<Optional<Scalar>> cells(Formula formula, List<Formula> columns, int table) {
        double[] options = optionsOf(table);
        if (formula.isConstant()) {
            return Collections.nCopies(options.length, Optional.of(constants.apply(formula, columns)));
        } else if (formula instanceof Formula.Applied applied) {
            return apply(applied, columns, table);
        } else if (formula instanceof Formula.Hole hole) {
            return cells(columns.get(hole.column()), List.of(), table);
        } else if (formula instanceof Formula.Row row) {
            return cells(row.body(), row.operands(), table);
        } else if (formula instanceof Formula.Call call) {
            return cells(call.result(), columns, table);
        } else if (formula instanceof Formula.Definition definition) {
            if (!known.containsKey(definition)) {
                // From the bottom up, since a chain of lets is as deep as it is long.
                Dependencies.<Formula>beneath(
                                definition,
                                Formula::operands,
                                part -> part.isConstant()
                                        || (part instanceof Formula.Shared shared && known.containsKey(shared)))
                        .stream()
                        .filter(Formula.Definition.class::isInstance)
                        .forEach(part -> cells(part, List.of(), table));
                known.put(definition, cells(definition.formula, List.of(), table));
            }
            return Objects.requireNonNull(known.get(definition));
        }
        return Arrays.stream(options)
                .mapToObj(option -> Optional.of(
                        Scalar.of(formula instanceof Formula.Cell cell ? cell.inBaseUnits(option) : option)))
                .toList();
    }

    /** A condition or a constant factor of zero takes the whole away, so the rest need have no value. */
    private List<Optional<Scalar>> apply(Formula.Applied formula, List<Formula> columns, int table) {
        int rows = optionsOf(table).length;
        count += rows;
        if (count > MOST_NUMBERS) {
            throw formula.place()
                    .fault(
                            "the formulas of the chosen rows come to more than 20,000,000 numbers, which is the limit; filter the tables with 'if'");
        }
        List<List<Optional<Scalar>>> operands = formula.operands().stream()
                .map(operand -> cells(operand, columns, table))
                .toList();
        List<Optional<Scalar>> cells = new ArrayList<>(rows);
        for (int row = 0; row < rows; row++) {
            List<Scalar> own = new ArrayList<>(operands.size());
            boolean zero = false;
            for (int k = 0; k < operands.size(); k++) {
                Optional<Scalar> operand = operands.get(k).get(row);
                operand.ifPresent(own::add);
                zero |= operand.isPresent()
                        && operand.get().value() == 0
                        && (formula.operator() == Operator.WHEN
                                ? k == 0
                                : formula.operator() == Operator.PRODUCT
                                        && formula.operands().get(k).isConstant());
            }
            cells.add(
                    zero
                            ? Optional.of(Scalar.ZERO)
                            : own.size() < operands.size() ? Optional.empty() : numbers.apply(formula.operator(), own));
        }
        return cells;
    }

    /** For each option, whether a requirement of that choice alone holds. A tie that rounding has broken is still a tie. */
    BitSet passing(WrittenModel.Requirement requirement, int table) {
        List<Optional<Scalar>> when = cells(
                tableOf(requirement.when(), List.of()) == table ? requirement.when() : Formula.always(),
                List.of(),
                table);
        List<Optional<Scalar>> small = cells(requirement.small(), List.of(), table);
        List<Optional<Scalar>> large = cells(requirement.large(), List.of(), table);
        BitSet passing = new BitSet();
        for (int row = 0; row < small.size(); row++) {
            double one = small.get(row).map(Scalar::value).orElse(Double.NaN);
            double other = large.get(row).map(Scalar::value).orElse(Double.NaN);
            double excess = requirement.isEquality() ? Math.abs(one - other) : one - other;
            passing.set(row, when.get(row).orElseThrow().value() == 0 || excess <= 1e-12 * Math.abs(other));
        }
        return passing;
    }
}
