package dev.posy.kernel.presolve;

import dev.posy.kernel.sparse.Lists;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.SparseRow;
import java.util.BitSet;

/**
 * The monomial inequalities, in groups that bound the same monomial from above or from below. A variable's limits are
 * such a group, however they were written.
 */
public final class ParallelRows {
    /** Two limits that are this close, in logarithms, have met. */
    private static final double CLOSED = 1e-11;

    /** Exponents are in proportion if they are so to this relative error. */
    private static final double ROUNDING = 1e-14;

    /** Raising a row with weaker exponents to a power would make a limit of its rounding. */
    private static final double WEAK = 1e-3;

    private final Posynomials program;
    /** The constraints on each side of each group: side 2g bounds it from above, and side 2g + 1 from below. */
    final Lists sides;
    /** For each constraint, the exponent of its first variable: the power to which it raises its group's monomial. */
    private final double[] powers;

    public ParallelRows(Posynomials program) {
        this.program = program;
        powers = new double[program.count()];
        int[] side = new int[program.count()];
        int[] table = new int[4 * Integer.highestOneBit(program.count())];
        int groups = 0;
        for (int k = 0; k < program.count(); k++) {
            side[k] = -1;
            if (k > 0 && isBound(k)) {
                int at = hash(k) & (table.length - 1);
                while (table[at] != 0 && !areParallel(k, table[at])) {
                    at = (at + 1) & (table.length - 1);
                }
                int group = table[at] == 0 ? groups++ : side[table[at]] / 2;
                side[k] = 2 * group + (powers[k] > 0 ? 0 : 1);
                table[at] = k;
            }
        }
        sides = Lists.grouping(side, 2 * groups);
    }

    private boolean isBound(int constraint) {
        return program.size(constraint) == 1
                && program.steepness(term(constraint)) >= WEAK
                && !program.equalities().get(constraint)
                && !program.moving().get(term(constraint));
    }

    /** Of the exponents over the first variable's, which it notes, in any order and rounded to floats. */
    private int hash(int constraint) {
        int from = program.firstPower()[term(constraint)];
        int to = program.firstPower()[term(constraint) + 1];
        int first = from;
        for (int p = from; p < to; p++) {
            first = program.variables()[p] < program.variables()[first] ? p : first;
        }
        powers[constraint] = program.exponents()[first];
        long hash = 0;
        for (int p = from; p < to; p++) {
            long power = (program.variables()[p] + 1) * 0x9E3779B97F4A7C15L
                    + Float.floatToRawIntBits((float) (program.exponents()[p] / powers[constraint]));
            hash += (power ^ (power >>> 29)) * 0xBF58476D1CE4E5B9L;
        }
        return (int) (hash >>> Integer.SIZE);
    }

    private boolean areParallel(int one, int other) {
        if (program.length(term(one)) != program.length(term(other))) {
            return false;
        }
        SparseRow first = SparseRow.of(program, term(one));
        SparseRow second = SparseRow.of(program, term(other));
        for (int p = 0; p < first.length(); p++) {
            double exponent = first.exponents()[p] / powers[one];
            if (first.variables()[p] != second.variables()[p]
                    || Math.abs(exponent - second.exponents()[p] / powers[other]) > ROUNDING * Math.abs(exponent)) {
                return false;
            }
        }
        return true;
    }

    int term(int constraint) {
        return program.firstTerm()[constraint];
    }

    double scale(int constraint) {
        return Math.abs(powers[constraint]);
    }

    /** The constraint that leaves the least room on a side that has any. */
    int tightest(int side, double[] offsets) {
        int best = sides.items()[sides.first()[side]];
        for (int e = sides.first()[side] + 1; e < sides.first()[side + 1]; e++) {
            int k = sides.items()[e];
            best = offset(k, offsets) > offset(best, offsets) ? k : best;
        }
        return best;
    }

    /** A constraint's offset, once it is raised to the power that makes its first exponent ±1. */
    double offset(int constraint, double[] offsets) {
        return offsets[term(constraint)] / scale(constraint);
    }

    /** Whether the two sides of a group meet, and so amount to an equality. */
    boolean meet(int group, double[] offsets) {
        if (sides.size(2 * group) == 0 || sides.size(2 * group + 1) == 0) {
            return false;
        }
        int upper = tightest(2 * group, offsets);
        int lower = tightest(2 * group + 1, offsets);
        return Math.abs(offset(upper, offsets) + offset(lower, offsets)) * Math.max(scale(upper), scale(lower))
                <= CLOSED;
    }

    /** The inequalities that make up equalities at these offsets. */
    public BitSet meeting(double[] offsets) {
        BitSet meeting = new BitSet();
        for (int side = 0; side < sides.count(); side++) {
            if (meet(side / 2, offsets)) {
                meeting.set(tightest(side, offsets));
            }
        }
        return meeting;
    }
}
