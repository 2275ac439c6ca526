package dev.posy.solver.discrete;

import dev.posy.api.Bound;
import dev.posy.api.Choice;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Structure;
import dev.posy.api.search.Frontier;
import dev.posy.api.search.Search;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Branch and bound on a program's discrete variables, one node at a time. It also keeps the best discrete design. */
final class TreeSearch {
    /** A relaxed value this near to an allowed one, in logarithms, may well be it. */
    private static final double NEARLY = 1e-5;

    private static final int NODES_BETWEEN_ROUNDINGS = 16;

    private record Node(Box box, @Nullable Result parent) {}

    private final Program program;
    private final Structure structure;
    private final double gap;
    private final Search.Task task;
    private final Box whole;
    private final Program boxed;
    private final Frontier<Node> frontier = new Frontier<>();
    private final Set<List<Double>> tried = new HashSet<>();
    private Outcome.@Nullable Optimal best;
    private @Nullable Design escape;
    private int nodes;

    TreeSearch(Program program, Structure structure, double gap, Search.Task task) {
        this.program = program;
        this.structure = structure;
        this.gap = gap;
        this.task = task;
        whole = Box.ofChoices(program);
        boxed = whole.around(program);
        frontier.add(new Node(whole, null), 0);
    }

    /** The optimum at the best choices so far. Its weights are of the program with those choices fixed. */
    Optional<Outcome.Optimal> best() {
        return Optional.ofNullable(best);
    }

    /** Any design with allowed choices, also one from which the cost has no minimum. */
    Optional<Design> anyDesign() {
        return best().map(Outcome.Optimal::design).or(() -> Optional.ofNullable(escape));
    }

    double bound() {
        return frontier.bound();
    }

    /** A node whose bound is above this cannot matter. */
    double cutoff() {
        return best == null ? Double.POSITIVE_INFINITY : best.design().cost() * Math.exp(-0.9 * gap);
    }

    /** Whether there was a node to work on. */
    boolean advance() {
        return frontier.advance(cutoff(), this::explore);
    }

    private void explore(Node node, double inherited) {
        Box box = node.box;
        Result relaxed = task.solve(box.replacing(boxed), gap / 4, node.parent);
        if (relaxed.outcome() instanceof Outcome.Infeasible) {
            return;
        }
        double bound =
                Math.max(inherited, relaxed.outcome().proven().map(Bound::value).orElse(0.0));
        Optional<Design> design = relaxed.outcome().best();
        IntToDoubleFunction value = side -> design.map(found -> found.value(box.variables()[side]))
                .orElse(Math.sqrt(box.least()[side] * box.most()[side]));
        IntToDoubleFunction miss =
                side -> Math.abs(Math.log(choice(side).nearest(value.applyAsDouble(side)) / value.applyAsDouble(side)));
        // Coupling variables go first: each of them bears on every subsystem.
        Optional<Integer> branch = IntStream.range(0, box.size())
                .filter(side -> box.logWidth(side) > 0)
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(side -> miss.applyAsDouble(side) > NEARLY
                                && structure.ownerOfVariable(box.variables()[side]) == Structure.SHARED)
                        .thenComparingDouble(miss::applyAsDouble));
        boolean round = nodes++ % NODES_BETWEEN_ROUNDINGS == 0;
        if (bound < cutoff() && (round || branch.isEmpty() || miss.applyAsDouble(branch.get()) <= NEARLY)) {
            tryChoices(side -> choice(side).nearest(value.applyAsDouble(side)), relaxed);
        }
        if (bound < cutoff() && round) {
            tryChoices(side -> choice(side).ceiling(value.applyAsDouble(side) * (1 - NEARLY)), relaxed);
        }
        if (bound >= cutoff() || branch.isEmpty()) {
            frontier.close(bound);
            return;
        }
        int side = branch.get();
        box.split(side, value.applyAsDouble(side), choice(side))
                .forEach(half -> frontier.add(new Node(half, relaxed), bound));
    }

    private Choice choice(int side) {
        return Objects.requireNonNull(program.choices().get(whole.variables()[side]));
    }

    /** Solves with each discrete variable fixed, as given by its place among the choices. Empty if tried before. */
    Optional<Outcome.Optimal> tryChoices(IntToDoubleFunction choices, @Nullable Result near) {
        double[] values = IntStream.range(0, whole.size()).mapToDouble(choices).toArray();
        if (!tried.add(Arrays.stream(values).boxed().toList())) {
            return Optional.empty();
        }
        Outcome outcome = task.solve(new Box(whole.variables(), values, values).replacing(boxed), gap / 4, near)
                .outcome();
        if (outcome instanceof Outcome.Optimal optimal) {
            best = best == null || optimal.design().cost() < best.design().cost() ? optimal : best;
            return Optional.of(optimal);
        }
        escape = outcome.best().orElse(escape);
        return Optional.empty();
    }
}
