package dev.posy.kernel.presolve;

import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.Lists;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Drops the constraints that a variable can meet at no cost, because every term of each falls as it moves one way and
 * nothing locks that way. A variable that stands in one row is the common case, and dropping its row may unlock the next.
 */
final class UnlockedVariables implements Reduction {
    /** A variable whose exponent is less than this, or this share of its term's largest, would have to go too far. */
    private static final double WEAK = 0.1;

    /** Each variable of a chain moves further than the one that it depends on, so a chain ends after so many. */
    private static final int DEEPEST = 3;

    private static final int UP = 0;
    private static final int DOWN = 1;

    /** A variable, the sign of its move, and the constraints that it meets. */
    private record Move(int variable, int sign, int[] constraints) {}

    private final Posynomials program;
    private final List<Move> moves;
    private final Selection selection;

    private UnlockedVariables(Posynomials program, List<Move> moves, BitSet dropped) {
        this.program = program;
        this.moves = moves;
        selection = new Selection(program, dropped);
    }

    static Optional<Reduction> of(Posynomials program) {
        if (!hasOneSidedVariable(program)) {
            return Optional.empty();
        }
        int[] owner = new int[program.termCount()];
        int[] locks = new int[2 * program.variableCount()];
        int[] falling = new int[locks.length];
        for (int k = 0; k < program.count(); k++) {
            Arrays.fill(owner, program.firstTerm()[k], program.firstTerm()[k + 1], k);
            lock(program, k, 1, locks, falling);
        }
        Lists columns = program.columns();
        BitSet dropped = new BitSet();
        List<Move> moves = new ArrayList<>();
        IntList pending = new IntList(program.variableCount());
        for (int j = 0; j < program.variableCount(); j++) {
            pending.add(j);
        }
        int[] depths = new int[program.variableCount()];
        for (int next = 0; next < pending.size(); next++) {
            int j = pending.get(next);
            if (depths[j] < DEEPEST && (locks[2 * j + UP] == 0 || locks[2 * j + DOWN] == 0)) {
                int depth = depths[j] + 1;
                depths[j] = DEEPEST;
                int sign = locks[2 * j + UP] == 0 ? 1 : -1;
                IntList met = new IntList();
                for (int e = columns.first()[j]; e < columns.first()[j + 1]; e++) {
                    int k = owner[columns.items()[e]];
                    if (!dropped.get(k)) {
                        dropped.set(k);
                        met.add(k);
                        lock(program, k, -1, locks, falling);
                        for (int p = firstPower(program, k); p < firstPower(program, k + 1); p++) {
                            int other = program.variables()[p];
                            depths[other] = Math.max(depths[other], depth);
                            pending.add(other);
                        }
                    }
                }
                if (met.size() > 0) {
                    moves.add(new Move(j, sign, met.toArray()));
                }
            }
        }
        return moves.isEmpty() ? Optional.empty() : Optional.of(new UnlockedVariables(program, moves, dropped));
    }

    private static boolean hasOneSidedVariable(Posynomials program) {
        byte[] signs = new byte[program.variableCount()];
        for (int p = 0; p < program.variables().length; p++) {
            signs[program.variables()[p]] |= (byte) (program.exponents()[p] > 0 ? 1 : 2);
        }
        for (byte sign : signs) {
            if (sign == 1 || sign == 2) {
                return true;
            }
        }
        return false;
    }

    private static int firstPower(Posynomials program, int posynomial) {
        return program.firstPower()[program.firstTerm()[posynomial]];
    }

    /** Adds or removes a posynomial's locks: on each move of each of its variables, unless that lowers all its terms. */
    private static void lock(Posynomials program, int k, int change, int[] locks, int[] falling) {
        boolean droppable = k > 0 && !program.equalities().get(k) && !program.moves(k);
        for (int i = program.firstTerm()[k]; i < program.firstTerm()[k + 1] && droppable; i++) {
            double weak = WEAK * Math.max(1, program.steepness(i));
            for (int p = program.firstPower()[i]; p < program.firstPower()[i + 1]; p++) {
                double exponent = program.exponents()[p];
                falling[2 * program.variables()[p] + (exponent < 0 ? UP : DOWN)] += Math.abs(exponent) >= weak ? 1 : 0;
            }
        }
        for (int p = firstPower(program, k); p < firstPower(program, k + 1); p++) {
            for (int move = 2 * program.variables()[p], end = move + 2; move < end; move++) {
                locks[move] += falling[move] < program.size(k) ? change : 0;
            }
        }
        for (int p = firstPower(program, k); p < firstPower(program, k + 1); p++) {
            falling[2 * program.variables()[p] + UP] = 0;
            falling[2 * program.variables()[p] + DOWN] = 0;
        }
    }

    @Override
    public Posynomials reduced() {
        return selection.program(program.equalities());
    }

    @Override
    public double[] reducedOffsets(double[] offsets) {
        return selection.gather(offsets);
    }

    @Override
    public double[] reducedWeights(double[] weights) {
        return selection.gather(weights);
    }

    @Override
    public double[] weights(double[] reducedWeights, double[] offsets) {
        return selection.scatter(reducedWeights);
    }

    /** Each variable moves until its terms are below equal shares, and a step further, so that none seems to bind. */
    @Override
    public double[] point(double[] point, double[] offsets) {
        for (int m = moves.size() - 1; m >= 0; m--) {
            Move move = moves.get(m);
            double distance = 0;
            for (int k : move.constraints) {
                for (int i = program.firstTerm()[k]; i < program.firstTerm()[k + 1]; i++) {
                    double excess = offsets[i] + program.slope(i, point) + Math.log(program.size(k));
                    distance = Math.max(
                            distance,
                            1 + excess / Math.abs(SparseRow.of(program, i).exponentOf(move.variable)));
                }
            }
            point[move.variable] += move.sign * distance;
        }
        return point;
    }
}
