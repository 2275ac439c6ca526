package dev.posy.modelling.robust;

import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.recourse.Failures;
import dev.posy.modelling.recourse.Recourse;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Each constraint's chance of failing, over the distributions and the cases. A bare range is taken where it is worst for the constraint's block. A
 * power law of lognormal parameters has a closed form. The rest is sampled, by Sobol's sequence with random shifts, whose scatter gives the error.
 */
final class Risk {
    private static final int SHIFTS = 16;

    /** Student's t for 99.7% and those shifts. */
    private static final double CONFIDENT = 3.54;

    /** What has not happened in n trials has, with that confidence, a chance below this over n. */
    private static final double UNSEEN = 5.8;

    /** In steps that are worked out for one shift. A point with adjustable variables takes a solve, and counts as so many. */
    private static final double EFFORT = 300_000;

    private static final int OF_A_SOLVE = 1000;
    private static final int FEWEST = 256;
    private static final int MOST = 8192;
    private static final int MOST_SOBOL = 1000;
    private static final String ANY = "";

    final Map<String, Double> chances = new LinkedHashMap<>();
    double error;

    private final Recourse design;
    private final Problem problem;
    private final Failures failing;
    private final Map<Block, Realisation> worst = new LinkedHashMap<>();
    private final List<Integer> random;

    Risk(Recourse design, Appraisal appraisal) {
        this.design = design;
        problem = design.problem;
        failing = new Failures(design);
        random = IntStream.range(0, problem.written.variations().size())
                .filter(j -> problem.variation(j).isRandom())
                .boxed()
                .toList();
        if (random.isEmpty()) {
            return;
        }
        Map<String, Double> exact = new HashMap<>();
        appraisal.found.overloads.forEach((block, peaks) -> {
            Block limits = design.reduced(block).withoutCosts();
            if (limits.byCase || !problem.randomIn(limits).isEmpty()) {
                worst.put(block, peaks.get(0).point());
                failing.chanceOf(block, peaks.get(0).point())
                        .ifPresent(chance ->
                                exact.put(limits.limits.get(0).source().name(), chance));
            }
        });
        Set<String> open = worst.keySet().stream()
                .flatMap(block -> design.reduced(block).limits.stream())
                .map(limit -> limit.source().name())
                .collect(Collectors.toSet());
        Map<String, Double> sampled = worst.keySet().stream()
                        .allMatch(
                                block -> problem.randomIn(design.reduced(block).withoutCosts())
                                        .isEmpty())
                ? count()
                : open.size() > 1 || open.size() > exact.size() ? sample() : Map.of();
        appraisal
                .utilisations()
                .forEach(use -> chances.putIfAbsent(
                        use.name(),
                        open.contains(use.name())
                                ? exact.getOrDefault(use.name(), sampled.getOrDefault(use.name(), 0.0))
                                : use.passes() ? 0.0 : 1.0));
        DoubleSummaryStatistics each =
                chances.values().stream().mapToDouble(chance -> chance).summaryStatistics();
        chances.put(ANY, Math.max(Math.max(0, each.getMax()), Math.min(sampled.getOrDefault(ANY, 0.0), each.getSum())));
    }

    /** Where no limit has a distribution in it, a chance is the weight of some cases. */
    private Map<String, Double> count() {
        return failures((block, peak) -> problem.cases.each(true).stream()
                        .map(one -> new Realisation(one.row(), peak.at()))
                        .toList())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        own -> own.getValue().stream()
                                .mapToDouble(problem.cases::weight)
                                .sum()));
    }

    private Map<String, Double> sample() {
        double work = worst.keySet().stream()
                .map(design::reduced)
                .mapToDouble(block -> block.adjustables.isEmpty() ? block.steps.size() : OF_A_SOLVE)
                .sum();
        int count = Math.max(FEWEST, Math.min(MOST, Integer.highestOneBit((int) (EFFORT / work))));
        double[] shares = IntStream.range(0, problem.cases.size())
                .mapToDouble(problem.cases::weight)
                .toArray();
        Arrays.parallelPrefix(shares, Double::sum);
        SplittableRandom seeded = new SplittableRandom(1973);
        Map<String, double[]> estimates = new HashMap<>();
        for (int shift = 0; shift < SHIFTS; shift++) {
            int own = shift;
            failures(pointsOf(draws(count, seeded), shares))
                    .forEach((name, where) -> estimates.computeIfAbsent(name, unused -> new double[SHIFTS])[own] =
                            where.cardinality() / (double) count);
        }
        error = UNSEEN / (SHIFTS * count);
        estimates
                .values()
                .forEach(all -> error = Math.max(error, CONFIDENT * Math.sqrt(StatUtils.variance(all) / SHIFTS)));
        return estimates.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, own -> StatUtils.mean(own.getValue())));
    }

    /** Each has a number between 0 and 1 for each distribution, and then one for the case. */
    private List<double[]> draws(int count, SplittableRandom seeded) {
        double[] shift = seeded.doubles(random.size() + 1L).toArray();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.min(shift.length, MOST_SOBOL));
        return Stream.generate(sobol::nextVector)
                .limit(count)
                .map(even -> IntStream.range(0, shift.length)
                        .mapToDouble(d -> d < even.length ? (even[d] + shift[d]) % 1 : seeded.nextDouble())
                        .toArray())
                .toList();
    }

    private BiFunction<Block, Realisation, List<Realisation>> pointsOf(List<double[]> draws, double[] shares) {
        Map<Integer, ToDoubleBiFunction<Realisation, Double>> quantiles =
                random.stream().collect(Collectors.toMap(j -> j, failing::quantileOf));
        return (block, peak) -> {
            List<Integer> own = problem.randomIn(block);
            return draws.stream()
                    .map(draw -> {
                        int row = block.byCase
                                ? Math.min(
                                        shares.length - 1,
                                        Math.abs(1 + Arrays.binarySearch(shares, draw[random.size()])))
                                : Realisation.NO_CASE;
                        Realisation inCase = new Realisation(row, peak.at());
                        return inCase.with(own.stream()
                                .collect(Collectors.toMap(
                                        j -> j,
                                        j -> Objects.requireNonNull(quantiles.get(j))
                                                .applyAsDouble(inCase, draw[Collections.binarySearch(random, j)]))));
                    })
                    .toList();
        };
    }

    /** For each constraint, the positions at which it fails among its block's points. Those are made from the block's worst one. */
    private Map<String, BitSet> failures(BiFunction<Block, Realisation, List<Realisation>> points) {
        Map<String, BitSet> failures = new HashMap<>(Map.of(ANY, new BitSet()));
        worst.forEach((block, peak) -> failing.at(block, points.apply(block, peak))
                .forEach((name, where) -> Stream.of(name, ANY)
                        .forEach(key -> failures.computeIfAbsent(key, unused -> new BitSet())
                                .or(where))));
        return failures;
    }
}
