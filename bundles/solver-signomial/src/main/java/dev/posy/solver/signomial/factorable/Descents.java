package dev.posy.solver.signomial.factorable;

import dev.posy.api.factorable.Formulas;
import dev.posy.solver.signomial.factorable.relaxation.Box;
import dev.posy.solver.signomial.factorable.relaxation.Graph;
import dev.posy.solver.signomial.factorable.relaxation.Propagation;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Looks for designs: it rounds the discrete variables of a point, and descends in the others. */
final class Descents {
    private static final double WIDE = 0.3;
    private static final double CLOSE = 1e-3;

    /** Once there is a design, the tree gets this many times the effort of the descents. */
    private static final int LEAD = 5;

    private static final long FREE_EFFORT = 100_000;

    /** The steps of the variables that a descent has seen run off. */
    List<Integer> runaways = List.of();

    private final Graph graph;
    private final Box root;
    private final Designs designs;
    private final BooleanSupplier wanted;
    private final boolean[] harmful;
    private final int[] discrete;

    /** How often each combination of the discrete variables has come. */
    private final Map<DoubleBuffer, Integer> met = new HashMap<>();

    private long effort;

    Descents(Graph graph, Box root, Designs designs, BooleanSupplier wanted) {
        this.graph = graph;
        this.root = root;
        this.designs = designs;
        this.wanted = wanted;
        harmful = graph.formulas.harmful(s -> root.least[s] >= 0 ? 1 : root.most[s] <= 0 ? -1 : 0);
        discrete = graph.formulas.unknowns().stream()
                .mapToInt(Formulas.Unknown::step)
                .filter(s -> graph.isDiscrete[s])
                .toArray();
    }

    /** From a node's point, if the tree has earned that. Choices that have come before count for less and less. */
    void near(Box box, double[] point, long effortOfTree) {
        if (effort * (designs.best().isEmpty() ? 1 : LEAD) <= effortOfTree + FREE_EFFORT
                && Integer.bitCount(met.merge(
                                DoubleBuffer.wrap(Arrays.stream(discrete)
                                        .mapToDouble(s -> graph.allowed[s].nearest(point[s]))
                                        .toArray()),
                                1,
                                Integer::sum))
                        == 1) {
            from(box, point);
        }
    }

    /** With the discrete variables at the nearest values within a box. */
    void from(Box within, double[] point) {
        Box box = root.with(Box.Changes.NONE);
        for (int s : discrete) {
            box.least[s] = box.nearest(s, graph.allowed[s].nearest(within.nearest(s, point[s])));
            box.most[s] = box.least[s];
        }
        effort += 16L * graph.steps.length;
        if (Propagation.narrow(graph, box, designs.value())) {
            double[] start = point.clone();
            graph.formulas.unknowns().forEach(unknown -> {
                int s = unknown.step();
                start[s] = box.nearest(
                        s,
                        point[s] <= 0 && box.least[s] > 0 && graph.logColumn[s] >= 0
                                ? 1e-2 * designs.typical()[s]
                                : point[s]);
            });
            designs.at(start).ifPresent(values -> descend(values, WIDE));
        }
    }

    /** The best design, moved to the bottom of its valley, with its weights. */
    Optional<Descent.End> polish() {
        return designs.best().filter(any -> runaways.isEmpty()).flatMap(values -> descend(values, CLOSE));
    }

    private Optional<Descent.End> descend(double[] values, double reach) {
        Descent descent = new Descent(graph, designs, harmful, values, wanted);
        Optional<Descent.End> end = descent.run(reach).filter(found -> designs.offer(found.values()));
        effort += descent.effort;
        runaways =
                end.map(Descent.End::runaways).filter(steps -> !steps.isEmpty()).orElse(runaways);
        return end;
    }
}
