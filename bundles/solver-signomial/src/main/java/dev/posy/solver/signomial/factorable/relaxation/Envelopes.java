package dev.posy.solver.signomial.factorable.relaxation;

import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;

/** The cuts that hold the value of each step to those of its operands within a box. Tangents touch {@code at} a point. */
record Envelopes(Graph graph, Box box, Cuts cuts, double[] at) {
    /** A tangent is taken no nearer to a pole than this share of the operand's scale. */
    private static final double NEAREST = 1e-5;

    void separate() {
        for (int s = 0; s < graph.steps.length; s++) {
            if (graph.isCurved(s)) {
                int[] operands = graph.steps[s].operands();
                switch (graph.steps[s].kind()) {
                    case PRODUCT -> product(s, operands[0], operands[1]);
                    case MAX -> max(s, operands[0], operands[1], operands[2]);
                    case LMTD -> mean(s, operands[0], operands[1]);
                    default -> curve(s, operands[0]);
                }
            }
        }
        graph.formulas.requirements().forEach(this::undecided);
    }

    /** McCormick's: (x − a)(y − b) has a known sign at each corner (a, b) of the box. */
    private void product(int value, int x, int y) {
        if (box.least[x] == box.most[x] || box.least[y] == box.most[y]) {
            int fixed = box.least[x] == box.most[x] ? x : y;
            cuts.plus(1, value).plus(-box.least[fixed], x + y - fixed).equalTo(0);
            return;
        }
        for (int corner = 0; corner < 4; corner++) {
            double a = (corner < 2 ? box.least : box.most)[x];
            double b = (corner % 2 == 0 ? box.least : box.most)[y];
            int sign = corner == 0 || corner == 3 ? 1 : -1;
            cuts.plus(sign, value).plus(-sign * b, x).plus(-sign * a, y).atLeast(-sign * a * b);
        }
    }

    /** It is y + d⁺ for the difference d, and d⁺ lies below its secant. */
    private void max(int value, int x, int y, int difference) {
        cuts.plus(1, value).plus(-1, x).atLeast(0);
        cuts.plus(1, value).plus(-1, y).atLeast(0);
        double low = Math.min(0, box.least[difference]);
        double high = Math.max(0, box.most[difference]);
        double slope = Double.isInfinite(high) ? 1 : high == 0 ? 0 : high / (high - low);
        cuts.plus(1, value)
                .plus(-slope, x)
                .plus(slope - 1, y)
                .atMost(Double.isInfinite(low) && slope == 0 ? high : -slope * low);
    }

    /** It is concave, and y times a function of x/y. So it lies below its tangents, and above the secant on the range of that ratio. */
    private void mean(int value, int x, int y) {
        double log = Math.max(
                -10, Math.min(10, Math.log(Math.max(at[y], Range.TINY)) - Math.log(Math.max(at[x], Range.TINY))));
        cuts.plus(1, value)
                .plus(-Operation.slopeOfMean(log), x)
                .plus(-Operation.slopeOfMean(-log), y)
                .atMost(0);
        double low = box.least[x] / box.most[y];
        double high = box.most[x] / box.least[y];
        double first = low > 1e-300 ? Operation.logarithmicMean(low, 1) : 0;
        double slope = high > 1e300 || high <= low ? 0 : (Operation.logarithmicMean(high, 1) - first) / (high - low);
        cuts.plus(1, value).plus(-slope, x).plus(slope * low - first, y).atLeast(0);
    }

    private void curve(int value, int x) {
        Operation function = graph.steps[value];
        Curve curve = new Curve(function, box.least[x], box.most[x]);
        double near = box.nearest(x, at[x]);
        boolean steepAtZero = function.kind() == Operation.Kind.LOG
                || (function.kind() != Operation.Kind.EXP && function.numbers()[0] < 1);
        if (steepAtZero && Math.abs(near) < NEAREST * cuts.scaleOf(x)) {
            near = box.nearest(
                    x,
                    (box.most[x] > 0 ? 1 : -1)
                            * Math.max(
                                    Math.abs(near),
                                    Math.abs(near) > 1e-4 * NEAREST * cuts.scaleOf(x) ? 0 : NEAREST * cuts.scaleOf(x)));
        }
        for (int side = -1; side <= 1; side += 2) {
            Curve.Line line = curve.support(near, side);
            cuts.plus(side, value).plus(-side * line.slope(), x).atLeast(side * line.intercept());
        }
    }

    /** While its guard may be 0 or 1, a requirement is missed by at most that share of its worst miss. */
    private void undecided(Formulas.Requirement requirement) {
        int guard = requirement.guard();
        if (guard == Formulas.Requirement.ALWAYS || box.isFixed(guard)) {
            return;
        }
        Operation sum = graph.steps[requirement.step()];
        for (int sign = 1; sign >= (requirement.equality() ? -1 : 1); sign -= 2) {
            double worst = Math.max(0, sign * (sign > 0 ? box.most : box.least)[requirement.step()]);
            double ofGuard = worst;
            for (int k = 0; k < sum.operands().length; k++) {
                ofGuard += sum.operands()[k] == guard ? sign * sum.numbers()[k] : 0;
                cuts.plus(sum.operands()[k] == guard ? 0 : sign * sum.numbers()[k], sum.operands()[k]);
            }
            cuts.plus(ofGuard, guard).atMost(worst - sign * sum.numbers()[sum.operands().length]);
        }
    }
}
