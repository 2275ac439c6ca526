package dev.posy.kernel;

import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.newton.LeastSquares;
import dev.posy.kernel.path.HomogeneousMethod;
import dev.posy.kernel.presolve.ParallelRows;
import dev.posy.kernel.presolve.Presolve;
import dev.posy.kernel.presolve.Replay;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Session} for programs that share their exponents, which remembers its last optimum, and also finds how
 * widely the constraints hold or miss, and which terms can vanish. One thread may use a kernel at a time.
 */
public final class Kernel {
    /** A program that misses its constraints by less than this, in logarithms, counts as feasible. */
    public static final double LEAST_EXCESS = 1e-8;

    /** No design lies further out: this is nearly the logarithm of the largest double. */
    public static final double FURTHEST = HomogeneousMethod.FURTHEST;

    private final LogProgram program;
    private final @Nullable Sessions shared;
    private double[] lastOffsets;
    private Solution.@Nullable Optimal lastOptimum;

    private @Nullable Session session;
    private @Nullable ParallelRows limits;
    private @Nullable PhaseOne phaseOne;
    private @Nullable Recession recession;

    public Kernel(LogProgram program) {
        this(program, null);
    }

    /** With sessions that it shares with other kernels, or else with its own. */
    public Kernel(LogProgram program, @Nullable Sessions shared) {
        this.program = program;
        this.shared = shared;
        lastOffsets = program.offsets;
    }

    public Solution solve(Settings settings) {
        return solve(program.offsets, settings, false);
    }

    /**
     * Solves with these offsets in place of the program's.
     *
     * @param warm whether to start near the last optimum that this kernel found
     */
    public Solution solve(double[] offsets, Settings given, boolean warm) {
        Settings settings = given.latched();
        LogProgram now = program.withOffsets(offsets);
        Solution.Optimal start = warm ? lastOptimum : null;
        return settled(
                inSession(
                        now,
                        lent -> start == null
                                ? lent.solve(now, settings)
                                : lent.solveFrom(now, start.point(), start.weights(), settings)),
                offsets,
                settings);
    }

    /** Solves from the optimum of a program with the same exponents. */
    public Solution solveFrom(double[] point, double[] weights, Settings given) {
        Settings settings = given.latched();
        return settled(
                inSession(program, lent -> lent.solveFrom(program, point, weights, settings)),
                program.offsets,
                settings);
    }

    /** Any Farkas ray proves infeasibility, and that of phase one also says by how much. */
    private Solution settled(Solution found, double[] offsets, Settings settings) {
        lastOffsets = offsets;
        if (found instanceof Solution.Optimal optimal) {
            lastOptimum = new Solution.Optimal(
                    optimal.point().clone(), optimal.weights().clone(), optimal.logBound());
        } else if (found instanceof Solution.Infeasible) {
            return phaseOne(offsets)
                    .leastViolation(offsets, settings)
                    .filter(Margin::infeasible)
                    .map(Margin::refutation)
                    .orElse(found);
        }
        return found;
    }

    /** The point with the widest margin in its tightest constraint. Empty if the search was stopped or failed. */
    public Optional<Margin> margin(Settings settings) {
        return margin(program.offsets, settings);
    }

    /** The same at other offsets. */
    public Optional<Margin> margin(double[] offsets, Settings settings) {
        return phaseOne(offsets).margin(offsets, settings);
    }

    private PhaseOne phaseOne(double[] offsets) {
        lastOffsets = offsets;
        BitSet meeting = meeting();
        if (phaseOne == null || !phaseOne.meeting.equals(meeting)) {
            phaseOne = new PhaseOne(program, meeting, shared);
        }
        return phaseOne;
    }

    /** Which terms can be driven to zero. Empty if the search was stopped or failed. */
    public Optional<Recession> recession(Settings settings) {
        if (recession == null) {
            recession = RecessionCone.of(program, settings).orElse(null);
        }
        return Optional.ofNullable(recession);
    }

    /** The point at which the terms are most nearly level, in the sense of least squares. It needs no units. */
    public double[] levelPoint(Workers workers) {
        Presolve presolve = Presolve.ofEqualities(program.shape, program.offsets);
        Replay replay = presolve.at(program.offsets).orElseThrow();
        Layout layout = new Layout(presolve.reduced(), workers.threads());
        return replay.point(new LeastSquares(layout, workers.threads()).point(replay.reducedOffsets()));
    }

    /** Whether two opposite inequalities amount to an equality, at the last offsets. */
    public boolean hasLimitsThatMeet() {
        return !meeting().isEmpty();
    }

    private BitSet meeting() {
        if (limits == null) {
            limits = new ParallelRows(program.shape);
        }
        return limits.meeting(lastOffsets);
    }

    Solution inSession(LogProgram now, Function<Session, Solution> solve) {
        if (shared != null) {
            return shared.lend(now, solve);
        } else if (session == null) {
            session = new Session(now);
        }
        return solve.apply(session);
    }
}
