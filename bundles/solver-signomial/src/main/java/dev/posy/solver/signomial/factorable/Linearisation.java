package dev.posy.solver.signomial.factorable;

import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import dev.posy.kernel.simplex.Basis;
import dev.posy.kernel.simplex.LinearProgram;
import dev.posy.kernel.simplex.LinearRow;
import dev.posy.solver.signomial.factorable.relaxation.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The linear program for one move from a point, with the discrete variables as they are. Its columns are the changes of all the steps, and
 * then what each requirement is missed by, at a penalty.
 */
final class Linearisation {
    /** A miss of a requirement's whole size costs this many times the objective's. */
    private static final double PENALTY = 1e4;

    private final Graph graph;
    private final boolean[] harmful;
    private final double[] values;
    private final List<Formulas.Requirement> requirements;
    private final LinearProgram program;
    private final double[] costs;

    /** The first row of each step and then of each requirement. */
    private final int[] firstRow;

    /** How much a unit of each move could change the objective. */
    final double size;

    /**
     * Around some values.
     *
     * @param harmful the steps of which more is never better. Both branches of their kinks are kept.
     * @param geometric the steps that are not linear in the moves. Their requirements compare their sides in logarithms.
     */
    Linearisation(
            Graph graph,
            boolean[] harmful,
            boolean[] geometric,
            List<Formulas.Requirement> requirements,
            double[] values,
            double[] units) {
        this.graph = graph;
        this.harmful = harmful;
        this.values = values;
        this.requirements = requirements;
        int columns = values.length + 2 * requirements.size();
        program = new LinearProgram(new ArrayList<>(), new double[columns], new double[columns], new double[columns]);
        costs = new double[columns];
        firstRow = new int[values.length + requirements.size()];
        for (int s = 0; s < values.length; s++) {
            firstRow[s] = program.rows().size();
            program.scales()[s] =
                    graph.isDiscrete[s] ? 1 : graph.is(s, Operation.Kind.VARIABLE) ? units[s] : scaleOf(s);
            if (follows(s)) {
                program.least()[s] = Double.NEGATIVE_INFINITY;
                program.most()[s] = Double.POSITIVE_INFINITY;
                define(s);
            }
        }
        Operation objective = graph.steps[graph.formulas.objective()];
        for (int k = 0; k < objective.operands().length; k++) {
            costs[objective.operands()[k]] = objective.numbers()[k];
        }
        size = scaleOf(graph.formulas.objective());
        for (int r = 0; r < requirements.size(); r++) {
            firstRow[values.length + r] = program.rows().size();
            require(
                    requirements.get(r),
                    values.length + 2 * r,
                    geometric[requirements.get(r).step()]);
        }
    }

    private boolean follows(int step) {
        return step < values.length
                && graph.live[step]
                && graph.isOperand[step]
                && !graph.isDiscrete[step]
                && !graph.is(step, Operation.Kind.VARIABLE);
    }

    private double scaleOf(int s) {
        Operation step = graph.steps[s];
        double scale = step.kind() == Operation.Kind.SUM ? 0 : Math.abs(values[s]);
        for (int k = 0; k < step.operands().length; k++) {
            int operand = step.operands()[k];
            double slope = step.kind() == Operation.Kind.MAX ? 1 : step.slope(k, values);
            scale = graph.isDiscrete[operand] ? scale : Math.max(scale, Math.abs(slope) * program.scales()[operand]);
        }
        return scale > 1e-200 ? Math.min(scale, 1e200) : 1e-200;
    }

    private void define(int s) {
        Operation step = graph.steps[s];
        int count = step.operands().length;
        int[] columns = Arrays.copyOf(step.operands(), count + 1);
        columns[count] = s;
        boolean both = step.isKinked() && harmful[s];
        for (int branch = 0; branch < (both ? 2 : 1); branch++) {
            double[] slopes = new double[count + 1];
            double height = 0;
            for (int k = 0; k < count; k++) {
                slopes[k] = both
                        ? step.slopeOfKink(k, 1 - branch)
                        : graph.isDiscrete[columns[k]] ? 0 : step.slope(k, values);
                height += slopes[k] * values[columns[k]];
                slopes[k] = graph.isDiscrete[columns[k]] ? 0 : slopes[k];
            }
            slopes[count] = -1;
            program.rows()
                    .add(new LinearRow(
                            columns, slopes, both ? Double.NEGATIVE_INFINITY : 0, both ? values[s] - height : 0));
        }
    }

    /** P − N ≤ 0, or else log P − log N ≤ 0 times the mean of the two. */
    private void require(Formulas.Requirement requirement, int elastic, boolean geometric) {
        Operation sum = graph.steps[requirement.step()];
        int count = sum.operands().length;
        double[] sides = new double[2];
        for (int k = 0; k <= count; k++) {
            double term = sum.numbers()[k] * (k < count ? values[sum.operands()[k]] : 1);
            sides[term > 0 ? 0 : 1] += Math.abs(term);
        }
        boolean ratio = geometric && sides[0] > 0 && sides[1] > 0;
        double mean = ratio ? Math.sqrt(sides[0]) * Math.sqrt(sides[1]) : 0;
        int[] columns = Arrays.copyOf(sum.operands(), count + 2);
        double[] slopes = new double[count + 2];
        double scale = 1e-200;
        for (int k = 0; k < count; k++) {
            boolean small = (sum.numbers()[k] > 0) == (values[columns[k]] >= 0);
            slopes[k] = graph.isDiscrete[columns[k]] ? 0 : sum.numbers()[k] * (ratio ? mean / sides[small ? 0 : 1] : 1);
            scale = Math.max(scale, Math.abs(slopes[k]) * program.scales()[columns[k]]);
        }
        for (int side = 0; side < 2; side++) {
            columns[count + side] = elastic + side;
            slopes[count + side] = (2 * side - 1) * scale;
            program.most()[elastic + side] = side == 0 || requirement.equality() ? Double.POSITIVE_INFINITY : 0;
            program.scales()[elastic + side] = 1;
            costs[elastic + side] = PENALTY * size;
        }
        double room = ratio ? mean * Math.log(sides[1] / sides[0]) : -values[requirement.step()];
        program.rows()
                .add(new LinearRow(columns, slopes, requirement.equality() ? room : Double.NEGATIVE_INFINITY, room));
    }

    void allow(int variable, double least, double most) {
        program.least()[variable] = least;
        program.most()[variable] = most;
    }

    Basis firstBasis() {
        return Basis.of(
                costs.length,
                this::follows,
                requirements.isEmpty() ? program.rows().size() : firstRow[values.length]);
    }

    LinearProgram.Vertex solve(Basis start, BooleanSupplier wanted) {
        return program.minimize(costs, start, wanted);
    }

    /** By how much a move lowers the objective, as far as the slopes tell. */
    double gainOf(double[] move) {
        double gain = 0;
        for (int s = 0; s < values.length; s++) {
            gain -= costs[s] * move[s];
        }
        return gain;
    }

    double multiplier(int requirement, LinearProgram.Vertex end) {
        return 0 - end.duals()[firstRow[values.length + requirement]];
    }

    /** That of the first branch of a kink. */
    double share(int kink, LinearProgram.Vertex end) {
        double both =
                follows(kink) && harmful[kink] ? end.duals()[firstRow[kink]] + end.duals()[firstRow[kink] + 1] : 0;
        return both != 0 ? end.duals()[firstRow[kink]] / both : graph.steps[kink].slope(0, values) > 0 ? 1 : 0;
    }
}
