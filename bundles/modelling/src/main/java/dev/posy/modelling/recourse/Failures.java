package dev.posy.modelling.recourse;

import dev.posy.api.check.Utilisation;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.extreme.IntervalExtension;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** Where, and how likely, the limits of one design fail under the distributions. For one thread. */
public final class Failures {
    private final Recourse design;
    private final Problem problem;

    public Failures(Recourse design) {
        this.design = design;
        problem = design.problem;
    }

    /** Gives the coordinate that a share of a distribution lies below, with the rest as at a point. */
    public ToDoubleBiFunction<Realisation, Double> quantileOf(int coordinate) {
        IntervalExtension quantity = quantityOf(coordinate);
        return problem.variation(coordinate).hasEnds()
                ? (point, share) -> {
                    Span span = Span.of(quantity, point, coordinate);
                    return span.coordinateOf(span.low() + share * (span.high() - span.low()));
                }
                : (point, share) -> QuadratureRule.NORMAL.inverseCumulativeProbability(Math.max(1e-15, share));
    }

    private IntervalExtension quantityOf(int coordinate) {
        return new IntervalExtension(
                List.of(design.numbers.apply(problem.unrolling.quantity(coordinate))), problem.cases);
    }

    /** For each limit of a block by its name, the positions of the points at which it fails. */
    public Map<String, BitSet> at(Block block, List<Realisation> points) {
        List<Block.Limit> limits = design.reduced(block).limits;
        List<Adjustment> settings = design.settings(block, points);
        IntervalExtension sides = new IntervalExtension(
                limits.stream()
                        .flatMap(limit -> Stream.of(limit.small(), limit.large()))
                        .toList(),
                problem.cases);
        Map<String, BitSet> failing = new HashMap<>();
        for (int p = 0; p < points.size(); p++) {
            sides.at(points.get(p), settings.get(p)::valueOf);
            for (int r = 0; r < limits.size(); r++) {
                double excess = sides.value(2 * r) - sides.value(2 * r + 1);
                if (!((limits.get(r).source().isEquality() ? Math.abs(excess) : excess)
                        <= Utilisation.TOLERANCE * Math.abs(sides.value(2 * r + 1)))) {
                    failing.computeIfAbsent(limits.get(r).source().name(), unused -> new BitSet())
                            .set(p);
                }
            }
        }
        return failing;
    }

    /** That of a block with one limit, where the ratio of its sides is a power law of lognormal parameters, and so is lognormal itself. */
    public Optional<Double> chanceOf(Block block, Realisation ranges) {
        Block own = design.reduced(block);
        List<Integer> random = problem.randomIn(own);
        if (own.limits.size() != 1
                || own.byCase
                || !own.adjustables.isEmpty()
                || own.limits.get(0).source().isEquality()
                || random.stream().anyMatch(j -> problem.variation(j).hasEnds())) {
            return Optional.empty();
        }
        IntervalExtension sides = new IntervalExtension(
                        List.of(own.limits.get(0).small(), own.limits.get(0).large()), problem.cases)
                .at(ranges);
        double variance = 0;
        for (int j : random) {
            Interval power = sides.elasticities(j)
                    .get(0)
                    .plus(sides.elasticities(j).get(1).negated());
            double deviation =
                    Math.log(quantityOf(j).at(ranges.with(Map.of(j, 1.0))).value(0));
            variance += power.least() == power.most() ? Math.pow(power.least() * deviation, 2) : Double.NaN;
        }
        return sides.value(0) > 0 && sides.value(1) > 0 && variance > 0
                ? Optional.of(QuadratureRule.NORMAL.cumulativeProbability(
                        Math.log(sides.value(0) / sides.value(1)) / Math.sqrt(variance)))
                : Optional.empty();
    }
}
