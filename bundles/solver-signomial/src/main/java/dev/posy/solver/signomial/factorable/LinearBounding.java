package dev.posy.solver.signomial.factorable;

import dev.posy.kernel.simplex.LinearProgram;
import dev.posy.kernel.tree.Bounding;
import dev.posy.kernel.tree.Pseudocosts;
import dev.posy.solver.signomial.factorable.relaxation.Box;
import dev.posy.solver.signomial.factorable.relaxation.Graph;
import dev.posy.solver.signomial.factorable.relaxation.LinearRelaxation;
import dev.posy.solver.signomial.factorable.relaxation.Propagation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bounds a node by propagation and by a linear relaxation, to which cuts are added for as long as they pay. */
final class LinearBounding implements Bounding<LinearBounding.Node> {
    /** {@code step} is the branch that led to it, from a parent with that bound. */
    record Node(Box.Changes changes, LinearRelaxation.Start start, Optional<Pseudocosts.Step> step, double bound) {
        static final Node ROOT =
                new Node(Box.Changes.NONE, LinearRelaxation.Start.NONE, Optional.empty(), Double.NEGATIVE_INFINITY);
    }

    /** The bound is the best that propagation or any round of cuts has proven. */
    private record Solved(LinearRelaxation relaxation, LinearProgram.Vertex vertex, double bound) {}

    private static final int LANES = 8;
    private static final int MOST_ROUNDS = 60;

    /** A round of cuts pays if it closes this share of the node's gap. */
    private static final double PAYS = 0.03;

    /** So many of a node's splits are tried out, among those of which nothing is known yet. */
    private static final int MOST_TRIED = 6;

    /** Waiting nodes keep this many numbers to start from, and any further ones start cold. */
    private static final long MOST_WARM_NUMBERS = 20_000_000;

    private final Graph graph;
    private final Box root;
    private final Designs designs;
    private final Descents descents;
    private final BooleanSupplier wanted;
    private final Pseudocosts pseudocosts;
    private final AtomicLong effort = new AtomicLong();
    private long waiting;

    LinearBounding(Graph graph, Box root, Designs designs, Descents descents, BooleanSupplier wanted) {
        this.graph = graph;
        this.root = root;
        this.designs = designs;
        this.descents = descents;
        this.wanted = wanted;
        pseudocosts = new Pseudocosts(graph.steps.length, step -> graph.allowed[step].isDiscrete());
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public long effort() {
        return effort.get();
    }

    @Override
    public Visit<Node> visit(Node node, double inherited) {
        Box given = root.with(node.changes);
        Solved solved = relax(given.with(Box.Changes.NONE), node.start, MOST_ROUNDS);
        double bound = Math.max(node.bound, solved == null ? Double.POSITIVE_INFINITY : solved.bound);
        List<Runnable> lessons = new ArrayList<>();
        node.step.ifPresent(step -> lessons.add(lesson(step, node.bound, bound)));
        List<Node> children =
                solved == null || designs.closes(bound) ? List.of() : children(node, given, solved, bound, lessons);
        lessons.add(() -> waiting += children.size() - 1);
        return new Visit<>(Math.max(inherited, designs.logOf(bound)), children, () -> lessons.forEach(Runnable::run));
    }

    private Runnable lesson(Pseudocosts.Step step, double before, double after) {
        double gain = gainOf(before, after);
        return () -> pseudocosts.learn(step, gain);
    }

    private double gainOf(double before, double after) {
        double gain = (Math.min(after, designs.value()) - before) / designs.scale();
        return Double.isNaN(gain) ? 0 : Math.min(1, gain);
    }

    /** Null if propagation shows that no design beats the best. */
    private @Nullable Solved relax(Box box, LinearRelaxation.Start start, int mostRounds) {
        effort.addAndGet(8L * graph.steps.length);
        if (!Propagation.narrow(graph, box, designs.value())) {
            return null;
        }
        LinearRelaxation relaxation = new LinearRelaxation(graph, box, designs.typical(), start, wanted);
        int objective = graph.formulas.objective();
        LinearProgram.Vertex vertex = relaxation.minimize(objective);
        double bound = Math.max(box.least[objective], vertex.bound());
        int patience = start.cuts().isEmpty() ? 5 : 2;
        for (int round = 0, idle = 0;
                round < mostRounds
                        && idle < patience
                        && !designs.closes(bound)
                        && wanted.getAsBoolean()
                        && relaxation.cutOff(vertex.point(), designs.asPoints());
                round++) {
            vertex = relaxation.minimize(objective);
            double gap = Double.isFinite(designs.value()) ? designs.value() - bound : 0.1 * Math.abs(bound);
            idle = vertex.bound() - bound >= PAYS * gap ? 0 : idle + 1;
            bound = Math.max(bound, vertex.bound());
        }
        effort.addAndGet(relaxation.effort());
        return new Solved(relaxation, vertex, bound);
    }

    private List<Node> children(Node node, Box given, Solved solved, double bound, List<Runnable> lessons) {
        Box box = solved.relaxation.box;
        double[] point = solved.vertex.point().clone();
        for (Graph.Choice choice : graph.choices) {
            point[choice.step()] = 1
                    + IntStream.range(0, choice.rows())
                            .boxed()
                            .max(Comparator.comparingDouble(row -> point[choice.firstColumn() + row]))
                            .orElseThrow();
        }
        Optional<double[]> values = designs.at(point);
        lessons.add(() -> {
            if (values.filter(designs::offer).isEmpty() || !designs.closes(bound)) {
                descents.near(box, point, effort());
            }
        });
        List<List<Branching.Part>> splits =
                new Branching(graph, root, solved.relaxation, point, values, designs).splits();
        Box.Changes changes = node.changes.then(given, byReducedCosts(solved));
        LinearRelaxation.Start start = solved.relaxation.start();
        LinearRelaxation.Start kept =
                waiting * (graph.columnCount / 4 + 8L * start.cuts().size()) < MOST_WARM_NUMBERS
                        ? start
                        : LinearRelaxation.Start.NONE;
        return best(splits, changes, start, bound, lessons).stream()
                .map(part -> new Node(part.changes().apply(changes), kept, Optional.of(part.step()), bound))
                .toList();
    }

    /** A step leaves its end only at its reduced cost, and so does a row. */
    private Box byReducedCosts(Solved solved) {
        Box box = solved.relaxation.box.with(Box.Changes.NONE);
        double[] slopes = solved.vertex.reducedCosts();
        double gap = (designs.value() - solved.vertex.bound()) * (1 + 1e-6) + Designs.TOLERANCE * designs.scale();
        for (int s = 0; Double.isFinite(gap) && s < graph.steps.length; s++) {
            if (slopes[s] > 0 && solved.vertex.point()[s] == box.least[s]) {
                box.most[s] = Math.min(box.most[s], box.least[s] + gap / slopes[s]);
            } else if (slopes[s] < 0 && solved.vertex.point()[s] == box.most[s]) {
                box.least[s] = Math.max(box.least[s], box.most[s] + gap / slopes[s]);
            }
        }
        for (int c = 0; c < box.rows.length; c++) {
            int first = graph.choices.get(c).firstColumn();
            BitSet left = new BitSet();
            box.rows[c].stream().filter(row -> !(slopes[first + row] > gap)).forEach(left::set);
            box.rows[c] = left;
        }
        return box;
    }

    /** The split whose parts promise the largest product of gains. Where nothing is known of one, it is tried out. */
    private List<Branching.Part> best(
            List<List<Branching.Part>> splits,
            Box.Changes changes,
            LinearRelaxation.Start start,
            double bound,
            List<Runnable> lessons) {
        ToDoubleFunction<List<Branching.Part>> promise = split -> split.stream()
                .mapToDouble(part -> Math.log(pseudocosts.gainOf(part.step()) + 1e-30))
                .sum();
        List<Branching.Part> best = List.of();
        double highest = Double.NEGATIVE_INFINITY;
        int tried = 0;
        for (List<Branching.Part> split : splits.stream()
                .sorted(Comparator.comparingDouble(promise).reversed())
                .toList()) {
            double score = promise.applyAsDouble(split);
            if (splits.size() > 1
                    && tried < MOST_TRIED
                    && split.stream().anyMatch(part -> pseudocosts.observations(part.step()) == 0)) {
                tried++;
                score = 0;
                for (Branching.Part part : split) {
                    Solved trial = relax(root.with(part.changes().apply(changes)), start, 3);
                    double after = trial == null ? Double.POSITIVE_INFINITY : trial.bound;
                    lessons.add(lesson(part.step(), bound, after));
                    score += Math.log(Math.max(gainOf(bound, after), 1e-3 * pseudocosts.gainOf(part.step())) + 1e-30);
                }
            }
            best = score > highest ? split : best;
            highest = Math.max(highest, score);
        }
        return best;
    }
}
