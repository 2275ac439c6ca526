package dev.posy.modelling.counterpart;

import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import java.util.List;
import java.util.Optional;

/**
 * A block that is to hold at some realisations.
 *
 * @param weights that of the cost at each. With none, the worst of those costs counts.
 */
public record Demand(Block block, List<Realisation> points, Optional<double[]> weights) {
    public static Demand ofWorst(Block block, List<Realisation> points) {
        return new Demand(block, points, Optional.empty());
    }

    public static Demand ofSum(Block block, List<Realisation> points, double[] weights) {
        return new Demand(block, points, Optional.of(weights));
    }

    public static Demand ofSum(Block block, List<Realisation> points) {
        return ofSum(block, points, points.stream().mapToDouble(any -> 1).toArray());
    }

    double weight(int point) {
        return weights.map(all -> all[point]).orElse(0.0);
    }
}
