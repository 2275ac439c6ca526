package dev.posy.kernel.path;

import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Solution;
import dev.posy.kernel.Workers;
import dev.posy.kernel.presolve.LongTerms;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual interior-point method on program B, after Kortanek, Xu and Ye, with Mehrotra's predictor and
 * corrector. It finds an optimum or gives up; {@link Inequalities} finds out why.
 */
public final class PathFollowing {
    /** μ stays above this share of the residual: the logarithms are linearized, and hold only near the path. */
    private static final double RESIDUAL_SHARE = 0.05;
    /** A proximal term μ/20² keeps a variable that nothing holds from running off much more than 20 in a step. */
    private static final double DAMPING = 1.0 / 400;

    private final LogProgram program;
    private final Layout layout;
    private @Nullable Iterate lastOptimum;

    public PathFollowing(LogProgram program, Workers workers) {
        this.program = program;
        layout = new Layout(LongTerms.split(program), workers);
    }

    public double[] levelPoint(double[] offsets, Workers workers) {
        Iterate iterate = new Iterate(layout, offsets);
        Start.level(iterate, new NewtonSystem(layout, workers));
        return layout.point(iterate.unknowns, program.variableCount());
    }

    Solution follow(double[] offsets, Settings settings, Pace pace, boolean warm) {
        Workers workers = settings.workers();
        Iterate iterate = new Iterate(layout, offsets);
        NewtonSystem system = new NewtonSystem(layout, workers);
        Step step = new Step(iterate, system, workers);
        Watch watch = new Watch(program, iterate, settings, pace);
        if (warm && lastOptimum != null) {
            Start.warm(iterate, lastOptimum);
        } else {
            Start.cold(iterate, system);
        }
        boolean refine = pace.careful();
        double expectedImbalance = Double.POSITIVE_INFINITY;
        while (true) {
            Iterate.Measure now = iterate.measure(workers, !pace.careful());
            Optional<Solution> end = watch.verdict(now);
            if (end.isPresent()) {
                lastOptimum = end.get() instanceof Solution.Optimal ? iterate : lastOptimum;
                return end.get();
            }
            system.factor(iterate, DAMPING * now.complementarity() / layout.termCount(), pace.softness());

            step.predict();
            double reach = step.length(1);
            double target = target(now, step.complementarityChange(reach), pace, settings.gap());
            // Weights that must vanish do so in step with μ, so that their slacks stay bounded.
            double shrink = Math.max(0.1, 1 - target / now.complementarity());
            // Once μ has stopped falling there is no reason to hold the residuals back.
            boolean tame = pace.careful() && target > least(settings.gap());
            step.aim(target / layout.termCount(), reach, tame ? shrink : 1, shrink);

            refine |= now.imbalance() > 2 * expectedImbalance + settings.gap() / 100;
            if (refine) {
                step.refine();
            }
            double length = step.length(pace.share(reach));
            step.take(length);
            expectedImbalance = now.imbalance() * (1 - length * shrink);
        }
    }

    /** The Σ δᵢ sᵢ to aim for: the further the predictor got, the lower. */
    private static double target(Iterate.Measure now, double predictedChange, Pace pace, double gap) {
        double left = 1 + predictedChange / now.complementarity();
        double centring = Math.max(pace.leastCentring(), left * left * left);
        return Math.max(centring * now.complementarity(), Math.max(RESIDUAL_SHARE * now.residual(), least(gap)));
    }

    private static double least(double gap) {
        return gap / 100;
    }
}
