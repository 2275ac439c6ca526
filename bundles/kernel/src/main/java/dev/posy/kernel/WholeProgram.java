package dev.posy.kernel;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Solver;
import dev.posy.api.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Hands all of a task's program to the kernel, with one round for each iteration. */
public final class WholeProgram {
    private WholeProgram() {}

    public static Outcome solve(Solver.Task task) {
        Program program = task.program();
        Solution solution;
        try (Workers workers = Workers.of(task)) {
            solution = new Kernel(LogProgram.of(program))
                    .solve(new Settings(task.options().gap(), workers, (logBound, logCost) -> {
                        if (task.stopReason().isEmpty()) {
                            task.report(Math.exp(logBound), Math.exp(logCost), List.of());
                        }
                        return task.stopReason().isEmpty();
                    }));
        }
        Design design = Design.of(program, solution.point());
        if (solution instanceof Solution.Optimal optimal) {
            return new Outcome.Optimal(design, new Bound(Math.exp(optimal.logBound()), Weights.of(optimal.weights())));
        } else if (solution instanceof Solution.Infeasible infeasible) {
            return new Outcome.Infeasible(Weights.of(infeasible.ray()));
        } else if (solution instanceof Solution.Unbounded unbounded) {
            return new Outcome.Unbounded(
                    design, Arrays.stream(unbounded.direction()).boxed().toList());
        }
        Solution.Unfinished rest = (Solution.Unfinished) solution;
        Optional<Design> best = Optional.of(design).filter(last -> program.violation(rest.point()) <= Design.TOLERANCE);
        Optional<Bound> proven = Optional.of(new Bound(Math.exp(rest.logBound()), Weights.of(rest.weights())))
                .filter(bound -> bound.value() > 0);
        return task.stopReason()
                .<Outcome>map(reason -> new Outcome.Stopped(reason, best, proven))
                .orElseGet(() -> new Outcome.Failed(
                        "the interior-point method could not close the gap; the gap may be too small for this program,"
                                + " or its optimum beyond the range of floating-point numbers",
                        best,
                        proven));
    }
}
