package dev.posy.kernel.tree;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Weights;
import dev.posy.api.program.Objective;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Incumbent;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.node.Tolerances;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one incumbent and the one gap test of a solve. Other threads may read it between two rounds. */
public final class Bounds implements Incumbent {
    /** An objective below this share of its terms is proven to the gap times that share, and not relatively. */
    private static final double SMALL = 1e-3;

    private final Search.Task task;
    private final Program program;
    private final Objective objective;
    private final Tolerances tolerances;
    private @Nullable Design best;
    private Weights weights;
    private double bound;
    private double logCutoff = Double.POSITIVE_INFINITY;

    public Bounds(Search.Task task, Tolerances tolerances) {
        this.task = task;
        this.tolerances = tolerances;
        program = task.program();
        objective = new Objective(program);
        weights = Weights.of(new double[program.termCount()]);
        bound = task.bound();
    }

    @Override
    public Optional<Design> best() {
        return Optional.ofNullable(best);
    }

    @Override
    public boolean offer(double[] logs) {
        if (!Arrays.stream(logs).allMatch(log -> Math.abs(log) < Kernel.FURTHEST)
                || !program.meetsChoices(logs)
                || !(program.violation(logs) <= Tolerances.DESIGN)) {
            return false;
        }
        if (program.logCost(logs) < logCost()) {
            best = Design.of(program, logs);
            double value = objective.valueAt(logs);
            double size = Math.max(Math.abs(value) * (1 - tolerances.gap()), SMALL * objective.scaleAt(logs));
            logCutoff = Math.log(objective.costOf(value - tolerances.pruning() * size));
        }
        return true;
    }

    @Override
    public void price(Weights found) {
        weights = found;
    }

    /** That of the best design, or infinity. */
    public double logCost() {
        return best == null ? Double.POSITIVE_INFINITY : Math.log(best.cost());
    }

    /** No node with a bound from this on can matter. */
    public double logCutoff() {
        return logCutoff;
    }

    @Override
    public double bound() {
        return bound;
    }

    public void raise(double found) {
        bound = Math.max(bound, found);
    }

    @Override
    public boolean isOpen() {
        return Math.log(bound) < logCutoff;
    }

    @Override
    public void endRound(double found) {
        raise(found);
        task.report(proof().map(Bound::value).orElse(0.0), best());
    }

    /** Whether the bound is above the cost of the best design, which only a fault can bring about. */
    public boolean isContradicted() {
        return best != null && bound > best.cost() && objective.contradicts(best, new Bound(bound, weights));
    }

    /** The bound, with the weights at the best design. What is left of it above the cost is that design's tolerance. */
    public Optional<Bound> proof() {
        return Optional.of(new Bound(best == null ? bound : Math.min(bound, best.cost()), weights))
                .filter(found -> found.value() > 0 && Double.isFinite(found.value()) && !isContradicted());
    }

    /** Present once the gap is proven. */
    public Optional<Outcome> optimum() {
        return best().flatMap(design -> proof().filter(
                        found -> Math.log(design.cost() / found.value()) <= tolerances.gap())
                .map(found -> new Outcome.Optimal(design, found)));
    }
}
