package dev.posy.solver.discrete.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The combinations of a part. Those that the cheapest so far dominates are passed over, so a long catalogue costs little more than a short one. */
final class Combinations {
    /** Each after all that ask no more than it does. */
    private final List<Combination> all;

    Combinations(Stream<Combination> given) {
        all = given.filter(Combination::isPossible)
                .sorted(Comparator.comparing((Combination one) -> one.burdens, Arrays::compare)
                        .thenComparingDouble(one -> one.price))
                .toList();
    }

    /** Half of the allowance may go on ε-dominance. What that leaves goes on thinning the staircase. */
    Staircase over(Staircase beneath, double allowance) {
        List<Staircase> staircases = new ArrayList<>(List.of(new Staircase()));
        Combination cheapest = null;
        double lost = 0;
        for (Combination next : all) {
            if (cheapest != null && cheapest.price <= next.price + allowance / 2 && cheapest.asksNoMoreThan(next)) {
                lost = Math.max(lost, cheapest.price - next.price);
            } else {
                cheapest = cheapest == null || next.price < cheapest.price ? next : cheapest;
                staircases.add(next.over(beneath));
            }
        }
        return Staircase.joined(staircases, Staircase::or).thinned(allowance - lost);
    }
}
