package dev.posy.kernel.tree;

import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Point;
import dev.posy.kernel.node.Candidate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What branching on each condition has gained so far, for each unit by which it moved the relaxation's point. */
public final class Pseudocosts {
    /** One branch: down or up, and how far it is from the point. */
    public record Step(int place, boolean up, double distance) {}

    /** Where an objective changes its sign the bound leaps, which says nothing of the next branch. */
    private static final double STEEPEST = 100;

    /** The sums and counts for each condition's two directions. Last come those of all the continuous ones, and of all the discrete. */
    private final double[] rates;

    private final int[] counts;
    private final IntPredicate isDiscrete;

    public Pseudocosts(int places, IntPredicate isDiscrete) {
        this.isDiscrete = isDiscrete;
        rates = new double[2 * places + 2];
        counts = new int[rates.length];
    }

    /** A child that still has the point's value excludes it by a tighter row, so it moves it by the error. */
    static Step stepTo(Condition child, Candidate candidate, Point point) {
        double value = child.quantity().at(point);
        double distance = Math.min(1, Math.abs(child.range().nearest(value) - value));
        return new Step(
                candidate.place(),
                candidate.children().stream()
                        .anyMatch(other -> other.range().least() < child.range().least()),
                child.rows().isEmpty() && candidate.weight() == 1 && distance > 0 ? distance : candidate.error());
    }

    public void learn(Step step, double gain) {
        if (step.distance > 0 && !Double.isNaN(gain)) {
            for (int slot : new int[] {slotOf(step), slotOfKind(step)}) {
                rates[slot] += Math.min(STEEPEST, Math.max(0, gain) / step.distance);
                counts[slot]++;
            }
        }
    }

    /** The one whose children promise the largest product of gains. */
    Optional<Candidate> best(List<Candidate> candidates, Point point) {
        double[] scores = candidates.stream()
                .mapToDouble(candidate -> candidate.children().stream()
                        .mapToDouble(child -> Math.log(gainOf(stepTo(child, candidate, point)) + Double.MIN_NORMAL))
                        .average()
                        .orElseThrow())
                .toArray();
        return IntStream.range(0, scores.length)
                .boxed()
                .max(Comparator.comparingDouble(c -> scores[c]))
                .map(candidates::get);
    }

    /** The mean of its kind counts as one more observation. */
    public double gainOf(Step step) {
        double usual = (rates[slotOfKind(step)] + 1) / (counts[slotOfKind(step)] + 1);
        return step.distance * (rates[slotOf(step)] + usual) / (counts[slotOf(step)] + 1);
    }

    public int observations(Step step) {
        return counts[slotOf(step)];
    }

    private static int slotOf(Step step) {
        return 2 * step.place + (step.up ? 1 : 0);
    }

    private int slotOfKind(Step step) {
        return rates.length - (isDiscrete.test(step.place) ? 1 : 2);
    }
}
