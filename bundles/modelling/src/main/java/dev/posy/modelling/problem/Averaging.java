package dev.posy.modelling.problem;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.extreme.Box;
import dev.posy.modelling.extreme.IntervalExtension;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Moments;
import dev.posy.modelling.varying.Rewriting;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/** Takes the distributions out of a block's costs wherever moments give their mean. */
public final class Averaging {
    private final Problem problem;
    private final Rewriting constants;

    Averaging(Problem problem) {
        this.problem = problem;
        constants = problem.constants();
    }

    Block of(Block given) {
        Block block = given;
        for (int j : problem.randomIn(given)) {
            if (!block.costs.isEmpty() && (block.adjustables.isEmpty() || onlyScales(block, j))) {
                List<Block.Cost> means = block.costs.stream()
                        .flatMap(cost -> Moments.mean(cost.value(), j, momentOf(j))
                                .map(mean -> new Block.Cost(cost.source(), mean, cost.when()))
                                .stream())
                        .toList();
                block = means.size() == block.costs.size() ? new Block(means, block.limits) : block;
            }
        }
        return block;
    }

    /** A parameter that is in no limit, and has one power in the whole cost, leaves the best settings as they are. */
    private boolean onlyScales(Block block, int coordinate) {
        Interval powers = elasticity(problem, block, coordinate);
        return powers.least() == powers.most()
                && !block.withoutCosts().coordinates.contains(coordinate);
    }

    /** The powers that a block's cost can have of a coordinate's quantity, whatever the design. */
    public static Interval elasticity(Problem problem, Block block, int coordinate) {
        Rewriting constants = problem.constants();
        Step cost = new Rewriting(step -> step.kind == Step.Kind.CERTAIN && !step.constant
                        ? Step.adjustable(new Formula.Unknown(0, "", Measure.ONE, "", step.place))
                        : step.kind == Step.Kind.CERTAIN ? constants.apply(step) : step)
                .apply(block.cost());
        return new IntervalExtension(List.of(cost), problem.cases)
                .over(
                        Box.of(Box.ANY_CASE, problem.randomIn(block)),
                        unknown -> problem.isConvex() ? Interval.POSITIVE : Interval.ALL)
                .elasticities(coordinate)
                .get(0);
    }

    private UnaryOperator<Step> momentOf(int coordinate) {
        DoubleFunction<Step> at =
                t -> Rewriting.at(Map.of(coordinate, t)).apply(problem.unrolling.quantity(coordinate));
        return problem.variation(coordinate).hasEnds()
                ? Moments.uniform(
                        at.apply(-1),
                        at.apply(1),
                        problem.extremes
                                        .highest(constants.apply(at.apply(-1)).apply(Operator.NEGATION))
                                        .height()
                                < 0)
                : Moments.lognormal(at.apply(1));
    }
}
