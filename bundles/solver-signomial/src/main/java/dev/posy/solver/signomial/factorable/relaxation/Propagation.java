package dev.posy.solver.signomial.factorable.relaxation;

import dev.posy.api.factorable.Allowed;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import java.util.BitSet;

/** Bound tightening by interval arithmetic: up from the variables to the formulas, and down again from what those must come to. */
public final class Propagation {
    private static final int MOST_PASSES = 12;

    /** A range that loses less than this share of its width is not worth another pass. */
    private static final double WORTHWHILE = 0.05;

    /** What rounding may have done to a sum, as a share of its terms. */
    private static final double ROUNDING = 1e-12;

    private final Graph graph;
    private final Box box;
    private boolean moved;
    private boolean empty;

    private Propagation(Graph graph, Box box) {
        this.graph = graph;
        this.box = box;
    }

    /** Narrows a box to the designs whose objective is at most a cutoff. Returns whether any may be left. */
    public static boolean narrow(Graph graph, Box box, double cutoff) {
        Propagation pass = new Propagation(graph, box);
        pass.limit(graph.formulas.objective(), -Range.ENDLESS, cutoff);
        pass.up();
        for (int count = 0; count < MOST_PASSES && !pass.empty && (count == 0 || pass.moved); count++) {
            graph.formulas.requirements().forEach(pass::require);
            pass.moved = false;
            pass.down();
            pass.up();
        }
        graph.formulas.requirements().forEach(pass::require);
        return !pass.empty;
    }

    private void require(Formulas.Requirement requirement) {
        int step = requirement.step();
        int guard = requirement.guard();
        if (guard == Formulas.Requirement.ALWAYS || box.least[guard] > 0) {
            limit(step, requirement.equality() ? 0 : -Range.ENDLESS, 0);
        } else if (box.least[step] > 0 || (requirement.equality() && box.most[step] < 0)) {
            limit(guard, 0, 0);
        }
    }

    private void limit(int step, Range range) {
        empty |= range.isEmpty();
        limit(step, range.least(), range.most());
    }

    private void limit(int step, double from, double to) {
        double least = box.least[step];
        double most = box.most[step];
        if (!(from > least || to < most || least > most) || empty) {
            return;
        }
        Allowed allowed = graph.allowed[step];
        double low = from > least ? from : least;
        double high = to < most ? to : most;
        if (allowed.isDiscrete()) {
            low = low == Range.TINY
                    ? allowed.floor(0) == 0 ? allowed.after(0) : allowed.ceiling(0)
                    : allowed.ceiling(low);
            high = high == -Range.TINY
                    ? allowed.floor(0) == 0 ? allowed.before(0) : allowed.floor(0)
                    : allowed.floor(high);
        }
        if (low > high) {
            empty = allowed.isDiscrete() || !(low - high <= 1e-9 * Math.min(Math.abs(low), Math.abs(high)));
            low = Math.min(low, most);
            high = low;
        }
        moved |= (Double.isInfinite(most - least)
                        ? Double.isInfinite(low) != Double.isInfinite(least)
                                || Double.isInfinite(high) != Double.isInfinite(most)
                        : high - low < (1 - WORTHWHILE) * (most - least))
                || (low > 0 && !(least > low / 2))
                || (high < 0 && !(most < high / 2));
        box.least[step] = low;
        box.most[step] = high;
    }

    private void up() {
        for (int s = 0; s < graph.steps.length && !empty; s++) {
            Operation step = graph.steps[s];
            switch (step.kind()) {
                case VARIABLE -> choose(s);
                case CELL -> {}
                case SUM -> limit(s, sum(step, -1), sum(step, 1));
                default -> limit(s, image(step));
            }
        }
    }

    /** The greatest value of a sum, or with the sign −1 its least. */
    private double sum(Operation sum, int sign) {
        double total = sum.numbers()[sum.operands().length];
        double size = Math.abs(total);
        double open = 0;
        for (int k = 0; k < sum.operands().length; k++) {
            double term = term(sum, k, sign);
            open = Math.abs(term) == Range.TINY ? term : open;
            total += Math.abs(term) == Range.TINY ? 0 : term;
            size += Math.abs(term) == Range.TINY ? 0 : Math.abs(term);
        }
        // What is all rounding error is zero.
        return size == 0
                ? open
                : Math.abs(total) <= ROUNDING * size && Double.isFinite(size) ? 0 : total + sign * ROUNDING * size;
    }

    private double term(Operation sum, int position, int sign) {
        double coefficient = sum.numbers()[position];
        return Range.times(coefficient, (sign * coefficient > 0 ? box.most : box.least)[sum.operands()[position]]);
    }

    private Range image(Operation step) {
        Range x = box.of(step.operands()[0]);
        Range y = box.of(step.operands()[Math.min(1, step.operands().length - 1)]);
        return switch (step.kind()) {
            case PRODUCT -> x.times(y);
            case POWER -> x.pow(step.numbers()[0]);
            case EVEN_POWER -> x.pow(step.numbers()[0]).or(x.negated().pow(step.numbers()[0]));
            case ODD_POWER ->
                x.pow(step.numbers()[0]).or(x.negated().pow(step.numbers()[0]).negated());
            case EXP -> x.exp();
            case LOG -> x.log();
            case MAX -> new Range(Math.max(x.least(), y.least()), Math.max(x.most(), y.most()));
            default ->
                x.most() <= 0 || y.most() <= 0
                        ? new Range(1, 0)
                        : new Range(
                                Math.min(x.least(), y.least()) <= Range.TINY
                                        ? Range.TINY
                                        : Operation.logarithmicMean(x.least(), y.least()),
                                Math.max(x.most(), y.most()) == Range.ENDLESS
                                        ? Range.ENDLESS
                                        : Operation.logarithmicMean(x.most(), y.most()));
        };
    }

    /** Drops the rows that have a cell out of its range, and narrows each cell to the rest. */
    private void choose(int variable) {
        limit(variable, box.least[variable], box.most[variable]);
        int c = graph.choiceOf[variable];
        if (c < 0 || empty) {
            return;
        }
        int[] cells = graph.choices.get(c).cells();
        BitSet left = (BitSet) box.rows[c].clone();
        left.clear(0, (int) box.least[variable] - 1);
        left.clear((int) box.most[variable], graph.choices.get(c).rows());
        for (int cell : cells) {
            double[] numbers = graph.steps[cell].numbers();
            Range range = box.of(cell).widened();
            for (int row = left.nextSetBit(0); row >= 0; row = left.nextSetBit(row + 1)) {
                left.set(row, numbers[row] >= range.least() && numbers[row] <= range.most());
            }
        }
        empty = left.isEmpty();
        moved |= !left.equals(box.rows[c]);
        box.rows[c] = left.equals(box.rows[c]) ? box.rows[c] : left;
        limit(variable, left.nextSetBit(0) + 1, left.length());
        for (int cell : cells) {
            double[] numbers = graph.steps[cell].numbers();
            box.least[cell] = Range.ENDLESS;
            box.most[cell] = -Range.ENDLESS;
            for (int row = left.nextSetBit(0); row >= 0; row = left.nextSetBit(row + 1)) {
                box.least[cell] = Math.min(box.least[cell], numbers[row]);
                box.most[cell] = Math.max(box.most[cell], numbers[row]);
            }
        }
    }

    private void down() {
        for (int s = graph.steps.length - 1; s >= 0 && !empty; s--) {
            Operation step = graph.steps[s];
            int[] operands = step.operands();
            Range value = box.of(s).widened();
            switch (step.kind()) {
                case VARIABLE, CELL -> {}
                case SUM -> {
                    share(step, box.most[s], 1);
                    share(step, box.least[s], -1);
                }
                case PRODUCT -> {
                    divide(operands[0], value, box.of(operands[1]));
                    divide(operands[1], value, box.of(operands[0]));
                }
                case EXP -> limit(operands[0], value.log());
                case LOG -> limit(operands[0], value.exp().widened());
                case MAX -> {
                    limit(
                            operands[0],
                            box.most[operands[1]] < value.least() || box.least[operands[2]] >= 0
                                    ? value.least()
                                    : -Range.ENDLESS,
                            value.most());
                    limit(
                            operands[1],
                            box.most[operands[0]] < value.least() || box.most[operands[2]] <= 0
                                    ? value.least()
                                    : -Range.ENDLESS,
                            value.most());
                }
                case LMTD -> {
                    limit(operands[0], Range.POSITIVE);
                    limit(operands[1], Range.POSITIVE);
                }
                default -> root(step, value);
            }
        }
    }

    /** A term is at most what the least of the others leave of a limit; or with the sign −1, the reverse. */
    private void share(Operation sum, double limit, int sign) {
        int[] operands = sum.operands();
        double room = limit - sum.numbers()[operands.length];
        double size = Math.abs(limit) + Math.abs(sum.numbers()[operands.length]);
        int endless = Double.isInfinite(limit) ? 2 : 0;
        boolean open = Math.abs(limit) == Range.TINY && sign * limit < 0;
        for (int k = 0; k < operands.length && endless < 2; k++) {
            double term = term(sum, k, -sign);
            endless += Double.isInfinite(term) ? 1 : 0;
            room -= Double.isInfinite(term) ? 0 : term;
            size += Double.isInfinite(term) ? 0 : Math.abs(term);
        }
        for (int k = 0; k < operands.length && endless < 2; k++) {
            double term = term(sum, k, -sign);
            if (Double.isInfinite(term) == (endless == 1)) {
                double own = endless == 1 ? 0 : term;
                double others = size - Math.abs(own);
                // Where the others are all zero, or all but zero, so is the end.
                double end = size < 1e-300 || (others == 0 && operands.length == 1)
                        ? Math.signum(open ? -sign : room + own) * Range.TINY
                        : Math.abs(room + own) <= ROUNDING * size && others == 0
                                ? 0
                                : room + own + sign * ROUNDING * size;
                double coefficient = sum.numbers()[k];
                end = Math.abs(end) == Range.TINY ? Math.signum(coefficient) * end : end / coefficient;
                limit(
                        operands[k],
                        sign * coefficient > 0 ? -Range.ENDLESS : end,
                        sign * coefficient > 0 ? end : Range.ENDLESS);
            }
        }
    }

    private void divide(int factor, Range product, Range other) {
        if (!product.hasZero() || !other.hasZero()) {
            Range own = box.of(factor);
            limit(
                    factor,
                    product.times(other.pow(-1))
                            .and(own)
                            .or(product.times(other.negated().pow(-1).negated()).and(own)));
        }
    }

    private void root(Operation power, Range value) {
        double inverse = 1 / power.numbers()[0];
        Range own = box.of(power.operands()[0]);
        Range above = value.pow(inverse).widened().and(own);
        Range below = (power.kind() == Operation.Kind.ODD_POWER ? value.negated() : value)
                .pow(inverse)
                .widened()
                .negated()
                .and(own);
        limit(power.operands()[0], power.kind() == Operation.Kind.POWER ? above : above.or(below));
    }
}
