package dev.posy.kernel.presolve;

import dev.posy.kernel.sparse.Posynomials;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reduces a program to a smaller one that has only inequalities. */
public final class Presolve {
    /** Substitution can bring out limits that meet, which are equalities to substitute in turn. */
    private static final int MOST_ROUNDS = 3;

    private final List<Reduction> reductions = new ArrayList<>();
    /** The program with its last equalities, in which the moving terms are as they came and in the same order. */
    private final Posynomials unsplit;

    private Posynomials reduced;
    private double[] reducedOffsets;

    /** Limits that meet at these offsets are taken to stay so. */
    public Presolve(Posynomials program, double[] offsets) {
        this(program, offsets, true);
    }

    /** Leaves every inequality that has a variable. */
    public static Presolve ofEqualities(Posynomials program, double[] offsets) {
        return new Presolve(program, offsets, false);
    }

    /** Takes no inequality's direction for granted, and keeps the equalities that are left. Each term that stays is one of the program's. */
    public static Presolve bySubstitution(Posynomials program) {
        return new Presolve(program);
    }

    private Presolve(Posynomials program) {
        reduced = program;
        reducedOffsets = new double[program.termCount()];
        apply(Substitution.of(reduced));
        apply(ConstantRows.of(reduced));
        unsplit = reduced;
    }

    private Presolve(Posynomials program, double[] offsets, boolean inequalitiesToo) {
        reduced = program;
        reducedOffsets = offsets;
        while (apply(LongTerms.of(reduced))) {
            // The pieces of a very long term make a long term again.
        }
        for (int round = 0, kept = -1;
                round < MOST_ROUNDS && reduced.equalities().cardinality() > kept;
                round++) {
            apply(Substitution.of(reduced));
            apply(ConstantRows.of(reduced));
            kept = reduced.equalities().cardinality();
            if (inequalitiesToo) {
                apply(RepeatedRows.of(reduced, reducedOffsets));
            }
        }
        if (inequalitiesToo) {
            apply(UnlockedVariables.of(reduced));
        }
        unsplit = reduced;
        apply(SplitEqualities.of(reduced));
    }

    private boolean apply(Optional<Reduction> found) {
        found.ifPresent(reduction -> {
            reductions.add(reduction);
            reduced = reduction.reduced();
            reducedOffsets = reduction.reducedOffsets(reducedOffsets);
        });
        return found.isPresent();
    }

    public Posynomials reduced() {
        return reduced;
    }

    /** The reduced program, in the same pattern, for a program whose moving terms have other exponents. */
    public Posynomials reduced(Posynomials moved) {
        double[] exponents = unsplit.exponents().clone();
        for (int from = moved.moving().nextSetBit(0), to = unsplit.moving().nextSetBit(0);
                from >= 0;
                from = moved.moving().nextSetBit(from + 1),
                        to = unsplit.moving().nextSetBit(to + 1)) {
            System.arraycopy(
                    moved.exponents(),
                    moved.firstPower()[from],
                    exponents,
                    unsplit.firstPower()[to],
                    moved.length(from));
        }
        Posynomials program = unsplit.withExponents(exponents);
        return SplitEqualities.of(program).map(Reduction::reduced).orElse(program);
    }

    /** Empty if limits that had met are apart at these offsets. */
    public Optional<Replay> at(double[] offsets) {
        Replay replay = new Replay(reductions, reduced.variableCount(), offsets);
        return replay.holds() ? Optional.of(replay) : Optional.empty();
    }
}
