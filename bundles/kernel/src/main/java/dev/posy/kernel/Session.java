package dev.posy.kernel;

import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.path.Ending;
import dev.posy.kernel.path.HomogeneousMethod;
import dev.posy.kernel.path.Watcher;
import dev.posy.kernel.presolve.Presolve;
import dev.posy.kernel.presolve.Replay;
import dev.posy.kernel.sparse.Posynomials;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Presolves and orders one program, and then solves it again and again: with other {@linkplain LogProgram#withOffsets
 * coefficients and limits}, also limits that meet, and with other {@linkplain LogProgram#withExponents exponents} in the
 * terms that were said to move. One thread may use a session at a time.
 */
public final class Session {

    private record Watch(Posynomials program, Replay replay, Settings settings) implements Watcher {
        @Override
        public boolean proceed(double logBound, double logCost) {
            return settings.monitor().proceed(logBound, logCost);
        }

        @Override
        public double boundError(double[] weights, double[] point) {
            return program.boundError(replay.weights(weights), replay.point(point));
        }
    }

    private final Posynomials shape;
    private Presolve presolve;
    private @Nullable Layout layout;
    private int recoveries;

    /** For a program whose exponents stay as they are. */
    public Session(LogProgram program) {
        this(program, new BitSet());
    }

    /** Presolve leaves the moving terms alone. */
    public Session(LogProgram program, BitSet movingTerms) {
        BitSet moving = (BitSet) movingTerms.clone();
        moving.or(program.shape.moving());
        if (program.firstTerm(1) == 0) {
            throw new IllegalArgumentException("the program has no cost");
        }
        shape = program.shape.withMoving(moving);
        presolve = new Presolve(shape, program.offsets);
    }

    /**
     * Solves this session's program, or one that was made from it.
     *
     * @throws IllegalArgumentException if its pattern is another, or an exponent of a term that does not move
     */
    public Solution solve(LogProgram program, Settings given) {
        Settings settings = given.latched();
        return recovered(once(program, settings), program, settings);
    }

    /** The same, warm: from the point and the weights of an earlier optimum. */
    public Solution solveFrom(LogProgram program, double[] point, double[] weights, Settings given) {
        Settings settings = given.latched();
        Solution found = once(
                program,
                settings,
                (method, watch) -> method.runFrom(
                        watch.replay.reducedPoint(point), watch.replay.reducedWeights(weights), settings.gap(), watch));
        return recovered(found, program, settings);
    }

    private Solution recovered(Solution found, LogProgram program, Settings settings) {
        if (!Recovery.isNeeded(found)) {
            return found;
        }
        recoveries++;
        return new Recovery(found, program, settings).solution();
    }

    /** How many solves have needed the recovery step. */
    int recoveries() {
        return recoveries;
    }

    /** Cold, and with no recovery. */
    Solution once(LogProgram program, Settings settings) {
        return once(program, settings, (method, watch) -> method.run(settings.gap(), watch));
    }

    private Solution once(LogProgram program, Settings settings, BiFunction<HomogeneousMethod, Watch, Ending> run) {
        Replay replay = replay(program);
        Optional<double[]> refutation = replay.refutation(Kernel.LEAST_EXCESS);
        if (refutation.isPresent()) {
            return new Solution.Infeasible(replay.anyPoint(), refutation.get(), program.dualValue(refutation.get()));
        }
        Posynomials reduced = reduced(program);
        Ending end = run.apply(method(reduced, replay, settings.workers()), new Watch(program.shape, replay, settings));
        if (end.status() != Ending.Status.UNBOUNDED) {
            return carriedBack(replay, end);
        }
        // The direction needs a feasible point to start from, which is an optimum of the program with a constant cost.
        Ending start = method(reduced.withConstantCost(), replay, settings.workers())
                .run(settings.gap(), Watcher.ofFeasibility(settings::wanted));
        return start.status() == Ending.Status.OPTIMAL
                ? new Solution.Unbounded(replay.point(start.point()), replay.direction(end.point()))
                : carriedBack(
                        replay, new Ending(start.status(), start.point(), start.weights(), Double.NEGATIVE_INFINITY));
    }

    private static Solution carriedBack(Replay replay, Ending end) {
        double[] point = replay.point(end.point());
        double[] weights = replay.weights(end.weights());
        return switch (end.status()) {
            case OPTIMAL -> new Solution.Optimal(point, weights, end.value());
            case INFEASIBLE -> new Solution.Infeasible(point, weights, end.value());
            default -> new Solution.Unfinished(point, weights, end.value(), end.status() == Ending.Status.STOPPED);
        };
    }

    /** Limits that met when the program was presolved were substituted, so the analysis is done anew if they part. */
    private Replay replay(LogProgram program) {
        if (!shape.allows(program.shape)) {
            throw new IllegalArgumentException(
                    "the program differs from the session's in its pattern, or in a term that was not said to move");
        }
        return presolve.at(program.offsets).orElseGet(() -> {
            presolve = new Presolve(shape, program.offsets);
            layout = null;
            return presolve.at(program.offsets).orElseThrow();
        });
    }

    private Posynomials reduced(LogProgram program) {
        return Arrays.equals(program.shape.exponents(), shape.exponents())
                ? presolve.reduced()
                : presolve.reduced(shape.withExponents(program.shape.exponents()));
    }

    private HomogeneousMethod method(Posynomials reduced, Replay replay, Workers workers) {

        if (layout == null) {
            layout = new Layout(reduced, workers.threads());
        }
        layout.load(reduced);
        return new HomogeneousMethod(layout, replay.reducedOffsets(), workers.threads());
    }
}
