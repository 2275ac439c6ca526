package dev.posy.modelling.robust;

import dev.posy.api.text.Wording;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.modelling.extreme.Peak;
import dev.posy.modelling.recourse.Adversary;
import dev.posy.modelling.recourse.Quadrature;
import dev.posy.modelling.recourse.Recourse;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a search of the cases and the ranges has found of one design. */
final class Examination {
    final Recourse design;
    final Adversary adversary;

    /** For each block that was searched, the worst first. */
    final Map<Block, List<Peak>> overloads = new LinkedHashMap<>();

    /** Where the worst cost is the aim. */
    Optional<Peak> cost = Optional.empty();

    /** For the blocks that have distributions in their costs. */
    final Map<Quadrature, Quadrature.Mean> means = new LinkedHashMap<>();

    /** With nothing found yet. */
    Examination(Recourse design) {
        this.design = design;
        adversary = new Adversary(design);
    }

    Examination ofLimits(Predicate<Block> wanted) {
        design.problem.blocks.stream()
                .filter(block -> !block.limits.isEmpty() && wanted.test(block))
                .forEach(block -> overloads.put(block, adversary.overloads(block)));
        return this;
    }

    /** {@code known} are the points whose costs a master has allowed for. */
    Examination ofWorstCost(Collection<Realisation> known) {
        cost = design.problem.criterion == Criterion.WORST ? Optional.of(adversary.cost(known)) : Optional.empty();
        return this;
    }

    Examination ofMeans(Collection<Quadrature> grids) {
        grids.stream()
                .filter(grid ->
                        grid.block.costs.stream().map(Block.Cost::source).anyMatch(design.problem::isRandom))
                .forEach(grid -> means.put(grid, grid.meanAt(design)));
        return this;
    }

    Stream<Peak> peaks() {
        return overloads.values().stream().flatMap(found -> found.stream().limit(1));
    }

    /** By how much the true mean may be off what the grids give, in base units. */
    double bracket() {
        return means.values().stream().mapToDouble(Quadrature.Mean::width).sum();
    }

    /** Why there may be a worse point than was found, if that is so. */
    Optional<String> doubt() {
        List<String> open = Stream.concat(
                        overloads.entrySet().stream()
                                .filter(found -> !found.getValue().stream().allMatch(Peak::exhaustive))
                                .flatMap(found -> found.getKey().limits.stream()
                                        .map(limit -> limit.source().name())),
                        cost.filter(peak -> !peak.exhaustive()).map(any -> "the cost").stream())
                .toList();
        return Optional.of(open)
                .filter(names -> !names.isEmpty())
                .map(names -> "the search for the worst point of " + Wording.list(names)
                        + " was not exhaustive, so there may be a worse one");
    }
}
