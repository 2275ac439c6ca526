package dev.posy.api.tree;

import dev.posy.api.Design;
import dev.posy.api.Weights;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Where a solve's designs and bounds meet. For the job's thread. */
@ProviderType
public interface Incumbent {
    Optional<Design> best();

    /** Keeps a point if it is a design, and the best so far. Returns whether it is a design. */
    boolean offer(double[] logs);

    /** Gives the best design its sensitivities, with a weight for each term. */
    void price(Weights weights);

    /** No design costs less. It is zero while nothing is proven, and infinite if there is no design. */
    double bound();

    /** Whether the bound still leaves room for a design that is better by the gap. */
    boolean isOpen();

    /**
     * Ends a round, which has proven a bound, or else zero.
     *
     * @throws dev.posy.api.search.Search.Halt if the round is to be the last
     */
    void endRound(double bound);
}
