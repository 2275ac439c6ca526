package dev.posy.solver.signomial.local;

import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Reversed;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words for the constraints that a point does not meet. */
final class Misses {
    private static final int MOST_NAMED = 5;

    private Misses() {}

    /** The worst first, each with the share by which one of its sides is too large. */
    static List<String> of(Program program, double[] logs) {
        Set<Integer> twoSided = program.extras(Reversed.class).stream()
                .map(Reversed::constraint)
                .collect(Collectors.toSet());
        Map<String, Double> misses = new LinkedHashMap<>();
        for (int k = 0; k < program.constraints().size(); k++) {
            double log = program.logConstraint(k, logs);
            misses.merge(
                    program.constraints().get(k),
                    program.isEquality(k) || twoSided.contains(k) ? Math.abs(log) : log,
                    Math::max);
        }
        program.extras(Exponential.class)
                .forEach(exponential -> misses.merge(
                        program.constraints().get(exponential.constraint()),
                        exponential.logConstraint(program, logs),
                        Math::max));
        List<String> all = misses.entrySet().stream()
                .filter(miss -> miss.getValue() > Design.TOLERANCE)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(miss -> miss.getKey() + " by "
                        + new BigDecimal(100 * Math.expm1(Math.min(20, miss.getValue())), new MathContext(3))
                                .stripTrailingZeros()
                                .toPlainString()
                        + "%")
                .toList();
        return all.size() <= MOST_NAMED
                ? all
                : Stream.concat(
                                all.stream().limit(MOST_NAMED - 1),
                                Stream.of(all.size() - MOST_NAMED + 1 + " more by less"))
                        .toList();
    }
}
