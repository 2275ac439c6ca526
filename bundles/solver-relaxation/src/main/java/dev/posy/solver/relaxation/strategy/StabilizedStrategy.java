package dev.posy.solver.relaxation.strategy;

import dev.posy.kernel.Kernel;
import dev.posy.kernel.benders.MasterProgram;
import dev.posy.kernel.benders.Response;
import dev.posy.solver.relaxation.subsystem.Trial;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * First finds a feasible design, then steps within a trust region around the best one. A trial beyond the edge of what
 * the subsystems accept still gives optimality cuts, and a design that the {@link Incumbent} mends.
 */
public final class StabilizedStrategy implements TrialStrategy {
    private static final double FIRST_RADIUS = 0.7;
    /** Wide enough to be no limit. */
    private static final double WIDEST = 100;

    private static final double LEAST_RADIUS = 1e-3;

    private static final int MANY_VARIABLES = 50;
    private static final double LEAST_SHARE = 0.4;

    private final MasterProgram master;
    private final Incumbent incumbent;
    private final double gap;
    private double radius;
    /** Of the last step: the cost it started from, the fall that the master promised, and its length before it was damped. */
    private double before;

    private double promised;
    private double length;
    /** How many trials in a row have given no feasible design. */
    private int refusals;

    private boolean askedForAnchor;
    private double @Nullable [] proposed;
    private int repeats;

    /** How much of a step is taken. */
    private double share = 1;

    /** {@code exact} says that each subsystem's first cut will describe it whole, so that the master can be trusted. */
    public StabilizedStrategy(MasterProgram master, Incumbent incumbent, double gap, boolean exact) {
        radius = exact ? WIDEST : FIRST_RADIUS;
        this.master = master;
        this.incumbent = incumbent;
        this.gap = gap;
    }

    @Override
    public Trial next(double[] last, Optional<double[]> minimum, List<Response> responses) {
        double[] centre = incumbent.z().orElse(null);
        if (centre == null) {
            return new Trial(Trial.Question.SOLVE_ANYWAY, TrialStrategy.central(master, minimum, last));
        }
        resize();
        refusals = incumbent.lastWasFeasible() || responses.isEmpty() ? 0 : refusals + 1;
        boolean arrived =
                minimum.filter(z -> TrialStrategy.distance(z, centre) <= radius).isPresent();
        // An anchor costs a round, which pays where the centre has a way to go and no trial gets it there.
        if (refusals > 1 && !arrived && !askedForAnchor) {
            askedForAnchor = true;
            return new Trial(Trial.Question.MAKE_ROOM, centre);
        }
        master.dropIdleCuts();
        before = incumbent.logCost();
        double[] z = TrialStrategy.boundedStep(master, minimum, centre, radius);
        // A region that promises nothing cannot close the gap.
        while (before - master.logCost(z) < gap / 2
                && TrialStrategy.distance(z, centre) > 0.9 * radius
                && radius < WIDEST) {
            radius *= 4;
            z = TrialStrategy.boundedStep(master, minimum, centre, radius);
        }
        // A trial that comes up again taught the master nothing, as on an edge that a subsystem cannot resolve.
        repeats = proposed != null && TrialStrategy.distance(z, proposed) < 1e-6 ? repeats + 1 : 0;
        proposed = z;
        z = repeats == 0 ? z : Trial.between(centre, z, 1 - Math.pow(0.5, repeats));
        length = TrialStrategy.distance(z, centre);
        z = inside(Trial.between(centre, z, share), centre, master.excess(last));
        promised = before - master.logCost(z);
        return new Trial(Trial.Question.SOLVE_ANYWAY, z);
    }

    /**
     * The cuts close in on a curved edge from outside, so every trial would miss it, each by less than the last. So z
     * moves inside them by the last trial's excess, or as far as half the gap pays for.
     */
    private double[] inside(double[] z, double[] centre, double excess) {
        // Among many variables no step goes the whole way to the cuts, and another solve of the master is dear.
        if (excess <= Kernel.LEAST_EXCESS || master.dimension() > MANY_VARIABLES) {
            return z;
        }
        double[] inner = master.solveInside(centre, radius, excess).orElse(z);
        double rise = master.logCost(inner) - master.logCost(z);
        return Trial.between(z, inner, gap / Math.max(gap, 2 * rise));
    }

    private void resize() {
        double achieved = before - incumbent.lastLogCost();
        boolean feasible = incumbent.lastWasFeasible();
        if (promised > 0 && master.dimension() > MANY_VARIABLES) {
            // Among many variables some always overshoot, and a box small enough for those would hold the rest back.
            share = achieved < 0 || !feasible ? Math.max(LEAST_SHARE, share * 0.6) : Math.min(0.7, share * 1.3);
        } else if (promised > 0) {
            share = feasible ? bestShare(achieved) : 1;
            if (achieved < 0) {
                radius = Math.max(LEAST_RADIUS, Math.min(radius, length) / 2);
            } else if (achieved > promised / 2 && length > 0.9 * radius && feasible) {
                radius *= 2;
            }
        }
        promised = 0;
    }

    /**
     * The cuts lack the subsystems' curvature c. At the share t of a step the master promises a fall of p (2t − t²), and
     * the cost falls by p c t² less, so most at t = 1/(1 + c). The last step shows c.
     */
    private double bestShare(double achieved) {
        double curvature = Math.max(0, 1 - achieved / promised) * (2 - share) / share;
        return Math.max(LEAST_SHARE, 1 / (1 + curvature));
    }
}
