package dev.posy.kernel.path;

import dev.posy.kernel.newton.Iterate;
import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.newton.NewtonSystem;
import dev.posy.kernel.newton.Regularisation;
import dev.posy.kernel.newton.Residuals;
import dev.posy.kernel.sparse.Threads;
import java.util.Optional;

/**
 * The homogeneous self-dual method of Andersen and Ye, on the optimality conditions of program B. One run ends in an
 * optimum, a Farkas ray or a direction in which the cost vanishes, and it needs no feasible start and no interior.
 */
public final class HomogeneousMethod {
    /** No design lies further out: this is nearly the logarithm of the largest double. */
    public static final double FURTHEST = 700;

    /** μ falls no further than to this share of the gap. Steps that only centre then remove what is left of the residuals. */
    private static final double FLOOR = 0.02;

    private final Layout layout;
    private final double[] offsets;
    private final Threads threads;
    private final NewtonSystem system;

    public HomogeneousMethod(Layout layout, double[] offsets, Threads threads) {
        this.layout = layout;
        this.offsets = offsets;
        this.threads = threads;
        system = new NewtonSystem(layout, threads);
    }

    public Ending run(double gap, Watcher watcher) {
        return run(Start.cold(layout, system, offsets, threads), gap, watcher);
    }

    /** From the optimum of a program like this one. */
    public Ending runFrom(double[] point, double[] weights, double gap, Watcher watcher) {
        return run(Start.warm(layout, offsets, point, weights), gap, watcher);
    }

    private Ending run(Iterate iterate, double gap, Watcher watcher) {
        Step step = new Step(iterate, system, threads);
        Termination termination = new Termination(iterate, offsets, gap, watcher);
        Regularisation regularisation = new Regularisation(layout, gap);
        while (true) {
            Residuals now = iterate.measure(threads);
            Optional<Ending> end = termination.verdict(now);
            if (end.isPresent()) {
                return end.get();
            }
            regularisation.update(now);
            system.factor(iterate, regularisation);
            if (threads.abandoned()) {
                return termination.unfinished(Ending.Status.STOPPED);
            }
            double affineRatio = step.predict(now);
            double centring = affineRatio * affineRatio * affineRatio;
            step.correct(Math.max(centring * now.complementarity(), FLOOR * gap), 1 - centring);
            step.take();
        }
    }
}
