package dev.posy.solver.relaxation.strategy;

import dev.posy.kernel.benders.MasterProgram;
import dev.posy.kernel.benders.Response;
import dev.posy.solver.relaxation.subsystem.Trial;
import java.util.List;
import java.util.Optional;

/** Tries the master's minimum, as the paper does. The one safeguard is a box, for a minimum that is far off or missing. */
public final class ClassicStrategy implements TrialStrategy {
    private static final double FIRST_RADIUS = 8;
    /** A share that no cut holds up falls to the bottom of the box, and a deep fall takes many rounds to undo. */
    private static final double FIRST_RADIUS_WITH_SHARES = 0.5;

    private final MasterProgram master;
    private final Incumbent incumbent;
    private double radius;
    private double lastLogCost = Double.POSITIVE_INFINITY;

    public ClassicStrategy(MasterProgram master, Incumbent incumbent, boolean shares) {
        radius = shares ? FIRST_RADIUS_WITH_SHARES : FIRST_RADIUS;
        this.master = master;
        this.incumbent = incumbent;
    }

    @Override
    public Trial next(double[] last, Optional<double[]> minimum, List<Response> responses) {
        double[] z = TrialStrategy.boundedStep(master, minimum, incumbent.z().orElse(last), radius);
        // A box that holds the search back without making it better is too small.
        if (incumbent.logCost() >= lastLogCost && TrialStrategy.distance(z, last) < 1e-3) {
            radius = Math.min(2 * radius, 1000);
        }
        lastLogCost = incumbent.logCost();
        return new Trial(Trial.Question.SOLVE, z);
    }
}
