package dev.posy.modelling.recourse;

import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The questions that are asked of a block at a given design. Each is a block itself, whose limits may be stretched by a factor. */
final class Elastic {
    /** There is no need to know how much more room than this a point has. */
    private static final double LEAST_OVERLOAD = 0.5;

    private static final double MOST_OVERLOAD = 1e6;

    /** The indices of the factors come after those of any model's variables and coordinates. */
    static final int FIRST = 1 << 30;

    private static final Place PLACE = Place.named("(overload)");

    private Elastic() {}

    /** The factor for a limit, where that is a variable. */
    static Formula.Unknown overloadOf(int limit) {
        return new Formula.Unknown(FIRST + limit, "(overload " + limit + ")", Measure.ONE, "", PLACE);
    }

    /** The same, where the point gives it: it is 1 plus this coordinate. */
    private static Step allowanceOf(int limit) {
        return Step.ONE.plus(Step.coordinate(FIRST + limit)).as(Step.Role.QUANTITY, FIRST + limit, PLACE);
    }

    /** For the least factor by which all the limits are stretched, which is {@code overloadOf(0)}. */
    static Block leastWorstOverload(Block block) {
        Step worst = Step.adjustable(overloadOf(0));
        return new Block(
                List.of(aim(worst)),
                stretched(
                        block,
                        limit -> worst,
                        Stream.of(
                                atMost(Step.number(LEAST_OVERLOAD), worst),
                                atMost(worst, Step.number(MOST_OVERLOAD)))));
    }

    /** For the least sum of a factor for each limit, so that what need not be overloaded is not. None may exceed the first allowance. */
    static Block leastTotalOverload(Block block) {
        Step most = allowanceOf(0);
        List<Step> factors = IntStream.range(0, block.limits.size())
                .mapToObj(limit -> Step.adjustable(overloadOf(limit)))
                .toList();
        return new Block(
                factors.stream().map(Elastic::aim).toList(),
                stretched(
                        block,
                        factors::get,
                        factors.stream().flatMap(factor -> Stream.of(atMost(Step.ONE, factor), atMost(factor, most)))));
    }

    /** For the least cost, with an allowance for each limit. {@code cost} turns an aim into something that is to be small. */
    static Block cheapest(Block block, UnaryOperator<Step> cost) {
        return new Block(
                block.costs.stream()
                        .map(own -> new Block.Cost(own.source(), cost.apply(own.value()), own.when()))
                        .toList(),
                stretched(block, Elastic::allowanceOf, Stream.empty()));
    }

    /** A factor does not loosen an equality, or a limit of zero or less. */
    private static List<Block.Limit> stretched(Block block, IntFunction<Step> factors, Stream<Block.Limit> more) {
        Stream<Block.Limit> own = IntStream.range(0, block.limits.size()).mapToObj(r -> {
            Block.Limit limit = block.limits.get(r);
            boolean rigid = limit.source().isEquality()
                    || limit.small().value() <= 0
                    || limit.large().value() <= 0;
            return rigid ? limit : limit.with(limit.small(), factors.apply(r).times(limit.large()));
        });
        return Stream.concat(own, more).toList();
    }

    private static Block.Cost aim(Step value) {
        return new Block.Cost(
                new WrittenModel.Item("", "", "overload", Formula.always(), Formula.always(), PLACE), value, Step.ONE);
    }

    private static Block.Limit atMost(Step small, Step large) {
        Formula any = Formula.always();
        return new Block.Limit(
                -1,
                new WrittenModel.Requirement(
                        "", "overload", any, any, WrittenModel.Sense.AT_MOST, Measure.ONE, any, PLACE),
                small,
                large,
                Step.ONE);
    }
}
