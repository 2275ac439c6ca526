package dev.posy.solver.signomial.local;

import dev.posy.api.Program;
import dev.posy.api.program.Limits;
import java.util.Random;
import java.util.stream.IntStream;

/** Where descents start. They are the same in every solve of a program. */
final class Starts {
    /** A variable that lacks a limit starts within this of a known point on that side, in logarithms. */
    private static final double SPREAD = 2;

    private final Program program;
    private final Limits limits;
    private final Random random = new Random(0);

    Starts(Program program) {
        this.program = program;
        limits = new Limits(program);
    }

    /** The author's starting values, and else about the middle of each range. It is off the middle, which may be a saddle. NaN is for no range. */
    double[] first() {
        return IntStream.range(0, program.variables().size())
                .mapToDouble(j -> program.start().containsKey(j)
                        ? Math.log(program.start().getOrDefault(j, 1.0))
                        : Double.isFinite(limits.most(j) - limits.least(j))
                                ? limits.least(j) + random.nextDouble(0.45, 0.55) * (limits.most(j) - limits.least(j))
                                : Double.NaN)
                .toArray();
    }

    /** A point drawn from the ranges, evenly in the values or in their logarithms. */
    double[] next(double[] known) {
        boolean logarithmic = random.nextBoolean();
        return IntStream.range(0, program.variables().size())
                .mapToDouble(j -> {
                    double centre =
                            Math.max(limits.least(j), Math.min(limits.most(j), Double.isNaN(known[j]) ? 0 : known[j]));
                    double from = Double.isFinite(limits.least(j)) ? limits.least(j) : centre - SPREAD;
                    double to = Double.isFinite(limits.most(j)) ? limits.most(j) : centre + SPREAD;
                    double share = random.nextDouble();
                    return logarithmic
                            ? from + share * (to - from)
                            : to + Math.log(share + (1 - share) * Math.exp(from - to));
                })
                .toArray();
    }
}
