package dev.posy.kernel;

import dev.posy.kernel.path.Inequalities;
import dev.posy.kernel.path.RecessionCone;
import dev.posy.kernel.presolve.Equalities;
import dev.posy.kernel.presolve.OppositePairs;
import java.util.BitSet;
import java.util.Optional;

/**
 * Solves geometric programs that share their exponents. The analysis of the exponents is done once, so a second solve
 * with other offsets is cheaper. One thread may use a kernel at a time.
 */
public final class Kernel {
    /** A program that misses its constraints by less than this, in logarithms, counts as feasible. */
    public static final double LEAST_EXCESS = 1e-8;

    private final LogProgram program;
    private final OppositePairs pairs;
    private Equalities equalities;
    private Inequalities inequalities;

    public Kernel(LogProgram program) {
        this.program = program;
        pairs = new OppositePairs(program);
        equalities = new Equalities(program, pairs.equalities(program.offsets));
        inequalities = new Inequalities(equalities.reduced());
    }

    public Solution solve(Settings settings) {
        return solve(program.offsets, settings, false);
    }

    /**
     * Solves with these offsets in place of the program's.
     *
     * @param warm whether to start near the last optimum that this kernel found
     */
    public Solution solve(double[] offsets, Settings settings, boolean warm) {
        Optional<Margin> conflict = conflictOfEqualities(offsets);
        if (conflict.isPresent()) {
            return Inequalities.infeasible(conflict.get());
        }
        Solution found = inequalities.solve(equalities.reduce(offsets), settings, warm);
        double[] point = equalities.point(found.point(), offsets);
        if (found instanceof Solution.Optimal optimal) {
            return new Solution.Optimal(point, weights(optimal.weights()), optimal.logBound());
        } else if (found instanceof Solution.Infeasible infeasible) {
            return new Solution.Infeasible(point, weights(infeasible.ray()), infeasible.excess());
        } else if (found instanceof Solution.Unbounded unbounded) {
            return new Solution.Unbounded(point, equalities.direction(unbounded.direction()));
        }
        Solution.Unfinished rest = (Solution.Unfinished) found;
        return new Solution.Unfinished(point, weights(rest.weights()), rest.logBound(), rest.stopped());
    }

    /** The point with the most room in its tightest constraint. Empty if the search was stopped or failed. */
    public Optional<Margin> margin(Settings settings) {
        return margin(program.offsets, settings);
    }

    /** The same at other offsets. */
    public Optional<Margin> margin(double[] offsets, Settings settings) {
        return conflictOfEqualities(offsets)
                .or(() -> inequalities
                        .margin(equalities.reduce(offsets), settings)
                        .map(found -> new Margin(
                                equalities.point(found.point(), offsets), weights(found.ray()), found.excess())));
    }

    /** Which terms can be driven to zero. Empty if the search was stopped or failed. */
    public Optional<Recession> recession(Settings settings) {
        return inequalities
                .recession(settings)
                .map(found -> RecessionCone.along(program, equalities.direction(found.direction())));
    }

    /** The point at which the terms are most nearly level, in the sense of least squares. It needs no units. */
    public double[] levelPoint(Workers workers) {
        return equalities.point(inequalities.levelPoint(equalities.reduce(program.offsets), workers), program.offsets);
    }

    /** Whether two opposite inequalities amount to an equality, at the last offsets. */
    public boolean hasLimitsThatMeet() {
        return !equalities.are(program.equalities);
    }

    /** Also analyses the program anew if these offsets open or close a pair of limits. */
    private Optional<Margin> conflictOfEqualities(double[] offsets) {
        BitSet current = pairs.equalities(offsets);
        if (!equalities.are(current)) {
            equalities = new Equalities(program, current);
            inequalities = new Inequalities(equalities.reduced());
        }
        return equalities
                .conflict(offsets)
                .map(found -> new Margin(found.point(), pairs.withoutNegatives(found.ray()), found.excess()));
    }

    private double[] weights(double[] reduced) {
        return pairs.withoutNegatives(equalities.weights(reduced));
    }
}
