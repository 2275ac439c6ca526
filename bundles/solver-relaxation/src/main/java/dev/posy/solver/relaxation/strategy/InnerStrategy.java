package dev.posy.solver.relaxation.strategy;

import dev.posy.kernel.Settings;
import dev.posy.kernel.benders.MasterProgram;
import dev.posy.kernel.benders.Response;
import dev.posy.solver.relaxation.subsystem.Trial;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Inner linearization, after the paper's outline of Part II. Costs are only ever asked for within the hull of designs
 * that every subsystem accepts, so none refuses a trial. In the rounds between, the hull grows towards the minimum of
 * the outer master as far as the subsystems allow, and their weights at the edge tighten that master, which gives the
 * bound.
 */
public final class InnerStrategy implements TrialStrategy {
    private static final double FIRST_RADIUS = 2;

    private final MasterProgram master;
    private final Incumbent incumbent;
    private final Settings settings;
    private @Nullable Hull hull;
    private double radius = FIRST_RADIUS;

    public InnerStrategy(MasterProgram master, Incumbent incumbent, Settings settings) {
        this.master = master;
        this.incumbent = incumbent;
        this.settings = settings;
    }

    @Override
    public Trial next(double[] last, Optional<double[]> minimum, List<Response> responses) {
        if (!incumbent.hasAnchor()) {
            return new Trial(Trial.Question.MAKE_ROOM, TrialStrategy.central(master, minimum, last));
        } else if (hull == null) {
            hull = new Hull(last);
            return new Trial(Trial.Question.SOLVE, last);
        } else if (responses.stream().noneMatch(Response.Reached.class::isInstance)) {
            double[] centre = incumbent.z().orElse(last);
            double[] far = TrialStrategy.boundedStep(master, minimum, centre, radius);
            if (TrialStrategy.distance(far, centre) > 0.9 * radius) {
                radius *= 1.5;
            }
            return new Trial(Trial.Question.REACH, far, hull.origin());
        }
        double fraction = responses.stream()
                .mapToDouble(response -> response instanceof Response.Reached reached ? reached.fraction() : 0)
                .min()
                .orElse(0);
        hull.add(Trial.between(hull.origin(), last, fraction));
        return new Trial(Trial.Question.SOLVE, hull.minimize(master.costModel(), settings));
    }
}
