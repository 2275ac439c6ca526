package dev.posy.modelling.translation;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Program;
import dev.posy.modelling.Faults;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.signs.Ranges;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sees that no lower limit of zero or less is overridden. A program's variables are positive, so such a limit is refused wherever a
 * value that it allows could matter. It cannot if a formula has no value there, or a constraint surely fails. Nor can zero, if it
 * is only the end of the positive values.
 */
final class LowerLimits {
    private static final Interval NEGATIVE = Interval.POSITIVE.negated();

    private final WrittenModel model;
    private final Expander expander;
    private final Algebra algebra;

    /** The limits that allow zero, by their variables' indices. */
    private final Map<Integer, WrittenModel.Requirement> low = new TreeMap<>();

    private @Nullable Mentions mentions;

    /** Where each of those variables stands, and the range of every variable by its own limits. */
    private record Mentions(Map<Integer, List<WrittenModel.Requirement>> statements, Interval[] box) {}

    LowerLimits(WrittenModel model, Expander expander, Algebra algebra) {
        this.algebra = algebra;
        this.model = model;
        this.expander = expander;
        for (WrittenModel.Requirement limit : model.requirements()) {
            if (limit.sense() == WrittenModel.Sense.LOWER_LIMIT
                    && limit.small().isConstant()
                    && expander.valueOf(limit.small()) <= 0) {
                low.put(variableOf(limit).index(), limit);
            }
        }
    }

    private static Formula.Unknown variableOf(WrittenModel.Requirement limit) {
        return (Formula.Unknown)
                (limit.large() instanceof Formula.Unknown
                        ? limit.large()
                        : limit.large().operands().get(0));
    }

    /** Refuses those that allow a negative value, or a whole number of zero.  */
    void check(Faults faults) {
        low.forEach((j, limit) -> faults.attempt(() -> {
            if (expander.valueOf(limit.small()) < 0 && couldBe(j, NEGATIVE)) {
                throw refusal(
                        limit,
                        "below zero",
                        "a variable of either sign is not supported yet, with or without 'allow signomials'");
            } else if (model.choices().containsKey(j)
                    && model.choices().get(j).catalogue().isEmpty()
                    && couldBe(j, Interval.ZERO)) {
                throw refusal(limit, "0", "whole numbers start at 1");
            }
        }));
    }

    /** Refuses a zero at which a constraint says 0 ≤ 0, though it would fail just above. That is a design apart from the rest. */
    void check(Inequality written, boolean equality) {
        Inequality sides = low.isEmpty() ? written : algebra.bySign(written.small(), written.large());
        if (low.isEmpty() || sides.small().isEmpty()) {
            return;
        }
        for (Power power : sides.small().get(0).powers()) {
            int j = power.symbol().number();
            WrittenModel.Requirement limit = low.get(j);
            if (limit != null) {
                double small = leastExponent(sides.small(), j);
                double large = leastExponent(sides.large(), j);
                if (small > 0 && large > 0 && (large >= small || equality) && couldBe(j, Interval.ZERO)) {
                    throw refusal(limit, "0", "there the constraint holds whatever else is chosen");
                }
            }
        }
    }

    private static double leastExponent(List<Term> sum, int variable) {
        return sum.stream()
                .mapToDouble(term -> term.powers().stream()
                        .filter(power -> power.symbol().number() == variable)
                        .mapToDouble(power -> power.exponent().value())
                        .sum())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    Map<Integer, WrittenModel.Requirement> allowingZero() {
        return low;
    }

    /** Refuses a limit if the cost, which falls for ever along a direction, would be nothing at all where variables reach zero. */
    static Optional<Fault> reachedBy(
            List<Double> direction, Program program, Map<Integer, WrittenModel.Requirement> allowingZero) {
        List<Optional<WrittenModel.Requirement>> limits = IntStream.range(0, program.costTermCount())
                .mapToObj(i -> IntStream.range(program.firstPower(i), program.firstPower(i + 1))
                        .filter(p -> program.exponent(p) > 0 && direction.get(program.variable(p)) < 0)
                        .mapToObj(p -> allowingZero.get(program.variable(p)))
                        .filter(Objects::nonNull)
                        .findFirst())
                .toList();
        return limits.get(0)
                .filter(any -> limits.stream().allMatch(Optional::isPresent))
                .map(limit -> refusal(limit, "0", "there the cost is nothing, so a constraint may be missing")
                        .faults()
                        .get(0));
    }

    private static InputException refusal(WrittenModel.Requirement limit, String value, String why) {
        String name = variableOf(limit).name();
        return limit.place()
                .fault("this limit lets '" + name + "' be " + value
                        + ", and the answer could depend on that, but Posy tries only values above zero: " + why
                        + "; give '" + name
                        + "' a positive lower limit, or write it as a positive variable less a number");
    }

    private boolean couldBe(int variable, Interval values) {
        Mentions known = mentions == null ? gather() : mentions;
        mentions = known;
        Interval tried = known.box[variable].meet(values);
        Ranges ranges = new Ranges(j -> j == variable ? tried : known.box[j], expander::valueOf);
        return !tried.isEmpty()
                && known.statements.getOrDefault(variable, List.of()).stream().noneMatch(statement -> {
                    Interval room = ranges.of(statement.large(), List.of())
                            .plus(ranges.of(statement.small(), List.of()).negated());
                    return room.isEmpty() || room.most() < 0 || (statement.isEquality() && room.least() > 0);
                });
    }

    private Mentions gather() {
        algebra.tape.freeze();
        Interval[] box = new Interval[model.variables().size()];
        Arrays.setAll(box, j -> low.containsKey(j) ? Interval.ALL : Interval.POSITIVE);
        Map<Integer, List<WrittenModel.Requirement>> statements = new HashMap<>();
        // A cost only has to have a value, so it stands as the relation of itself to itself. The shared ones are long,
        // and come last.
        Stream<WrittenModel.Requirement> costs = model.items().stream()
                .map(item -> new WrittenModel.Requirement(
                        item.subsystem(),
                        item.name(),
                        item.formula(),
                        item.formula(),
                        WrittenModel.Sense.AT_MOST,
                        model.unit(),
                        item.place()));
        Stream.concat(model.requirements().stream(), costs)
                .sorted(Comparator.comparing(statement -> statement.subsystem().isEmpty()))
                .forEach(statement -> {
                    narrow(
                            box,
                            statement.small(),
                            statement.large(),
                            end -> new Interval(Double.NEGATIVE_INFINITY, end));
                    narrow(
                            box,
                            statement.large(),
                            statement.small(),
                            end -> new Interval(end, Double.POSITIVE_INFINITY));
                    Formula both =
                            Formula.of(Operator.SUM, List.of(statement.small(), statement.large()), statement.place());
                    for (Formula inner : Dependencies.beneath(both, Formula::operands, Formula::isConstant)) {
                        if (inner instanceof Formula.Unknown unknown && low.containsKey(unknown.index())) {
                            statements
                                    .computeIfAbsent(unknown.index(), unused -> new ArrayList<>())
                                    .add(statement);
                        }
                    }
                });
        return new Mentions(statements, box);
    }

    private void narrow(Interval[] box, Formula side, Formula other, DoubleFunction<Interval> allowed) {
        if (side instanceof Formula.Unknown unknown && other.isConstant()) {
            double end = expander.valueOf(other) / unknown.unit().factor();
            Interval tighter = box[unknown.index()].meet(allowed.apply(end));
            box[unknown.index()] = tighter.isEmpty() ? box[unknown.index()] : tighter;
        }
    }
}
