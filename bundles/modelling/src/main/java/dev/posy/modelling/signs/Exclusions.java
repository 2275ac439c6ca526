package dev.posy.modelling.signs;

import dev.posy.modelling.algebra.Interval;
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
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds whether a model itself rules some values of a variable out: a formula has no value there, or a constraint surely fails. */
public final class Exclusions {
    /** {@code size} counts its operations. */
    private record Relation(Formula small, Formula large, boolean equality, int size) {}

    private final ToDoubleFunction<Formula> constants;
    private final WrittenModel model;
    private final Interval[] box;

    /** Where each watched variable stands, the shortest first. */
    private final Map<Integer, List<Relation>> relations = new HashMap<>();

    /**
     * Watches some variables. Only what holds wherever they are in use counts.
     *
     * @param constants the value of a formula with no variables, or NaN
     */
    public Exclusions(WrittenModel model, Set<Integer> watched, ToDoubleFunction<Formula> constants) {
        this.model = model;
        this.constants = constants;
        box = new Interval[model.variables().size()];
        Arrays.setAll(
                box,
                j -> model.domainOf(j).isPositive()
                        ? Interval.POSITIVE
                        : new Interval(
                                model.domainOf(j).allowed().least(),
                                model.domainOf(j).allowed().most()));
        for (WrittenModel.Requirement requirement : model.requirements()) {
            limit(requirement.small(), requirement.large(), true, requirement.when());
            limit(requirement.large(), requirement.small(), false, requirement.when());
            add(
                    requirement.small(),
                    requirement.large(),
                    requirement.isEquality(),
                    j -> watched.contains(j) && model.applies(requirement.when(), j));
        }
        // A term of the cost only has to have a value, so it stands as the relation of itself to itself.
        model.items()
                .forEach(item -> addends(item.formula())
                        .forEach(term ->
                                add(term, term, false, j -> watched.contains(j) && model.applies(item.when(), j))));
        relations.values().forEach(own -> own.sort(Comparator.comparingInt(Relation::size)));
    }

    public boolean couldBe(int variable, Interval values) {
        Interval tried = box[variable].meet(values);
        Ranges ranges = with(variable, tried);
        return !tried.isEmpty()
                && relations.getOrDefault(variable, List.of()).stream().noneMatch(relation -> {
                    Interval room = ranges.of(relation.large, List.of())
                            .plus(ranges.of(relation.small, List.of()).negated());
                    return room.isEmpty() || room.most() < 0 || (relation.equality && room.least() > 0);
                });
    }

    /** Takes note of what is known of a variable, which may rule out values of others. */
    public void restrict(int variable, Interval values) {
        Interval tighter = box[variable].meet(values);
        box[variable] = tighter.isEmpty() ? box[variable] : tighter;
    }

    /** The ranges of formulas, with one variable held to some values. */
    public Ranges with(int variable, Interval values) {
        return new Ranges(j -> j == variable ? values : box[j], constants::applyAsDouble);
    }

    private static Stream<Formula> addends(Formula formula) {
        return formula instanceof Formula.Applied sum && sum.operator() == Operator.SUM
                ? sum.operands().stream().flatMap(Exclusions::addends)
                : Stream.of(formula);
    }

    private void add(Formula small, Formula large, boolean equality, Predicate<Integer> watched) {
        List<Formula> parts = Stream.of(small, large)
                .flatMap(side -> Stream.concat(
                        Stream.of(side), Dependencies.beneath(side, Formula::operands, Formula::isConstant).stream()))
                .toList();
        Relation relation = new Relation(small, large, equality, parts.size());
        parts.stream()
                .flatMap(part -> part instanceof Formula.Unknown unknown ? Stream.of(unknown.index()) : Stream.empty())
                .filter(watched)
                .distinct()
                .forEach(j -> relations
                        .computeIfAbsent(j, unused -> new ArrayList<>())
                        .add(relation));
    }

    private void limit(Formula side, Formula other, boolean atMost, Formula when) {
        if (side instanceof Formula.Unknown unknown && other.isConstant() && model.applies(when, unknown.index())) {
            double end = constants.applyAsDouble(other) / unknown.unit().factor();
            restrict(
                    unknown.index(),
                    atMost ? new Interval(Double.NEGATIVE_INFINITY, end) : new Interval(end, Double.POSITIVE_INFINITY));
        }
    }
}
