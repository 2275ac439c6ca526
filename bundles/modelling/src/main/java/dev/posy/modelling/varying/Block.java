package dev.posy.modelling.varying;

import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Some costs and constraints that vary, and share adjustable variables with no others. At a given design, a block can be looked at by
 * itself. It is equal only to itself.
 */
public final class Block {
    /** All or part of a cost item, which counts only {@code when} that is 1. */
    public record Cost(WrittenModel.Item source, Step value, Step when) {
        public Step counted() {
            return when.constant ? value : when.apply(Operator.WHEN, value);
        }
    }

    /** A requirement, with its position among the model's or else −1. */
    public record Limit(int position, WrittenModel.Requirement source, Step small, Step large, Step when) {
        public Limit with(Step lesser, Step greater) {
            return new Limit(position, source, lesser, greater, when);
        }
    }

    public final List<Cost> costs;
    public final List<Limit> limits;
    public final List<Step> steps;
    public final List<Integer> coordinates;
    public final List<Formula.Unknown> adjustables;

    /** Whether it differs from case to case. */
    public final boolean byCase;

    public Block(List<Cost> costs, List<Limit> limits) {
        this.costs = List.copyOf(costs);
        this.limits = List.copyOf(limits);
        steps = Step.all(roots());
        coordinates = Step.coordinatesAmong(steps);
        byCase = Step.areByCase(steps);
        adjustables = steps.stream()
                .filter(step -> step.kind == Step.Kind.ADJUSTABLE)
                .map(step -> (Formula.Unknown) step.formula)
                .sorted(Comparator.comparingInt(Formula.Unknown::index))
                .toList();
    }

    public static Block merged(List<Block> blocks) {
        return blocks.size() == 1
                ? blocks.get(0)
                : new Block(
                        blocks.stream().flatMap(block -> block.costs.stream()).toList(),
                        blocks.stream().flatMap(block -> block.limits.stream()).toList());
    }

    public List<Step> roots() {
        return Stream.concat(
                        costs.stream().flatMap(cost -> Stream.of(cost.value, cost.when)),
                        limits.stream().flatMap(limit -> Stream.of(limit.small, limit.large, limit.when)))
                .toList();
    }

    /** Its whole cost. */
    public Step cost() {
        return Step.sum(costs.stream().map(Cost::counted).toList());
    }

    public Block withoutCosts() {
        return costs.isEmpty() ? this : new Block(List.of(), limits);
    }

    /** What is under a condition that has come to 0 is left out. */
    public Block rewritten(UnaryOperator<Step> change) {
        return new Block(
                costs.stream()
                        .filter(cost -> change.apply(cost.when).value() != 0)
                        .map(cost -> new Cost(cost.source, change.apply(cost.value), change.apply(cost.when)))
                        .toList(),
                limits.stream()
                        .filter(limit -> change.apply(limit.when).value() != 0)
                        .map(limit -> new Limit(
                                limit.position,
                                limit.source,
                                change.apply(limit.small),
                                change.apply(limit.large),
                                change.apply(limit.when)))
                        .toList());
    }

    /** As much of a realisation as matters here. */
    public Realisation projection(Realisation whole) {
        return whole.within(coordinates, byCase);
    }

    /** The subsystem that all of it is in, or else empty. */
    public String subsystem() {
        List<String> all = Stream.concat(
                        costs.stream().map(cost -> cost.source.subsystem()),
                        limits.stream().map(limit -> limit.source.subsystem()))
                .distinct()
                .toList();
        return all.size() == 1 ? all.get(0) : "";
    }
}
