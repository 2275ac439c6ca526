package dev.posy.solver.signomial.factorable;

import dev.posy.api.factorable.Allowed;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import dev.posy.kernel.tree.Pseudocosts;
import dev.posy.solver.signomial.factorable.relaxation.Box;
import dev.posy.solver.signomial.factorable.relaxation.Graph;
import dev.posy.solver.signomial.factorable.relaxation.LinearRelaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The ways in which a box could be split, so that neither part has the point of its relaxation. */
final class Branching {
    /** One part of a box, and how far the point is from it. */
    record Part(UnaryOperator<Box.Changes> changes, Pseudocosts.Step step) {}

    /** A discrete variable that is off by less than this share of a step is not off. */
    private static final double NEARLY = 1e-7;

    /** How far the point of a split is drawn to the middle. */
    private static final double PULL = 0.6;

    /** A range with no end is not followed beyond this many times its scale. */
    private static final double FAR = 1e15;

    private final Graph graph;
    private final Box box;
    private final Box root;
    private final double[] point;
    private final double[] scales;
    private final double[] typical;

    /** For each variable and sum, how much of the relaxation's error comes of its range. */
    private final double[] errors;

    /** {@code values} are those at the point's variables, if there are any. */
    Branching(
            Graph graph,
            Box root,
            LinearRelaxation relaxation,
            double[] point,
            Optional<double[]> values,
            Designs designs) {
        this.graph = graph;
        this.root = root;
        this.point = point;
        box = relaxation.box;
        scales = relaxation.scales();
        typical = designs.typical();
        errors = new double[graph.steps.length];
        double[] prices = new double[errors.length];
        prices[graph.formulas.objective()] = 1 / designs.scale();
        double[] sizes = values.map(graph.formulas::sizes).orElse(typical);
        for (Formulas.Requirement requirement : graph.formulas.requirements()) {
            int s = requirement.step();
            boolean missed = values.map(exact -> requirement.miss(exact) > Designs.TOLERANCE * sizes[s])
                    .orElse(true);
            prices[s] += (missed ? 1 : 1e-3) / (sizes[s] > 0 ? sizes[s] : typical[s]);
        }
        for (int s = errors.length - 1; s >= 0; s--) {
            blame(s, prices);
        }
    }

    /** A step's own error, and that of the steps above it, goes to its operands by how wide they still are. */
    private void blame(int s, double[] prices) {
        Operation step = graph.steps[s];
        int count = step.kind() == Operation.Kind.CELL ? 0 : step.operands().length;
        for (int k = 0; k < count; k++) {
            double slope = step.isKinked() ? 1 : Math.abs(step.slope(k, point));
            int operand = step.operands()[k];
            prices[operand] +=
                    prices[s] * (slope < 1e6 * scales[s] / scales[operand] ? slope : scales[s] / scales[operand]);
        }
        if (!graph.isCurved(s)) {
            return;
        }
        double error = Math.abs(point[s] - step.valueAt(point));
        errors[s] += Double.isFinite(error) ? Math.min(1, error * prices[s]) : 1;
        if (step.kind() == Operation.Kind.MAX
                && box.least[step.operands()[2]] < 0
                && box.most[step.operands()[2]] > 0) {
            errors[step.operands()[2]] += errors[s];
        } else {
            double total =
                    Arrays.stream(step.operands()).mapToDouble(this::widthOf).sum();
            for (int operand : step.operands()) {
                errors[operand] += total == 0 ? 0 : errors[s] * widthOf(operand) / total;
            }
        }
    }

    /** As a share of what it was at the root, or of its size. */
    private double widthOf(int step) {
        double width = box.most[step] - box.least[step];
        double whole = Math.min(
                root.most[step] - root.least[step], 10 * Math.max(Math.abs(box.least[step]), Math.abs(box.most[step])));
        return box.isFixed(step) ? 0 : Double.isFinite(width) ? Math.min(1, width / whole) : 2;
    }

    /** Each with its two parts, the one that is nearer to the point first. */
    List<List<Part>> splits() {
        List<List<Part>> splits = new ArrayList<>();
        List<List<Part>> lastResort = new ArrayList<>();
        for (int s = 0; s < errors.length; s++) {
            if (graph.isCurved(s) || graph.is(s, Operation.Kind.CELL) || box.isFixed(s)) {
                continue;
            }
            List<Part> split = graph.choiceOf[s] >= 0
                    ? ofRows(graph.choiceOf[s])
                    : graph.allowed[s].isDiscrete() ? ofSteps(s) : errors[s] > 0 ? ofRange(s) : List.of();
            if (!split.isEmpty()) {
                (split.stream().anyMatch(part -> part.step.distance() > 1e-12)
                                        && split.get(0).step.distance() > 0
                                ? splits
                                : lastResort)
                        .add(split);
            }
        }
        return splits.isEmpty() ? lastResort : splits;
    }

    private List<Part> ofSteps(int s) {
        Allowed allowed = graph.allowed[s];
        double value = point[s];
        double below = Math.max(box.least[s], Math.min(allowed.floor(value), allowed.before(box.most[s])));
        double share = (value - below) / (allowed.after(below) - below);
        boolean off = share > NEARLY && share < 1 - NEARLY;
        if (errors[s] > 1e-12) {
            below = Math.max(
                    box.least[s],
                    Math.min(allowed.floor(off && isNear(s) ? value : middleOf(s)), allowed.before(box.most[s])));
        }
        double rest = Math.min(0.5, errors[s]);
        return parts(
                s,
                below,
                allowed.after(below),
                off ? Math.max(share, rest) : rest,
                off ? Math.max(1 - share, rest) : rest);
    }

    /** Whether a discrete variable has so few values left that the point says most. */
    private boolean isNear(int s) {
        return graph.allowed[s].after(graph.allowed[s].after(graph.allowed[s].after(box.least[s]))) >= box.most[s];
    }

    private List<Part> ofRange(int s) {
        double at = middleOf(s);
        return at > box.least[s]
                        && at < box.most[s]
                        && Math.abs(at) < FAR * typical[s]
                        && Math.abs(at - box.least[s]) > 1e-14 * typical[s]
                ? parts(s, at, at, errors[s], errors[s])
                : List.of();
    }

    /** At zero where that is well inside, since each side then has a sign. Otherwise between the point and the middle. */
    private double middleOf(int s) {
        double least = box.least[s];
        double most = box.most[s];
        if (least < 0 && most > 0 && Math.min(-least, most) > 1e-3 * Math.min(scales[s], most - least)) {
            return 0;
        } else if (Double.isInfinite(most - least)) {
            double end = Double.isFinite(least) ? least : most;
            double stride = Math.max(Math.abs(end), typical[s]);
            return end
                    + (Double.isFinite(least) ? 1 : -1)
                            * Math.max(stride, Math.min(2 * Math.abs(point[s] - end), 100 * stride));
        }
        double near = Math.min(Math.abs(least), Math.abs(most));
        double far = Math.max(Math.abs(least), Math.abs(most));
        if (least * most >= 0
                && far > 100 * Math.max(near, 1e-3 * typical[s])
                && (near > 0 || far > 1e3 * typical[s])) {
            double low = Math.log(Math.max(near, Math.min(1e-3 * typical[s], 1e-4 * far)));
            double own = Math.max(low, Math.log(Math.abs(point[s])));
            return Math.signum(least + most) * Math.exp(PULL * (low + Math.log(far)) / 2 + (1 - PULL) * own);
        }
        return PULL * (least + most) / 2 + (1 - PULL) * point[s];
    }

    private List<Part> parts(int s, double below, double above, double toBelow, double toAbove) {
        Part down = new Part(
                changes -> changes.then(s, Double.NEGATIVE_INFINITY, below), new Pseudocosts.Step(s, false, toBelow));
        Part up = new Part(
                changes -> changes.then(s, above, Double.POSITIVE_INFINITY), new Pseudocosts.Step(s, true, toAbove));
        return point[s] - below <= above - point[s] ? List.of(down, up) : List.of(up, down);
    }

    /** Along the column in which the mixture of rows is spread the widest, or whose range does the most harm. */
    private List<Part> ofRows(int c) {
        Graph.Choice choice = graph.choices.get(c);
        int[] left = box.rows[c].stream().toArray();
        int[] mixed = Arrays.stream(left)
                .filter(row -> point[choice.firstColumn() + row] > NEARLY)
                .toArray();
        ToDoubleFunction<Integer> spread = cell -> errors[cell]
                + 1e-30 * widthOf(cell)
                + Arrays.stream(mixed)
                                .mapToDouble(row -> point[choice.firstColumn() + row]
                                        * Math.abs(graph.steps[cell].numbers()[row] - point[cell]))
                                .sum()
                        / scales[cell];
        int cell = Arrays.stream(choice.cells())
                .boxed()
                .max(Comparator.comparingDouble(spread))
                .orElseThrow();
        double[] numbers = graph.steps[cell].numbers();
        double at = mixed.length > 1
                ? point[cell]
                : Arrays.stream(left)
                        .mapToDouble(row -> numbers[row])
                        .sorted()
                        .skip((left.length - 1) / 2)
                        .findFirst()
                        .orElseThrow();
        BitSet low = new BitSet();
        Arrays.stream(left)
                .filter(row -> numbers[row] <= at && numbers[row] < box.most[cell])
                .forEach(low::set);
        if (low.isEmpty()) {
            low.set(left[0]);
        }
        BitSet high = (BitSet) box.rows[c].clone();
        high.andNot(low);
        double share = low.stream()
                .mapToDouble(row -> point[choice.firstColumn() + row])
                .sum();
        double rest = Math.min(
                0.5,
                Arrays.stream(choice.cells()).mapToDouble(own -> errors[own]).sum());
        boolean off = share > NEARLY && share < 1 - NEARLY;
        Part down = new Part(
                changes -> changes.then(c, low),
                new Pseudocosts.Step(choice.step(), false, off ? Math.max(1 - share, rest) : rest));
        Part up = new Part(
                changes -> changes.then(c, high),
                new Pseudocosts.Step(choice.step(), true, off ? Math.max(share, rest) : rest));
        return share >= 0.5 ? List.of(down, up) : List.of(up, down);
    }
}
