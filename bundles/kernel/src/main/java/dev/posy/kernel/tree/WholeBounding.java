package dev.posy.kernel.tree;

import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.kernel.node.Candidate;
import dev.posy.kernel.node.Domain;
import dev.posy.kernel.node.NodeSolver;
import dev.posy.kernel.node.Relaxed;
import dev.posy.kernel.node.Tightening;
import dev.posy.kernel.node.Tolerances;
import java.util.List;
import java.util.Optional;

/** Bounds a node by the relaxation of the whole program. */
public final class WholeBounding implements Bounding<WholeBounding.Node> {
    private static final int LANES = 8;
    private static final int NODES_BETWEEN_ROUNDINGS = 16;
    private static final int NODES_BETWEEN_DESCENTS = 256;
    private static final int ROOT_TIGHTENINGS = 6;
    private static final int LEVELS_BETWEEN_TIGHTENINGS = 4;

    /** The share of the errors from which a range is tightened below the root. */
    private static final double WORTH_TIGHTENING = 1e-3;

    /** A round of tightening may take this much effort. */
    private static final long EFFORT_FOR_TIGHTENING = 200_000;

    /** Waiting nodes keep this many numbers to start from, and any further ones start cold. */
    private static final long MOST_WARM_NUMBERS = 10_000_000;

    /** {@code step} is the branch that led to it. */
    public static final class Node {
        public static final Node ROOT = new Node(Domain.Changes.NONE, 0, Optional.empty(), Optional.empty());

        private final Domain.Changes changes;
        private final int depth;
        private final Optional<Relaxed.Start> start;
        private final Optional<Pseudocosts.Step> step;

        private Node(
                Domain.Changes changes, int depth, Optional<Relaxed.Start> start, Optional<Pseudocosts.Step> step) {
            this.changes = changes;
            this.depth = depth;
            this.start = start;
            this.step = step;
        }
    }

    private final NodeSolver solver;
    private final Domain root;
    private final List<LogTerm> aim;
    private final Bounds bounds;
    private final Rounding rounding;
    private final Pseudocosts pseudocosts;
    private final long mostEffort;
    private Optional<double[]> direction = Optional.empty();
    private long nodes;
    private long waiting;

    /** With an {@code aim} in place of the cost, it proves no bound but that there is no design. */
    public WholeBounding(
            NodeSolver solver, Domain root, List<LogTerm> aim, Bounds bounds, Rounding rounding, long mostEffort) {
        this.solver = solver;
        this.root = root;
        this.aim = aim;
        this.bounds = bounds;
        this.rounding = rounding;
        this.mostEffort = mostEffort;
        pseudocosts = new Pseudocosts(root.size(), place -> root.get(place).isDiscrete());
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public long effort() {
        return solver.effort();
    }

    /** One along which a relaxation's cost vanishes, and which every condition allows. Any design then shows the program to be unbounded. */
    public Optional<double[]> direction() {
        return direction;
    }

    @Override
    public Visit<Node> visit(Node node, double inherited) {
        Domain given = node.changes.appliedTo(root);
        Optional<Relaxed> solved = relax(given, node.start);
        Optional<Relaxed> first = solved;
        int rounds = node.depth == 0 ? ROOT_TIGHTENINGS : node.depth % LEVELS_BETWEEN_TIGHTENINGS == 0 ? 1 : 0;
        for (int round = 0; round < rounds && solved.filter(this::isOpen).isPresent(); round++) {
            Relaxed before = solved.get();
            int[] places = toTighten(before, node.depth == 0);
            if (places.length == 0) {
                break;
            }
            solved = Tightening.bySolves(solver, before.domain(), places, bounds.logCost())
                    .flatMap(domain -> relax(domain, before.start()));
            if (solved.filter(after -> after.domain().hasShrunk(before.domain(), 0.8))
                    .isEmpty()) {
                break;
            }
        }
        double logBound = Math.max(inherited, logBoundOf(solved));
        Optional<Relaxed> open = solved.filter(this::isOpen);
        List<Node> children =
                open.map(relaxed -> children(node, given, relaxed)).orElse(List.of());
        return new Visit<>(logBound, children, () -> {
            waiting += children.size() - 1;
            node.step.ifPresent(
                    step -> pseudocosts.learn(step, Math.min(logBoundOf(first), bounds.logCutoff()) - inherited));
            open.ifPresent(this::lookForDesigns);
        });
    }

    /** Empty if propagation shows that no design beats the best. */
    private Optional<Relaxed> relax(Domain domain, Optional<Relaxed.Start> start) {
        return solver.narrow(domain, bounds.logCost())
                .map(narrowed -> solver.solve(narrowed, aim, start, bounds.logCutoff()));
    }

    private boolean isOpen(Relaxed relaxed) {
        return relaxed.logBound() < bounds.logCutoff();
    }

    private double logBoundOf(Optional<Relaxed> solved) {
        double logBound =
                Math.min(bounds.logCost(), solved.map(Relaxed::logBound).orElse(Double.POSITIVE_INFINITY));
        return aim.isEmpty() || logBound == Double.POSITIVE_INFINITY ? logBound : Double.NEGATIVE_INFINITY;
    }

    /** Those whose rows move with their ranges: all at the root, and below it those that are to blame for the gap. */
    private int[] toTighten(Relaxed relaxed, boolean all) {
        double total =
                relaxed.candidates().stream().mapToDouble(Candidate::error).sum();
        int[] places = relaxed.candidates().stream()
                .filter(candidate ->
                        !candidate.isCut() && !root.get(candidate.place()).isDiscrete())
                .filter(candidate -> all || candidate.error() > WORTH_TIGHTENING * total)
                .mapToInt(Candidate::place)
                .toArray();
        long cost = 2L * places.length * relaxed.weights().length;
        return cost <= Math.min(EFFORT_FOR_TIGHTENING, mostEffort / 4) ? places : new int[0];
    }

    private List<Node> children(Node node, Domain given, Relaxed relaxed) {
        Point point = Point.of(relaxed.point());
        Domain narrowed = aim.isEmpty()
                ? Tightening.byReducedCosts(relaxed, bounds.logCost()).orElse(relaxed.domain())
                : relaxed.domain();
        Domain.Changes changes = node.changes.then(given, narrowed);
        Optional<Relaxed.Start> start =
                relaxed.start().filter(any -> waiting * any.weights().length < MOST_WARM_NUMBERS);
        return pseudocosts.best(relaxed.candidates(), point).stream()
                .flatMap(best -> best.children().stream()
                        .map(child -> new Node(
                                changes.then(best.place(), child),
                                node.depth + 1,
                                start,
                                Optional.of(Pseudocosts.stepTo(child, best, point)))))
                .toList();
    }

    private void lookForDesigns(Relaxed relaxed) {
        Domain domain = relaxed.domain();
        direction = direction.or(() -> relaxed.direction()
                .filter(found -> domain.stream().allMatch(condition -> condition.allows(Point.of(found)))));
        nodes++;
        boolean thorough = Long.bitCount(nodes) == 1 || nodes % NODES_BETWEEN_DESCENTS == 0;
        boolean due = thorough || nodes % NODES_BETWEEN_ROUNDINGS == 0;
        if (domain.hasChosen() && rounding.offer(relaxed)) {
            return;
        }
        if (due
                || relaxed.candidates().stream()
                        .noneMatch(candidate -> domain.get(candidate.place()).isDiscrete()
                                && candidate.violation() > Tolerances.NEARLY)) {
            rounding.complete(domain, relaxed.point(), Rounding.Way.NEAREST, thorough);
        }
        if (due && !domain.hasChosen()) {
            rounding.complete(
                    domain, relaxed.point(), Rounding.Way.UP, bounds.best().isEmpty());
            rounding.complete(
                    domain, relaxed.point(), Rounding.Way.DOWN, bounds.best().isEmpty());
        }
    }
}
