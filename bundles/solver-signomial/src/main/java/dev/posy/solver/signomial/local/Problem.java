package dev.posy.solver.signomial.local;

import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.program.Objective;
import dev.posy.api.program.Reversed;
import dev.posy.api.program.SignedCost;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Incumbent;
import dev.posy.api.tree.LogTerm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A signomial program as descents see it, and the way to have geometric programs solved. */
final class Problem {
    /** Of what a design may miss a constraint by, this leaves the rest for rounding. */
    private static final double TOLERANCE = 0.9 * Design.TOLERANCE;

    final Program program;
    final Objective objective;
    final Incumbent incumbent;
    final List<Reversed> sums;

    /** Present if the cost stands for an objective of either sign. */
    final Optional<SignedCost> signed;

    private final Search.Task task;
    private final Differences differences;

    private long effort;

    Problem(Search.Task task, Incumbent incumbent) {
        program = task.program();
        this.incumbent = incumbent;
        this.task = task;
        sums = program.extras(Reversed.class);
        differences = new Differences(program);
        objective = new Objective(program);
        signed = objective.signed();
    }

    List<LogTerm> termsOf(int constraint) {
        return terms(program.firstTerm(constraint), program.firstTerm(constraint + 1));
    }

    List<LogTerm> costs() {
        return terms(0, program.costTermCount());
    }

    /** For a signed cost, the terms of P/h (side 0) or of Q/h (side 1). */
    List<LogTerm> side(int side) {
        int constraint = signed.orElseThrow().constraint() + side;
        return terms(program.firstTerm(constraint), program.firstTerm(constraint + 1) - 1);
    }

    private List<LogTerm> terms(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> LogTerm.of(program, i)).toList();
    }

    boolean isObjective(Reversed sum) {
        return signed.filter(cost -> cost.constraint() + 1 == sum.constraint()).isPresent();
    }

    /** The program's own variables of a point, with each helper at its sum. Inner sums come first. */
    double[] settled(double[] point) {
        double[] logs = Arrays.copyOf(point, program.variables().size());
        return differences
                .exactAt(logs)
                .map(this::withSums)
                .filter(this::isFeasible)
                .orElseGet(() -> withSums(logs));
    }

    private double[] withSums(double[] logs) {
        List<SignedCost> costs = program.extras(SignedCost.class);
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

    boolean isFeasible(double[] logs) {
        return program.violation(logs) <= TOLERANCE
                && Arrays.stream(logs).allMatch(log -> Math.abs(log) < 700)
                && program.meetsChoices(logs);
    }

    Result solve(Program simpler, double gap, @Nullable Result near) {
        Result result = task.solve(simpler, gap, near);
        // A search and a failure each take many solves.
        effort += simpler.termCount()
                * (simpler.isGeometric() && !(result.outcome() instanceof Outcome.Failed) ? 1L : 10L);
        return result;
    }

    /** How many terms the programs that were solved have had in all. */
    long effort() {
        return effort;
    }
}
