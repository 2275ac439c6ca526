package dev.posy.kernel.tree;

import dev.posy.api.Program;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.kernel.node.Domain;
import dev.posy.kernel.node.NodeSolver;
import dev.posy.kernel.node.Relaxed;
import dev.posy.kernel.node.Tolerances;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes designs of relaxed points: it fixes the discrete variables, solves for the rest, and leaves what that misses to the handlers. */
public final class Rounding {
    /** Larger sizes meet a duty, and smaller ones keep to a budget. */
    enum Way {
        NEAREST,
        UP,
        DOWN
    }

    private final NodeSolver solver;
    private final Bounds bounds;
    private final List<Heuristic> heuristics;
    private final List<LogTerm> aim;
    private final Program program;
    private final int[] discrete;
    private final Set<DoubleBuffer> tried = new HashSet<>();

    /** The solves have the {@code aim} as their cost, if there is one.  */
    public Rounding(
            NodeSolver solver,
            Domain root,
            List<LogTerm> aim,
            Bounds bounds,
            List<Heuristic> heuristics,
            Program program) {
        this.solver = solver;
        this.aim = aim;
        this.bounds = bounds;
        this.heuristics = heuristics;
        this.program = program;
        discrete = root.stream()
                .filter(Condition::isDiscrete)
                .mapToInt(condition -> condition.quantity().variableOf(0))
                .toArray();
    }

    /** Offers a point as the handlers mend it. Returns whether that is a design that costs no more, and so leaves nothing to look for. */
    boolean offer(Relaxed relaxed) {
        double[] logs = Arrays.copyOf(relaxed.point(), program.variables().size());
        double logCost = program.logCost(logs);
        for (Heuristic heuristic : heuristics) {
            logs = heuristic.repair(logs);
        }
        if (!bounds.offer(logs) || program.logCost(logs) > logCost + Tolerances.NEARLY) {
            return false;
        }
        double[] best = bounds.best().orElseThrow().logs();
        if (relaxed.logBound() > Double.NEGATIVE_INFINITY
                && Math.min(logCost, relaxed.logBound()) <= bounds.logCost() + Tolerances.NEARLY
                && aim.isEmpty()
                && Arrays.stream(discrete)
                        .allMatch(j -> Math.abs(best[j] - relaxed.point()[j]) <= Tolerances.PROPAGATION)) {
            bounds.price(relaxed.relaxation().folded(relaxed.weights()));
        }
        return true;
    }

    /** With the discrete variables at their nearest allowed values. If {@code thorough}, the handlers then search near it. */
    public void complete(Domain domain, double[] point, boolean thorough) {
        complete(domain, point, Way.NEAREST, thorough);
    }

    void complete(Domain domain, double[] point, Way way, boolean thorough) {
        double[] rounded = Arrays.copyOf(point, program.variables().size());
        domain.stream().filter(Condition::isDiscrete).forEach(condition -> {
            int j = condition.quantity().variableOf(0);
            rounded[j] = round(condition, condition.valueAt(Point.of(point)), way);
        });
        List<Interval> parts =
                domain.stream().map(condition -> partOf(condition, rounded)).toList();
        if (tried.add(
                DoubleBuffer.wrap(parts.stream().mapToDouble(Interval::least).toArray()))) {
            Optional<Relaxed> fixed = domain.within(parts::get)
                    .map(chosen -> solver.solve(chosen, aim, Optional.empty(), bounds.logCost() + Tolerances.NEARLY))
                    .filter(solved -> solved.logBound() < bounds.logCost() + Tolerances.NEARLY);
            if (fixed.isEmpty() || offer(fixed.get())) {
                return;
            }
        }
        if (thorough) {
            heuristics.forEach(heuristic -> heuristic.improve(rounded));
        }
    }

    /** A condition with no rows is a plain disjunction, and takes the branch that is nearest. Rows leave the rest to their handlers. */
    private static Interval partOf(Condition condition, double[] rounded) {
        if (!condition.isDiscrete()
                && !(condition.rows().isEmpty() && condition.variables().allMatch(j -> j < rounded.length))) {
            return Interval.ALL;
        }
        Point point = Point.of(rounded);
        double value = condition.quantity().at(point);
        return condition.isDiscrete()
                ? Interval.at(value)
                : condition.branch(point).stream()
                        .map(Condition::range)
                        .min(Comparator.comparingDouble(range -> Math.abs(range.nearest(value) - value)))
                        .orElse(Interval.ALL);
    }

    private static double round(Condition condition, double relaxed, Way way) {
        Interval range = condition.range();
        double value = range.nearest(relaxed);
        double below = condition
                .within(Interval.upTo(value + Tolerances.NEARLY))
                .map(rest -> rest.range().most())
                .orElse(range.least());
        double above = condition
                .within(Interval.from(value - Tolerances.NEARLY))
                .map(rest -> rest.range().least())
                .orElse(range.most());
        return way == Way.DOWN || (way == Way.NEAREST && Math.abs(value - below) < Math.abs(above - value))
                ? below
                : above;
    }
}
