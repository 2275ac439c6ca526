package dev.posy.kernel.local;

import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Sessions;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Solution;
import dev.posy.kernel.sparse.Posynomials;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The first point of a descent: the optimum of the geometric program in which each sum that must be large is a tangent monomial, which
 * may be missed at a penalty. Newton's method alone would start by letting terms vanish, and a sum has no slope in those to bring them back.
 */
final class InitialPoint {
    /** A wide descent's first μ. It is so large that the constraints are met before the cost counts. */
    private static final double WIDE_BARRIER = 0.1;

    /** Rough tangents miss for want of better shares, which is no reason to pay much. */
    private static final double WIDE_PENALTY = 10;

    /** The penalty is an exponent here. The kernel cannot resolve a steeper one, so then the tangents must be met. */
    private static final double MOST_PENALTY = 1e4;

    private final LocalProgram program;
    private final Posynomials shape;
    private final double[] offsets;
    private final Functions guess;
    private final double penalty;
    private final Reach reach;
    private final LogProgram.Builder builder;

    /** For each row, the first of its terms in the geometric program. */
    private final int[] firstTerm;

    private int iterations;

    InitialPoint(LocalProgram program, double[] offsets, double[] logs, double penalty, Reach reach) {
        this.program = program;
        this.offsets = offsets;
        this.penalty = penalty;
        this.reach = reach;
        shape = program.shape;
        guess = new Functions(program);
        System.arraycopy(logs, 0, guess.logs, 0, logs.length);
        guess.evaluate();
        guess.rescale();
        builder = new LogProgram.Builder(shape.variableCount());
        firstTerm = new int[shape.count() + 1];
    }

    int iterations() {
        return iterations;
    }

    Iterate solve(Sessions sessions, Settings given) {
        LogProgram tangents = build();
        Settings settings =
                new Settings(reach.gap, given.workers(), (bound, cost) -> ++iterations > 0 && given.wanted());
        Solution found = sessions.lend(tangents, session -> session.solve(tangents, settings));
        double[] point = Arrays.stream(found.point(), 0, shape.variableCount())
                .map(log -> Double.isFinite(log) ? log : 0)
                .toArray();
        double[] multipliers = new double[shape.count()];
        if (found instanceof Solution.Optimal optimal) {
            Arrays.setAll(multipliers, k -> multiplier(k, optimal.weights()));
        }
        double mu = reach == Reach.WIDE ? WIDE_BARRIER : reach.gap / shape.count();
        return new Iterate(program, offsets, point, multipliers, mu, penalty, guess);
    }

    private double multiplier(int row, double[] weights) {
        int from = firstTerm[row];
        return program.forms[row].hasFloor()
                ? (program.forms[row].hasCeiling() ? weights[from + 1] : 0) - weights[from]
                : Arrays.stream(weights, from, firstTerm[row + 1]).sum();
    }

    /** The cost is one variable times a power of each row's excess, so that none of its terms has them all. */
    private LogProgram build() {
        double price = reach == Reach.WIDE ? WIDE_PENALTY : penalty;
        int[] excesses = IntStream.range(0, shape.count())
                .map(k -> k == 0 || program.forms[k].hasFloor() ? builder.newVariable() : -1)
                .toArray();
        builder.term(0).power(excesses[0], 1);
        Arrays.stream(excesses)
                .skip(1)
                .filter(j -> j >= 0)
                .forEach(j -> builder.power(j, Math.min(price, MOST_PENALTY)));
        addCost(excesses[0]);
        for (int k = 1; k < shape.count(); k++) {
            firstTerm[k] = builder.termCount();
            int from = shape.firstTerm()[k];
            int to = shape.firstTerm()[k + 1];
            if (program.forms[k].hasFloor()) {
                addTangent(from, to, guess.slopes, -1).power(excesses[k], -1);
                if (program.forms[k].hasCeiling()) {
                    addTangent(from, to, guess.slopes, 1).power(excesses[k], -1);
                }
            } else if (program.forms[k].isSum()) {
                builder.constraint();
                IntStream.range(from, to).forEach(this::addTerm);
            }
        }
        firstTerm[shape.count()] = builder.termCount();
        Arrays.stream(excesses)
                .skip(1)
                .filter(j -> j >= 0)
                .forEach(j -> builder.constraint(price > MOST_PENALTY).term(0).power(j, -1));
        return builder.build();
    }

    /** P − Q is lowered as (P + a)/(Q + b), where one of the constants makes that 1 at the guess. */
    private void addCost(int cost) {
        int losses = shape.size(0) - program.gains;
        int below = program.gains == 0 ? cost : builder.newVariable();
        double value = program.gains == 0 ? 0 : guess.values[0];
        builder.constraint();
        IntStream.range(0, losses).forEach(i -> addTerm(i).power(below, -1));
        if (value < 0) {
            builder.term(Math.log(-value) + guess.logScale).power(below, -1);
        }
        if (program.gains > 0) {
            double sum = Math.max(0, value)
                    - Arrays.stream(guess.slopes, losses, shape.size(0)).sum();
            double[] shares = Arrays.stream(guess.slopes, 0, shape.size(0))
                    .map(slope -> -slope / sum)
                    .toArray();
            addTangent(losses, shape.size(0), shares, -1).power(below, 1).power(cost, -1);
        }
    }

    private LogProgram.Builder addTerm(int term) {
        builder.term(offsets[term]);
        for (int p = shape.firstPower()[term]; p < shape.firstPower()[term + 1]; p++) {
            builder.power(shape.variables()[p], shape.exponents()[p]);
        }
        return builder;
    }

    /** Starts a constraint with Π (termᵢ/shareᵢ)^shareᵢ, or with its reciprocal. */
    private LogProgram.Builder addTangent(int from, int to, double[] shares, int sign) {
        double offset = 0;
        Map<Integer, Double> exponents = new TreeMap<>();
        for (int i = from; i < to; i++) {
            offset += shares[i] > 0 ? shares[i] * (offsets[i] - Math.log(shares[i])) : 0;
            for (int p = shape.firstPower()[i]; p < shape.firstPower()[i + 1]; p++) {
                exponents.merge(shape.variables()[p], shares[i] * shape.exponents()[p], Double::sum);
            }
        }
        builder.constraint().term(sign * offset);
        exponents.forEach((j, exponent) -> builder.movingPower(j, sign * exponent));
        return builder;
    }
}
