package dev.posy.kernel.node;

import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.kernel.LogProgram;
import java.util.Arrays;
import java.util.Optional;

/** Bound tightening by interval arithmetic: a term can be no more than what the least of its neighbours leave of their constraint. */
final class Propagation {
    private static final int MOST_PASSES = 6;

    /** A limit that moves by less than this, in logarithms, is not worth another pass. */
    private static final double WORTHWHILE = 1e-2;

    private final double[] least;
    private final double[] most;
    private boolean moved;

    private Propagation(int variables) {
        least = new double[variables];
        most = new double[variables];
        Arrays.fill(least, Double.NEGATIVE_INFINITY);
        Arrays.fill(most, Double.POSITIVE_INFINITY);
    }

    /** What is left of a domain among the designs that cost no more than a limit. Empty if there are none. */
    static Optional<Domain> narrow(Scope whole, Domain given, double mostLogCost) {
        Propagation ranges = new Propagation(whole.own().length);
        Domain domain = given;
        LogProgram program = new Relaxation(whole, domain).program();
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            ranges.moved = false;
            Domain before = domain;
            domain = ranges.sweep(program, mostLogCost)
                    ? before.narrowed(c -> before.get(c).propagate(ranges::of)).orElse(null)
                    : null;
            if (domain == null) {
                return Optional.empty();
            } else if (domain.hasShrunk(before, 0.9)) {
                program = new Relaxation(whole, domain).program();
            } else if (!ranges.moved) {
                break;
            }
        }
        return Optional.of(domain);
    }

    /** From the conditions' limits, which come last, to the cost. */
    private boolean sweep(LogProgram program, double mostLogCost) {
        for (int k = program.posynomialCount() - 1; k >= 0; k--) {
            double limit = (k == 0 ? mostLogCost : 0) + Tolerances.PROPAGATION;
            if (Double.isFinite(limit)
                    && !(program.firstTerm(k + 1) == program.firstTerm(k) + 1
                            ? cap(program, program.firstTerm(k), 1, limit)
                                    && (!program.isEquality(k) || cap(program, program.firstTerm(k), -1, limit))
                            : share(program, k, limit))) {
                return false;
            }
        }
        return true;
    }

    private boolean share(LogProgram program, int posynomial, double limit) {
        int from = program.firstTerm(posynomial);
        double[] smallest = new double[program.firstTerm(posynomial + 1) - from];
        double left = 1;
        for (int t = 0; t < smallest.length; t++) {
            double log = program.offset(from + t) - limit;
            for (int p = program.firstPower(from + t); p < program.firstPower(from + t + 1); p++) {
                log += lowest(program.variable(p), program.exponent(p));
            }
            smallest[t] = Math.exp(log);
            left -= smallest[t];
        }
        for (int t = 0; t < smallest.length && left > 0; t++) {
            cap(program, from + t, 1, limit + Math.log(left + smallest[t]));
        }
        return left > 0;
    }

    /** Keeps a term, or with the sign −1 its reciprocal, below a limit. Returns whether it can be. */
    private boolean cap(LogProgram program, int term, int sign, double limit) {
        double slack = limit - sign * program.offset(term);
        int endless = 0;
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            double part = lowest(program.variable(p), sign * program.exponent(p));
            endless += Double.isFinite(part) ? 0 : 1;
            slack -= Double.isFinite(part) ? part : 0;
        }
        for (int p = program.firstPower(term); p < program.firstPower(term + 1) && endless <= 1; p++) {
            int j = program.variable(p);
            double exponent = sign * program.exponent(p);
            double part = lowest(j, exponent);
            if (exponent != 0 && Double.isFinite(part) == (endless == 0)) {
                double end = (endless == 0 ? slack + part : slack) / exponent;
                moved |= exponent > 0 ? end < most[j] - WORTHWHILE : end > least[j] + WORTHWHILE;
                most[j] = exponent > 0 ? Math.min(most[j], end) : most[j];
                least[j] = exponent < 0 ? Math.max(least[j], end) : least[j];
            }
        }
        return endless > 0 || slack >= 0;
    }

    private double lowest(int variable, double exponent) {
        return exponent == 0 ? 0 : exponent * (exponent > 0 ? least[variable] : most[variable]);
    }

    private Interval of(LogTerm quantity) {
        double low = quantity.offset();
        double high = low;
        for (int p = 0; p < quantity.size(); p++) {
            low += lowest(quantity.variableOf(p), quantity.exponentOf(p));
            high -= lowest(quantity.variableOf(p), -quantity.exponentOf(p));
        }
        return new Interval(low, high);
    }
}
