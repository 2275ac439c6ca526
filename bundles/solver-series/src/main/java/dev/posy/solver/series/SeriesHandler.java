package dev.posy.solver.series;

import dev.posy.api.SolverId;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Reversed;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import java.util.List;
import java.util.Optional;

/** The handler of exponentials. */
public class SeriesHandler implements Handler {
    private final SolverId id = SolverId.of("series", SeriesHandler.class);

    @Override
    public SolverId id() {
        return id;
    }

    @Override
    public boolean handles(Class<?> kind) {
        return kind == Exponential.class;
    }

    @Override
    public List<Condition> conditions(Root root) {
        return root.program().extras(Exponential.class).stream()
                .<Condition>map(Truncation::of)
                .toList();
    }

    @Override
    public Heuristic heuristic(Search.Task task, Incumbent incumbent) {
        return new Heuristic() {
            private boolean outOfRange;

            @Override
            public double[] repair(double[] point) {
                outOfRange |= task.program().extras(Exponential.class).stream()
                        .anyMatch(exponential ->
                                Math.max(Math.exp(point[exponential.argument()]), point[exponential.value()]) > 690);
                return point;
            }

            @Override
            public Optional<String> whyUnproven(boolean complete) {
                return Optional.of(
                                "the design keeps improving until an exponential leaves the range of floating-point numbers;"
                                        + " give its argument a limit")
                        .filter(any -> outOfRange
                                && task.program().extras(Reversed.class).isEmpty());
            }
        };
    }
}
