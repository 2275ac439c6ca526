package dev.posy.kernel.presolve;

import dev.posy.kernel.Hashes;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.sparse.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds equalities that are written as two inequalities, m ≤ 1 and 1/m ≤ 1. Formats with no equalities are full of them,
 * and so are limits that meet. They leave no interior, so they are best eliminated like any other equality.
 */
public final class OppositePairs {
    /** Two limits that are this close, in logarithms, have met. */
    private static final double CLOSED = 1e-11;

    private final LogProgram program;
    private final BitSet written = new BitSet();
    /** The constraints of each pair, one after the other. */
    private final IntList pairs = new IntList();

    public OppositePairs(LogProgram program) {
        this.program = program;
        Map<Long, Integer> tightest = new HashMap<>();
        for (int k = 1; k < program.posynomialCount(); k++) {
            written.set(k, program.isEquality(k));
            if (program.firstTerm(k + 1) - program.firstTerm(k) == 1 && !program.isEquality(k)) {
                tightest.merge(
                        signature(program.firstTerm(k)),
                        k,
                        (old, next) -> program.offset(term(next)) > program.offset(term(old)) ? next : old);
            }
        }
        tightest.forEach((signature, k) -> {
            Integer opposite = signature > 0 ? tightest.get(-signature) : null;
            if (opposite != null) {
                pairs.add(k);
                pairs.add(opposite);
            }
        });
    }

    /** A 64-bit hash of a term's powers that changes sign with them. */
    private long signature(int term) {
        long signature = 0;
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            long power = Hashes.mix(
                    Hashes.mix(program.variable(p)) + Double.doubleToLongBits(Math.abs(program.exponent(p))));
            signature += program.exponent(p) > 0 ? power : -power;
        }
        return signature;
    }

    /** The posynomials that are equalities at these offsets, as written or in effect. */
    public BitSet equalities(double[] offsets) {
        BitSet equalities = (BitSet) written.clone();
        for (int p = 0; p < pairs.size(); p += 2) {
            if (Math.abs(offsets[term(pairs.get(p))] + offsets[term(pairs.get(p + 1))]) <= CLOSED) {
                equalities.set(pairs.get(p));
                equalities.set(pairs.get(p + 1));
            }
        }
        return equalities;
    }

    /** Moves each negative weight over to the opposite inequality, in place. */
    public double[] withoutNegatives(double[] weights) {
        for (int p = 0; p < pairs.size(); p += 2) {
            int one = term(pairs.get(p));
            int other = term(pairs.get(p + 1));
            double negative = Math.min(0, Math.min(weights[one], weights[other]));
            weights[one] -= negative;
            weights[other] -= negative;
        }
        return weights;
    }

    private int term(int constraint) {
        return program.firstTerm(constraint);
    }
}
