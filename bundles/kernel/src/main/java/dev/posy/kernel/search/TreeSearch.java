package dev.posy.kernel.search;

import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.PartSolver;
import dev.posy.api.Program;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.LogTerm;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Workers;
import dev.posy.kernel.node.NodeSolver;
import dev.posy.kernel.node.Root;
import dev.posy.kernel.node.Tolerances;
import dev.posy.kernel.star.Star;
import dev.posy.kernel.star.StarBounding;
import dev.posy.kernel.star.Wire;
import dev.posy.kernel.tree.Bounds;
import dev.posy.kernel.tree.Refutation;
import dev.posy.kernel.tree.Rounding;
import dev.posy.kernel.tree.Tree;
import dev.posy.kernel.tree.WholeBounding;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** Solves a task by one branch-and-bound tree, in which each handler sees to its own kind of non-convexity. */
public final class TreeSearch {
    /** The whole program's relaxation settles a small star within this many nodes. */
    private static final int NODES_BEFORE_DECOMPOSING = 40;

    /** With more subsystems that are not convex, it settles none, and only gives a first design. */
    private static final int FEW_SUBSYSTEMS = 24;

    /** Decomposition gets this many times the effort. The whole is still the quicker where few subsystems are in doubt. */
    private static final int LEAD = 8;

    private final Search.Task task;
    private final Program program;
    private final List<Handler> handlers;
    private final Tolerances tolerances;
    private final Settings settings;
    private final Bounds bounds;
    private final List<Heuristic> heuristics;

    private TreeSearch(Search.Task task, List<Handler> handlers, Workers workers) {
        this.task = task;
        this.handlers = handlers;
        program = task.program();
        tolerances = Tolerances.of(task.options());
        settings = new Settings(tolerances.solve(), workers, (bound, cost) -> !task.isHalted());
        bounds = new Bounds(task, tolerances);
        heuristics = handlers.stream()
                .map(handler -> handler.heuristic(task, bounds))
                .toList();
    }

    /** As {@link Search#solve}. The handlers must see to all that the program has beyond its terms. */
    public static Outcome solve(Search.Task task, List<Handler> handlers) {
        try (Workers workers = new Workers(task.options().threads(), task::isHalted)) {
            return new TreeSearch(task, handlers, workers).run();
        }
    }

    /** As {@link PartSolver#load}, for the handler of choices. */
    public static UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted, Handler handler) {
        return Wire.load(part, wanted, handler);
    }

    private Outcome run() {
        try {
            task.best().ifPresent(design -> bounds.offer(design.logs()));
            long effort = heuristics.stream().mapToLong(Heuristic::start).reduce(Long.MAX_VALUE, Math::min);
            Optional<Outcome> settled = effort > 0 ? search(effort) : Optional.empty();
            heuristics.forEach(Heuristic::finish);
            return settled.or(bounds::optimum).orElseGet(this::unproven);
        } catch (Search.Halt halt) {
            return bounds.optimum().orElse(new Outcome.Stopped(halt.reason(), bounds.best(), bounds.proof()));
        }
    }

    /** Present if the program is infeasible or unbounded. */
    private Optional<Outcome> search(long effort) {
        Outcome relaxed = relaxation();
        if (relaxed instanceof Outcome.Infeasible) {
            return Optional.of(relaxed);
        }
        Root root = new Root(program, bounds.best(), handlers);
        NodeSolver solver = new NodeSolver(program, root.variableCount(), settings);
        Rounding rounding = roundingOf(root, solver, List.of());
        bounds.best().ifPresent(design -> rounding.complete(root.domain(), design.logs(), false));
        heuristics.forEach(heuristic -> heuristic.bound(point -> rounding.complete(root.domain(), point, true)));

        WholeBounding whole = new WholeBounding(solver, root.domain(), List.of(), bounds, rounding, effort);
        Tree<?> tree = new Tree<>(whole, WholeBounding.Node.ROOT, bounds, settings.workers());
        BooleanSupplier open = () -> bounds.isOpen() && whole.direction().isEmpty() && tree.effort() < effort;
        int first = Star.nonconvexIn(task.structure(), program, root.domain()) <= FEW_SUBSYSTEMS
                ? NODES_BEFORE_DECOMPOSING
                : 1;
        tree.advanceWhile(() -> open.getAsBoolean() && tree.visited() < first);
        if (open.getAsBoolean()) {
            decompose(root, solver, rounding, relaxed, tree, effort);
        }
        tree.advanceWhile(open);

        if (whole.direction().isPresent()) {
            return escape(root, solver, whole.direction().get());
        }
        return refutation(root, solver);
    }

    /** The program's own terms go to the host's solver and its store. */
    private Outcome relaxation() {
        try {
            Outcome relaxed = task.solveRelaxation(tolerances.root()).outcome();
            relaxed.proven().ifPresent(bound -> bounds.raise(bound.value()));
            return relaxed;
        } catch (Search.Halt halt) {
            halt.partial().flatMap(Outcome::proven).ifPresent(bound -> bounds.raise(bound.value()));
            throw halt;
        }
    }

    private Rounding roundingOf(Root root, NodeSolver solver, List<LogTerm> aim) {
        return new Rounding(solver, root.domain(), aim, bounds, heuristics, program);
    }

    private void decompose(
            Root root, NodeSolver solver, Rounding rounding, Outcome relaxed, Tree<?> whole, long effort) {
        Design origin = bounds.best().or(relaxed::best).orElse(null);
        Star star = origin == null
                ? null
                : Star.of(task.structure(), root, settings.workers()).orElse(null);
        if (origin == null || star == null) {
            return;
        }
        double[] weights = Arrays.stream(task.structure().budgets())
                .mapToDouble(k -> relaxed.proven()
                        .map(bound -> bound.weights().ofConstraint(program, k))
                        .orElse(0.0))
                .toArray();
        try (StarBounding bounding =
                new StarBounding(star, root, task, handlers.get(0).id(), settings, bounds, rounding, origin)) {
            Tree<?> tree = new Tree<>(bounding, bounding.root(solver, weights), bounds, settings.workers());
            tree.advanceWhile(() -> {
                whole.advanceWhile(() -> bounds.isOpen() && LEAD * whole.effort() < tree.effort());
                return bounds.isOpen() && whole.effort() + tree.effort() < effort;
            });
        }
    }

    /** A relaxation's direction serves as soon as there is any design. */
    private Optional<Outcome> escape(Root root, NodeSolver solver, double[] direction) {
        List<LogTerm> aim = List.of(LogTerm.constant(0));
        WholeBounding any = new WholeBounding(solver, root.domain(), aim, bounds, roundingOf(root, solver, aim), 0);
        new Tree<>(any, WholeBounding.Node.ROOT, bounds, settings.workers())
                .advanceWhile(() -> bounds.best().isEmpty());
        List<Double> own = Arrays.stream(direction)
                .limit(program.variables().size())
                .boxed()
                .toList();
        return bounds.best()
                .<Outcome>map(design -> new Outcome.Unbounded(design, own))
                .or(() -> refutation(root, solver));
    }

    private Optional<Outcome> refutation(Root root, NodeSolver solver) {
        return bounds.best().isEmpty() && !bounds.isOpen()
                ? Optional.of(Refutation.of(task, solver, root.domain()))
                : Optional.empty();
    }

    private Outcome unproven() {
        String reason = bounds.isContradicted()
                ? "the search found a bound above the cost of a design, so a handler has a fault"
                : heuristics.stream()
                        .flatMap(heuristic -> heuristic.whyUnproven(!bounds.isOpen()).stream())
                        .findFirst()
                        .orElse("a node of the search could neither be solved nor be split by its handlers");
        return new Outcome.Failed(reason, bounds.best(), bounds.proof());
    }
}
