package dev.posy.api.tree;

import dev.posy.api.search.Search;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A handler's own ways to designs and bounds, for one solve. The tree calls these in the order in which they stand, on the job's thread,
 * and lets a {@link Search.Halt} pass. A point has the logarithms of the program's variables.
 */
@ConsumerType
public interface Heuristic {
    /** Looks for designs before anything is solved. Returns the effort that the tree may then spend, in terms of the programs that it solves. */
    default long start() {
        return Long.MAX_VALUE;
    }

    /**
     * Bounds the cost in another way, once the program's own terms have.
     *
     * @param completion fixes the discrete variables as a point has them, and solves for the rest
     */
    default void bound(Consumer<double[]> completion) {}

    /** Mends a relaxation's point as far as that takes no solve, before the tree tries it as a design. */
    default double[] repair(double[] point) {
        return point;
    }

    /** Looks for a design near a point, whose discrete variables have allowed values. It is asked now and then. */
    default void improve(double[] point) {}

    /** The tree has ended. */
    default void finish() {}

    /**
     * Why the solve ends with no proof, if this knows better than the tree.
     *
     * @param complete whether the tree came as near to a proof as it can
     */
    default Optional<String> whyUnproven(boolean complete) {
        return Optional.empty();
    }
}
