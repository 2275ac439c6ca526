package dev.posy.kernel;

import dev.posy.api.Program;
import dev.posy.api.program.Table;
import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.newton.LeastSquares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds the variables that can move without changing some chosen terms: the support of a null space. */
public final class FlatDirections {
    /** A variable that a unit step in a random flat direction moves less than this is held. */
    private static final double HELD = 1e-5;

    private FlatDirections() {}

    /** The variables that the chosen terms leave free, those in none of them included. A discrete one is never free. */
    public static BitSet freeVariables(Program program, BitSet terms, Workers workers) {
        BitSet free = new BitSet();
        free.set(0, program.variables().size());
        program.choices().keySet().forEach(free::clear);
        program.extras(Table.class).forEach(table -> table.columns().forEach(free::clear));
        // A term with one free variable holds it. That settles most programs in a pass or two, with no factorisation.
        for (int pass = 0, before = -1; pass < 8 && !free.isEmpty() && free.cardinality() != before; pass++) {
            before = free.cardinality();
            for (int i = terms.nextSetBit(0); i >= 0; i = terms.nextSetBit(i + 1)) {
                holdIfAlone(program, i, free);
            }
        }
        if (!free.isEmpty()) {
            double[] flat = flatDirection(program, terms, free, workers);
            free.stream().filter(j -> Math.abs(flat[j]) < HELD).boxed().toList().forEach(free::clear);
        }
        return free;
    }

    private static void holdIfAlone(Program program, int term, BitSet free) {
        int alone = -1;
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            if (free.get(program.variable(p))) {
                if (alone >= 0) {
                    return;
                }
                alone = program.variable(p);
            }
        }
        if (alone >= 0) {
            free.clear(alone);
        }
    }

    /** What is left of a random point after taking away the shortest point that gives the terms the same values. */
    private static double[] flatDirection(Program program, BitSet terms, BitSet free, Workers workers) {
        LogProgram.Builder builder = new LogProgram.Builder(program.variables().size()).term(0);
        terms.stream().forEach(i -> {
            double length = 0;
            for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                length += free.get(program.variable(p)) ? Math.abs(program.exponent(p)) : 0;
            }
            if (length > 0) {
                builder.constraint().term(0);
                for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                    builder.power(
                            program.variable(p), free.get(program.variable(p)) ? program.exponent(p) / length : 0);
                }
            }
        });
        LogProgram rows = builder.build();
        LeastSquares leastSquares = new LeastSquares(new Layout(rows.shape, workers.threads()), workers.threads());
        double[] flat =
                new SplittableRandom(1).doubles(rows.variableCount(), 1, 2).toArray();
        // The damping of the least squares leaves a little of a weakly held direction behind, and each pass takes more.
        for (int pass = 0; pass < 3; pass++) {
            double[] offsets = IntStream.range(0, rows.termCount())
                    .mapToDouble(i -> -rows.slope(i, flat))
                    .toArray();
            double[] held = leastSquares.point(offsets);
            Arrays.setAll(flat, j -> flat[j] - held[j]);
        }
        return flat;
    }
}
