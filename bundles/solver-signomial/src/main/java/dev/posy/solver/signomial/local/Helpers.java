package dev.posy.solver.signomial.local;

import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.api.program.Reversed;
import dev.posy.api.program.SignedCost;
import dev.posy.kernel.Kernel;
import java.util.Arrays;
import java.util.List;

/** Works a point's helper variables out from the others, so that no solver's tolerance is left in them. */
final class Helpers {
    private final Program program;
    private final List<Reversed> sums;
    private final List<SignedCost> costs;
    private final Differences differences;

    Helpers(Program program) {
        this.program = program;
        sums = program.extras(Reversed.class);
        costs = program.extras(SignedCost.class);
        differences = new Differences(program);
    }

    /** The program's own variables of a point, with each helper at its sum. Inner sums come first. */
    double[] settled(double[] point) {
        double[] logs = Arrays.copyOf(point, program.variables().size());
        return differences
                .exactAt(logs)
                .map(this::withSums)
                .filter(exact -> program.violation(exact) <= 0.9 * Design.TOLERANCE
                        && Arrays.stream(exact).allMatch(log -> Math.abs(log) < Kernel.FURTHEST))
                .orElseGet(() -> withSums(logs));
    }

    private double[] withSums(double[] logs) {
        for (Reversed sum : sums) {
            for (SignedCost cost : costs) {
                if (cost.helper() == sum.helper()) {
                    logs[cost.variable()] = Math.log(SignedCost.encode(cost.valueAt(program, logs)));
                }
            }
            if (!sum.isEquality()) {
                logs[sum.helper()] += program.logConstraint(sum.constraint(), logs);
            }
        }
        return logs;
    }
}
