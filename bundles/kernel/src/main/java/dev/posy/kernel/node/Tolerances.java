package dev.posy.kernel.node;

import dev.posy.api.Design;
import dev.posy.api.Options;
import dev.posy.api.search.Search;

/** All that follows from the gap that was asked for. Each solver's is stricter than what checks it. */
public record Tolerances(double gap) {
    /** Of what a design may miss a constraint by, this leaves the rest for rounding. */
    public static final double DESIGN = 0.9 * Design.TOLERANCE;

    /** Propagation drops no point that misses a constraint by this little. */
    public static final double PROPAGATION = 2 * Design.TOLERANCE;

    /** A relaxed value this near to an allowed one may well be it. */
    public static final double NEARLY = 1e-5;

    public static Tolerances of(Options options) {
        return new Tolerances(Math.max(options.gap(), Search.SMALLEST_GAP));
    }

    /** A node within this of the best design is dropped. */
    public double pruning() {
        return 0.9 * gap;
    }

    /** For the program's own terms, which the host's solver gets. */
    public double root() {
        return gap / 4;
    }

    /** For a node's relaxation, a master or a subproblem. */
    public double solve() {
        return gap / 20;
    }

    /** A subsystem is split no further once its relaxation is this near to its conditions. */
    public double subsystem() {
        return gap / 8;
    }
}
