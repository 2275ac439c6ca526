package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Inequality;
import java.util.List;
import java.util.Optional;

/** a − b ≤ c is a ≤ c + b. */
public record MoveAcross(Algebra algebra) implements Bridge {
    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        return algebra.isPositive(inequality.small()) && algebra.isPositive(inequality.large())
                ? Optional.empty()
                : Optional.of(List.of(algebra.bySign(inequality.small(), inequality.large())));
    }
}
