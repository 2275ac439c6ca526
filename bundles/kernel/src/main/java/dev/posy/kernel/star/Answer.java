package dev.posy.kernel.star;

import dev.posy.api.Cut;
import dev.posy.api.Weights;
import dev.posy.kernel.benders.MasterCut;
import java.util.List;
import java.util.Optional;

/**
 * What a subsystem says to a {@link Question}. A cost that may be zero has a cut whose coefficient is.
 *
 * @param floor its cost never falls below this in the box. The coefficient is infinite if it has no design there.
 * @param cheapest what its cheapest piece seems to cost near z
 * @param own that piece's own variables, as last solved
 * @param closestCall parts that piece from the next cheapest choice, which costs {@code regret} more
 * @param learnt the cuts of its solves that hold for all its pieces, as the store takes them
 */
record Answer(
        MasterCut floor,
        MasterCut cheapest,
        boolean fits,
        double[] own,
        Optional<Question.Limit> closestCall,
        double regret,
        int effort,
        List<Cut> learnt) {
    private static final Cut NO_WEIGHTS = new Cut(0, Cut.Kind.OPTIMALITY, Weights.of(new double[0]));

    /** A cut of a subsystem's cost that is the least of many, and so has no weights of its own. */
    static MasterCut monomial(double logCoefficient, int[] links, double[] exponents) {
        return new MasterCut(NO_WEIGHTS, logCoefficient, links, exponents, false);
    }
}
