package dev.posy.kernel.presolve;

import dev.posy.kernel.sparse.DoubleList;
import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Solves monomial equalities for one variable each, and puts that into the other terms: Gaussian elimination, with
 * Markowitz's pivots. The shortest go first, and one that would fill the program stays.
 */
final class Substitution implements Reduction {
    private static final double PIVOT_THRESHOLD = 0.1;

    /** An equality stays if it has more variables, or if it could add more powers to the other terms. */
    private static final int LONGEST = 12;

    private static final int MOST_FILL = 60;

    private record Pivot(int term, int variable, SparseRow row) {}

    private final List<Pivot> pivots = new ArrayList<>();
    /** Each step took a multiple of its source term off its target. */
    private final IntList sources = new IntList();

    private final IntList targets = new IntList();
    private final DoubleList multiples = new DoubleList(8);
    private final BitSet inMovingTerms = new BitSet();
    private final Selection selection;
    private final Posynomials reduced;

    private Substitution(Posynomials program) {
        ActiveMatrix matrix = new ActiveMatrix(program);
        program.moving().stream()
                .forEach(i -> Arrays.stream(matrix.row(i).variables()).forEach(inMovingTerms::set));
        BitSet left = (BitSet) program.equalities().clone();
        BitSet dropped = new BitSet();
        for (int longest = 1; longest <= LONGEST; longest++) {
            for (int k = left.nextSetBit(0); k >= 0; k = left.nextSetBit(k + 1)) {
                int term = program.firstTerm()[k];
                if (matrix.row(term).length() <= longest) {
                    left.clear(k);
                    dropped.set(k, eliminate(matrix, term));
                }
            }
        }
        selection = new Selection(program, dropped);
        reduced = selection.program(program.equalities(), matrix::write);
    }

    static Optional<Reduction> of(Posynomials program) {
        return program.equalities().isEmpty() ? Optional.empty() : Optional.of(new Substitution(program));
    }

    /** Of the entries that are large enough, the variable in the fewest terms; or −1. */
    private int pivot(ActiveMatrix matrix, SparseRow row) {
        double largest = 0;
        for (int p = 0; p < row.length(); p++) {
            largest = Math.max(largest, Math.abs(row.exponents()[p]));
        }
        int best = -1;
        int fewest = Integer.MAX_VALUE;
        for (int p = 0; p < row.length(); p++) {
            int variable = row.variables()[p];
            fewest = Math.min(fewest, matrix.count(variable));
            if (Math.abs(row.exponents()[p]) >= PIVOT_THRESHOLD * largest
                    && !inMovingTerms.get(variable)
                    && (best < 0 || matrix.count(variable) < matrix.count(best))) {
                best = variable;
            }
        }
        if (best < 0) {
            return -1;
        }
        // Moving the terms of a busy variable onto a rare one, again and again along a chain, would take quadratic
        // time.
        int count = matrix.count(best);
        return Math.max((row.length() - 2) * (count - 2), count - fewest) > MOST_FILL ? -1 : best;
    }

    private boolean eliminate(ActiveMatrix matrix, int term) {
        SparseRow row = matrix.row(term);
        int variable = pivot(matrix, row);
        if (variable < 0) {
            return false;
        }
        pivots.add(new Pivot(term, variable, row));
        matrix.retire(term);
        double pivot = row.exponentOf(variable);
        matrix.forEachRowWith(variable, target -> {
            double multiple = matrix.row(target).exponentOf(variable) / pivot;
            if (multiple != 0) {
                matrix.subtract(target, multiple, row);
                sources.add(term);
                targets.add(target);
                multiples.add(multiple);
            }
        });
        return true;
    }

    @Override
    public Posynomials reduced() {
        return reduced;
    }

    private double[] eliminated(double[] offsets) {
        double[] result = offsets.clone();
        for (int step = 0; step < sources.size(); step++) {
            result[targets.get(step)] -= multiples.get(step) * result[sources.get(step)];
        }
        return result;
    }

    @Override
    public double[] reducedOffsets(double[] offsets) {
        return selection.gather(eliminated(offsets));
    }

    @Override
    public double[] reducedWeights(double[] weights) {
        return selection.gather(weights);
    }

    /** The steps transposed, in reverse. */
    @Override
    public double[] weights(double[] reducedWeights, double[] offsets) {
        double[] weights = selection.scatter(reducedWeights);
        for (int step = sources.size() - 1; step >= 0; step--) {
            weights[sources.get(step)] -= multiples.get(step) * weights[targets.get(step)];
        }
        return weights;
    }

    @Override
    public double[] point(double[] point, double[] offsets) {
        double[] constants = eliminated(offsets);
        for (int r = pivots.size() - 1; r >= 0; r--) {
            Pivot pivot = pivots.get(r);
            point[pivot.variable] -=
                    (pivot.row.dot(point) + constants[pivot.term]) / pivot.row.exponentOf(pivot.variable);
        }
        return point;
    }
}
