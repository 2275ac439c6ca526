package dev.posy.modelling.recourse;

import dev.posy.api.Design;
import dev.posy.api.check.Utilisation;
import dev.posy.api.uncertainty.Stages;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.counterpart.Counterpart;
import dev.posy.modelling.extreme.IntervalExtension;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.varying.Rewriting;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One design, and how its adjustable variables are set at each point: for the least cost at which it holds there, or else for the least
 * overload. Each point of a block is solved once. For one thread.
 */
public final class Recourse {
    /** Room for the tolerance of the solve that has found an overload. */
    private static final double ROOM = 1 + Design.TOLERANCE;

    /** What is known of one block's points. */
    private final class Known {
        final Block reduced;
        final Map<Realisation, Adjustment> leastOverloaded = new HashMap<>();
        final Map<Realisation, Adjustment> cheapest = new HashMap<>();

        /** A master's settings, at a point whose cost it had no reason to make small. */
        final Map<Realisation, Adjustment> feasible = new HashMap<>();

        Known(Block block) {
            reduced = block.rewritten(numbers);
        }

        double overloadAt(Realisation point) {
            double overload = Objects.requireNonNull(leastOverloaded.get(point)).valueOf(Elastic.overloadOf(0));
            return Double.isNaN(overload) ? Double.POSITIVE_INFINITY : overload;
        }
    }

    public final Problem problem;
    public final Point design;
    final Batch batch;

    /** Puts this design's number in the place of each certain formula. */
    final Rewriting numbers;

    private final Map<Block, Known> blocks = new HashMap<>();

    public Recourse(Problem problem, Point design, Stages stages, int threads) {
        this.problem = problem;
        this.design = design;
        Verdict certain = problem.certainAt(design);
        numbers = Rewriting.by(certain);
        batch = new Batch(problem, certain, stages, threads);
    }

    /** Takes over the settings that a master has found with this design. */
    public void learn(Counterpart master, Design solved) {
        Map<Formula.Unknown, Block> owners = new HashMap<>();
        problem.blocks.forEach(block -> block.adjustables.forEach(own -> owners.put(own, block)));
        Map<Block, List<Block>> parts = new HashMap<>();
        for (Counterpart.Instance instance : master.instances) {
            for (Block part : parts.computeIfAbsent(
                    instance.block,
                    merged -> merged.adjustables.stream()
                            .map(owners::get)
                            .distinct()
                            .toList())) {
                (instance.weight > 0 ? known(part).cheapest : known(part).feasible)
                        .put(
                                part.projection(instance.point),
                                new Adjustment(instance.block.adjustables, instance.settings(solved, design)));
            }
        }
    }

    private Known known(Block block) {
        return blocks.computeIfAbsent(block, Known::new);
    }

    /** A block with this design's numbers in it. */
    public Block reduced(Block block) {
        return known(block).reduced;
    }

    /** The least factor by which all of a block's limits must be stretched, at each of its points. It is no less than a half. */
    public double[] overloads(Block block, List<Realisation> points) {
        Known known = known(block);
        fill(known.leastOverloaded, points, missing -> batch.solve(Elastic.leastWorstOverload(known.reduced), missing));
        return points.stream().mapToDouble(known::overloadAt).toArray();
    }

    private static void fill(
            Map<Realisation, Adjustment> known,
            List<Realisation> points,
            Function<List<Realisation>, List<Adjustment>> solve) {
        List<Realisation> missing = points.stream()
                .filter(point -> !known.containsKey(point))
                .distinct()
                .toList();
        List<Adjustment> found = missing.isEmpty() ? List.of() : solve.apply(missing);
        IntStream.range(0, missing.size()).forEach(p -> known.put(missing.get(p), found.get(p)));
    }

    /** The settings at each of a block's points. Once there is no time left, a master's will do. */
    public List<Adjustment> settings(Block block, List<Realisation> points) {
        Known known = known(block);
        if (known.reduced.adjustables.isEmpty()) {
            return Collections.nCopies(points.size(), Adjustment.NONE);
        }
        try {
            fill(known.cheapest, points, missing -> operate(block, missing));
        } catch (CancellationException stopped) {
            known.feasible.forEach(known.cheapest::putIfAbsent);
            if (!points.stream().allMatch(known.cheapest::containsKey)) {
                throw stopped;
            }
        }
        return points.stream().map(known.cheapest::get).toList();
    }

    /** First the worst overload, then their sum, and then the cost. Each setting stands if the next solve finds none. */
    private List<Adjustment> operate(Block block, List<Realisation> points) {
        Known known = known(block);
        Block own = known.reduced;
        double[] overloads = overloads(block, points);
        Map<Realisation, Adjustment> best = new HashMap<>();
        Map<Realisation, IntToDoubleFunction> factors = new LinkedHashMap<>();
        List<Realisation> overloaded = new ArrayList<>();
        for (int p = 0; p < overloads.length; p++) {
            double worst = overloads[p];
            best.put(points.get(p), known.leastOverloaded.get(points.get(p)));
            if (Double.isFinite(worst)) {
                factors.put(points.get(p), limit -> worst);
            }
            if (Double.isFinite(worst) && worst > 1 + Utilisation.TOLERANCE) {
                overloaded.add(points.get(p));
            }
        }
        improve(Elastic.leastTotalOverload(own), overloaded, factors, 1, (point, found) -> {
            best.put(point, found);
            factors.put(point, limit -> found.valueOf(Elastic.overloadOf(limit)));
        });
        if (!own.costs.isEmpty()) {
            improve(
                    Elastic.cheapest(own, this::asCost),
                    List.copyOf(factors.keySet()),
                    factors,
                    own.limits.size(),
                    best::put);
        }
        return points.stream().map(best::get).toList();
    }

    private void improve(
            Block question,
            List<Realisation> points,
            Map<Realisation, IntToDoubleFunction> factors,
            int limits,
            BiConsumer<Realisation, Adjustment> better) {
        List<Adjustment> found = batch.solve(
                question,
                points.stream()
                        .map(point -> allowing(point, Objects.requireNonNull(factors.get(point)), limits))
                        .toList());
        for (int p = 0; p < points.size(); p++) {
            if (Arrays.stream(found.get(p).values()).noneMatch(Double::isNaN)) {
                better.accept(points.get(p), found.get(p));
            }
        }
    }

    private static Realisation allowing(Realisation point, IntToDoubleFunction factors, int limits) {
        Map<Integer, Double> allowances = new HashMap<>();
        IntStream.range(0, limits)
                .filter(r -> ROOM * factors.applyAsDouble(r) > 1)
                .forEach(r -> allowances.put(Elastic.FIRST + r, ROOM * factors.applyAsDouble(r) - 1));
        return allowances.isEmpty() ? point : point.with(allowances);
    }

    /** An aim as something to make small. */
    Step asCost(Step aim) {
        return !problem.written.maximize()
                ? aim
                : aim.apply(problem.isConvex() ? Operator.RECIPROCAL : Operator.NEGATION);
    }

    /** Each of the {@linkplain #reduced reduced} block's costs at each point, in base units. */
    List<double[]> costsByItem(Block block, List<Realisation> points) {
        List<Step> costs =
                reduced(block).costs.stream().map(Block.Cost::counted).toList();
        IntervalExtension enclosure = new IntervalExtension(costs, problem.cases);
        List<Adjustment> settings = settings(block, points);
        return IntStream.range(0, points.size())
                .mapToObj(p -> IntStream.range(0, costs.size())
                        .mapToDouble(enclosure.at(points.get(p), settings.get(p)::valueOf)::value)
                        .toArray())
                .toList();
    }

    /** What some blocks cost in all at each point, turned so that higher is worse. */
    public double[] harms(List<Block> parts, List<Realisation> points) {
        double[] sums = new double[points.size()];
        for (Block block : parts) {
            double[] costs = costs(block, points.stream().map(block::projection).toList());
            Arrays.setAll(sums, p -> sums[p] + (problem.written.maximize() ? -costs[p] : costs[p]));
        }
        return sums;
    }

    double[] costs(Block block, List<Realisation> points) {
        return costsByItem(block, points).stream()
                .mapToDouble(items -> Arrays.stream(items).sum())
                .toArray();
    }
}
