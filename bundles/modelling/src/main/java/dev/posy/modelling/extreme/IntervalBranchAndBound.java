package dev.posy.modelling.extreme;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.varying.Addends;
import dev.posy.modelling.varying.CaseRows;
import dev.posy.modelling.varying.ConnectedComponents;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.varying.Rewriting;
import dev.posy.modelling.varying.Step;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Finds the highest value of one formula over a box. A coordinate in which it only rises or falls goes to that end, and addends that share no
 * other coordinate are taken one by one. The rest is branch and bound, with the mean-value form.
 */
final class IntervalBranchAndBound {
    /** In steps that are worked out. A search that has used them up is not exhaustive. */
    private static final int MOST_EFFORT = 2_000_000;

    private record Node(Box box, double bound, int steepest) {}

    private final Step formula;
    private final CaseRows cases;
    private final IntervalExtension enclosure;
    private final int size;
    private final double tolerance;

    IntervalBranchAndBound(Step formula, CaseRows cases, double tolerance) {
        this.formula = formula;
        this.cases = cases;
        this.tolerance = tolerance;
        enclosure = new IntervalExtension(List.of(formula), cases);
        size = Step.all(List.of(formula)).size();
    }

    /** What is no higher than {@code floor} need not be told apart. */
    Peak over(Box whole, double floor) {
        Node root = bounded(whole);
        Peak best = at(root.box.centre());
        if (root.bound <= Math.max(floor, best.height()) + tolerance) {
            return best;
        }
        List<List<Step>> groups = root.box.open().size() > 1
                ? ConnectedComponents.groups(
                        Addends.of(Rewriting.at(root.box.closed()).apply(formula)), Step::coordinates)
                : List.of();
        if (groups.stream()
                        .filter(group -> !Step.sum(group).coordinates().isEmpty())
                        .count()
                < 2) {
            return branch(root, best, floor);
        }
        return groups.stream()
                .map(Step::sum)
                .map(part -> new IntervalBranchAndBound(part, cases, tolerance / groups.size())
                        .over(Box.of(whole.row(), part.coordinates()), Double.NEGATIVE_INFINITY))
                .reduce(new Peak(new Realisation(whole.row(), root.box.closed()), 0, true), Peak::plus);
    }

    private Peak branch(Node root, Peak first, double floor) {
        // No halving ever reaches an end, and that is where a formula is most likely to have no value.
        Peak best = Stream.of(-1, 1)
                .map(sign -> at(root.box.uphill(j -> Interval.of(sign)).centre()))
                .reduce(first, Peak::or);
        Queue<Node> queue = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
        queue.add(root);
        for (long effort = 0;
                !queue.isEmpty() && queue.element().bound > Math.max(floor, best.height()) + tolerance;
                effort += 2L * size) {
            Node node = queue.remove();
            if (effort > MOST_EFFORT || node.box.width(node.steepest) < 1e-14) {
                return best.unproven();
            }
            for (Box half : node.box.halves(node.steepest)) {
                Node child = bounded(half);
                best = best.or(at(child.box.centre()));
                queue.add(child);
            }
        }
        return best;
    }

    private Peak at(Realisation point) {
        return new Peak(point, enclosure.at(point).value(0), true);
    }

    /** f ≤ f(centre) + Σ |slope| · radius. Where f may have no value, nothing is known. */
    private Node bounded(Box given) {
        Box box = given;
        while (!box.open().isEmpty()) {
            boolean defined = enclosure.over(box).isDefined();
            IntFunction<Interval> slopes = defined ? enclosure.slopes(root -> Interval.of(1)) : j -> Interval.ALL;
            Box narrower = box.uphill(slopes);
            if (narrower.equals(box)) {
                ToDoubleFunction<Integer> rise =
                        j -> Math.max(-slopes.apply(j).least(), slopes.apply(j).most()) * narrower.width(j) / 2;
                double natural = defined ? enclosure.root(0).most() : Double.POSITIVE_INFINITY;
                double slopeBound = at(box.centre()).height()
                        + box.open().stream().mapToDouble(rise).sum();
                return new Node(
                        box,
                        Math.min(natural, slopeBound),
                        Collections.max(
                                box.open(), Comparator.comparingDouble(rise).thenComparingDouble(narrower::width)));
            }
            box = narrower;
        }
        return new Node(box, at(box.centre()).height(), -1);
    }
}
