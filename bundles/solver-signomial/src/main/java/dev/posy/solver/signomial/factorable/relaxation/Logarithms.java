package dev.posy.solver.signomial.factorable.relaxation;

import dev.posy.api.factorable.Operation;

/**
 * The cuts on the logarithms of the steps that cannot be zero within a box. There products are linear, and a sum of terms of one sign is
 * convex, so a geometric program needs no branching. Tangents touch {@code at} a point.
 */
record Logarithms(Graph graph, Box box, Cuts cuts, double[] at) {
    /** The tangent to an exponential is taken at most this far above the value, since a steeper one cuts little off. */
    private static final double STRIDE = 4;

    void separate() {
        for (int s = 0; s < graph.steps.length; s++) {
            if (graph.live[s] && graph.is(s, Operation.Kind.SUM)) {
                sum(s, 1);
                sum(s, -1);
            } else if (graph.live[s] && graph.logColumn[s] >= 0) {
                identity(s);
            }
            if (has(s) && !box.isFixed(s)) {
                link(s);
            }
        }
    }

    private boolean has(int step) {
        return graph.logColumn[step] >= 0 && box.signOf(step) != 0;
    }

    /** The size lies above the tangents to the exponential, and below its secant. */
    private void link(int step) {
        int log = graph.logColumn[step];
        int sign = box.signOf(step);
        Range logs = (sign > 0 ? box.of(step) : box.of(step).negated()).log();
        Curve curve = new Curve(Curve.EXP, logs.least(), logs.most());
        double near = Math.min(at[log], Math.log(Math.max(Math.abs(at[step]), 1e-3 * cuts.scaleOf(step))) + STRIDE);
        for (int side = -1; side <= 1; side += 2) {
            Curve.Line line = curve.support(near, side);
            cuts.plus(side * sign, step).plus(-side * line.slope(), log).atLeast(side * line.intercept());
        }
    }

    private void identity(int value) {
        Operation step = graph.steps[value];
        int[] log = graph.logColumn;
        if (step.kind() == Operation.Kind.VARIABLE || !(has(value) || step.kind() == Operation.Kind.LOG)) {
            return;
        }
        int x = step.operands()[0];
        int y = step.operands()[Math.min(1, step.operands().length - 1)];
        switch (step.kind()) {
            case CELL -> {
                int choice = graph.choiceOf[value];
                int first = graph.choices.get(choice).firstColumn();
                box.rows[choice].stream()
                        .forEach(row -> cuts.plus(Math.log(Math.abs(step.numbers()[row])), first + row));
                cuts.plus(-1, log[value]).equalTo(0);
            }
            case EXP -> cuts.plus(1, log[value]).plus(-1, x).equalTo(0);
            case MAX -> {
                larger(value, x, box.least[step.operands()[2]] >= 0);
                larger(value, y, box.most[step.operands()[2]] <= 0);
            }
            default -> {
                if (has(x) && has(y)) {
                    smooth(value, step, x, y);
                }
            }
        }
    }

    private void larger(int max, int rival, boolean wins) {
        if (box.signOf(rival) == box.signOf(max)) {
            cuts.plus(box.signOf(max), graph.logColumn[max]).plus(-box.signOf(max), graph.logColumn[rival]);
            if (wins) {
                cuts.equalTo(0);
            } else {
                cuts.atLeast(0);
            }
        }
    }

    private void smooth(int value, Operation step, int x, int y) {
        int[] log = graph.logColumn;
        switch (step.kind()) {
            case PRODUCT ->
                cuts.plus(1, log[value]).plus(-1, log[x]).plus(-1, log[y]).equalTo(0);
            case LOG -> cuts.plus(1, value).plus(-1, log[x]).equalTo(0);
            case LMTD -> {
                // It is convex in logarithms, as the integral of x^t y^(1−t).
                double ratio = Math.max(-30, Math.min(30, at[log[y]] - at[log[x]]));
                double mean = Operation.logarithmicMean(1, Math.exp(ratio));
                double share = Operation.slopeOfMean(ratio) / mean;
                cuts.plus(1, log[value])
                        .plus(-share, log[x])
                        .plus(share - 1, log[y])
                        .atLeast(Math.log(mean) - (1 - share) * ratio);
            }
            default -> cuts.plus(1, log[value]).plus(-step.numbers()[0], log[x]).equalTo(0);
        }
    }

    /**
     * A sum says Σ terms − value = 0. Where, with this sign, just one of those can be negative, that one is at least all the others.
     * The inequality of the means then gives log |that| ≥ Σ θ log(term/θ) for any shares θ.
     */
    private void sum(int value, int sign) {
        Operation sum = graph.steps[value];
        int count = sum.operands().length;
        double constant = sign * sum.numbers()[count];
        double[] logs = new double[count + 2];
        int lone = -1;
        for (int k = 0; k <= count; k++) {
            int step = k < count ? sum.operands()[k] : value;
            double coefficient = k < count ? sign * sum.numbers()[k] : -sign;
            double least = Range.times(coefficient, (coefficient > 0 ? box.least : box.most)[step]);
            boolean varies = has(step) && !box.isFixed(step);
            if (varies && least < 0 && lone >= 0) {
                return;
            }
            lone = varies && least < 0 ? k : lone;
            constant += varies ? 0 : least;
            logs[k] = varies ? Math.log(Math.abs(coefficient)) + at[graph.logColumn[step]] : Double.NEGATIVE_INFINITY;
        }
        if (Double.isFinite(constant) && (lone < 0 ? constant < -1e-300 : constant > -1e-300)) {
            logs[count + 1] = lone < 0 || constant < 1e-300 ? Double.NEGATIVE_INFINITY : Math.log(constant);
            condense(value, logs, lone, constant);
        }
    }

    /** The logarithms are those of the terms, of the value and of the constant. With no {@code lone} one, the constant is the large side. */
    private void condense(int value, double[] logs, int lone, double constant) {
        Operation sum = graph.steps[value];
        int count = sum.operands().length;
        double top = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < logs.length; k++) {
            top = k == lone ? top : Math.max(top, logs[k]);
        }
        if (top == Double.NEGATIVE_INFINITY) {
            return;
        }
        double total = 0;
        for (int k = 0; k < logs.length; k++) {
            total += k == lone || logs[k] < top - 15 ? 0 : Math.exp(logs[k] - top);
        }
        double limit = lone < 0 ? Math.log(-constant) : 0;
        for (int k = 0; k < logs.length; k++) {
            double share = k == lone ? -1 : logs[k] < top - 15 ? 0 : Math.exp(logs[k] - top) / total;
            if (share != 0) {
                limit -= share
                        * Math.log(
                                (k < count ? Math.abs(sum.numbers()[k]) : k == count ? 1 : constant) / Math.abs(share));
                cuts.plus(
                        k > count ? 0 : share, k > count ? 0 : graph.logColumn[k < count ? sum.operands()[k] : value]);
            }
        }
        cuts.atMost(limit);
    }
}
