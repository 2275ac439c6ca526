package dev.posy.kernel.local;

/**
 * The cost and the rows at one point, as functions of the terms' logarithms t. A row's Hessian in t is diag(bends), less the square
 * of its slopes if it is the logarithm of a sum.
 */
final class Functions {
    final double[] logs;
    final double[] values;
    final double[] slopes;
    final double[] bends;
    private final LocalProgram program;

    /** What a cost of either sign is divided by, in logarithms. */
    double logScale;

    Functions(LocalProgram program) {
        this.program = program;
        logs = new double[program.shape.termCount()];
        slopes = new double[logs.length];
        bends = new double[logs.length];
        values = new double[program.shape.count()];
    }

    boolean isLogSum(int row) {
        return program.shape.size(row) > 1 && (row == 0 ? program.gains == 0 : program.forms[row].isSum());
    }

    void evaluate() {
        int[] first = program.shape.firstTerm();
        for (int k = 0; k < values.length; k++) {
            int from = first[k];
            if (isLogSum(k)) {
                values[k] = logSum(from, first[k + 1]);
            } else if (k == 0 && program.gains > 0) {
                difference();
            } else if (first[k + 1] - from == 1) {
                values[k] = logs[from];
                slopes[from] = 1;
            } else {
                values[k] = exponential(from, program.forms[k] == Form.EXP_LESS_ONE);
            }
        }
    }

    private double logSum(int from, int to) {
        int top = from;
        for (int i = from + 1; i < to; i++) {
            top = logs[i] > logs[top] ? i : top;
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            slopes[i] = i == top ? 1 : Math.exp(logs[i] - logs[top]);
            sum += slopes[i];
        }
        double perSum = 1 / sum;
        for (int i = from; i < to; i++) {
            slopes[i] *= perSum;
            bends[i] = slopes[i];
        }
        return logs[top] + Math.log(sum);
    }

    /** A cost of either sign is measured in the sum of its terms here, until this is called again. */
    void rescale() {
        if (program.gains > 0) {
            logScale = logSum(0, program.shape.size(0));
            difference();
        }
    }

    private void difference() {
        values[0] = 0;
        for (int i = 0, count = program.shape.size(0); i < count; i++) {
            slopes[i] = (i < count - program.gains ? 1 : -1) * Math.exp(logs[i] - logScale);
            bends[i] = slopes[i];
            values[0] += slopes[i];
        }
    }

    private double exponential(int from, boolean lessOne) {
        double u = Math.exp(logs[from]);
        double share = lessOne ? -Math.expm1(-u) : 1;
        slopes[from] = u / share;
        bends[from] = slopes[from] * (1 - slopes[from] * (1 - share));
        slopes[from + 1] = -1;
        return u + Math.log(share) - logs[from + 1];
    }
}
