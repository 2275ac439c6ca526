package dev.posy.solver.signomial.local;

import dev.posy.api.Program;
import dev.posy.api.program.Reversed;
import dev.posy.api.program.SignedCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The helpers d that stand for a difference P − Q. A solve meets Q + d = P only to a share of P, which can be all of d, so d is worked out anew.
 * A helper is defined by the first constraint that has it.
 */
final class Differences {
    /** Of P, a smaller difference is rounding. */
    private static final double LEAST = 1e-16;

    /** In a constraint, either each term is over the helper, or the one at {@code term} is a multiple of it. */
    private record Definition(int constraint, int helper, int term, boolean equality) {}

    private static final int DIVISOR = -1;

    private final Program program;
    private final List<Definition> definitions = new ArrayList<>();

    Differences(Program program) {
        this.program = program;
        Map<Integer, Reversed> reversed =
                program.extras(Reversed.class).stream().collect(Collectors.toMap(Reversed::constraint, sum -> sum));
        BitSet seen = new BitSet();
        program.extras(SignedCost.class).forEach(cost -> seen.set(cost.variable()));
        for (int k = 0; k < program.constraints().size(); k++) {
            Reversed own = reversed.get(k);
            Reversed next = reversed.get(k + 1);
            if (next != null && !next.isEquality()) {
                seen.set(next.helper());
                definitions.add(new Definition(k + 1, next.helper(), DIVISOR, true));
            }
            for (int i = program.firstTerm(k); i < program.firstTerm(k + 1); i++) {
                for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                    int j = program.variable(p);
                    if (program.isHelper(j) && !seen.get(j)) {
                        seen.set(j);
                        define(k, i, p, program.isEquality(k) || (own != null && own.isEquality()));
                    }
                }
            }
        }
    }

    private void define(int constraint, int term, int power, boolean equality) {
        int helper = program.variable(power);
        double[] exponents = IntStream.range(
                        program.firstPower(program.firstTerm(constraint)),
                        program.firstPower(program.firstTerm(constraint + 1)))
                .filter(p -> program.variable(p) == helper)
                .mapToDouble(program::exponent)
                .toArray();
        int terms = program.firstTerm(constraint + 1) - program.firstTerm(constraint);
        if (equality && exponents.length == terms && Arrays.stream(exponents).allMatch(exponent -> exponent == -1)) {
            definitions.add(new Definition(constraint, helper, DIVISOR, true));
        } else if (terms > 1 && exponents.length == 1 && exponents[0] == 1) {
            definitions.add(new Definition(constraint, helper, term, equality));
        }
    }

    /** The same point with each difference at its value. Empty if there are none. */
    Optional<double[]> exactAt(double[] point) {
        if (definitions.stream().allMatch(definition -> definition.term == DIVISOR)) {
            return Optional.empty();
        }
        double[] logs = point.clone();
        for (Definition definition : definitions) {
            int k = definition.constraint;
            if (definition.term == DIVISOR) {
                logs[definition.helper] += program.logConstraint(k, logs);
            } else {
                double others = IntStream.range(program.firstTerm(k), program.firstTerm(k + 1))
                        .filter(i -> i != definition.term)
                        .mapToDouble(i -> Math.exp(program.logTerm(i, logs)))
                        .sum();
                double move = Math.log(Math.max(LEAST, 1 - others)) - program.logTerm(definition.term, logs);
                logs[definition.helper] += definition.equality ? move : Math.min(0, move);
            }
        }
        return Optional.of(logs);
    }
}
