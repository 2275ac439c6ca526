package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Inequality;
import java.util.List;
import java.util.Optional;

/** a + b ≤ c + b is a ≤ c. It fires only where the large side is not yet one term, since a constraint's price is that of its sides. */
public record Cancel(Algebra algebra) implements Bridge {
    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        return Optional.of(inequality)
                .filter(given -> given.large().size() != 1)
                .map(given -> algebra.cancelled(given, place))
                .filter(net -> net.size() < inequality.size())
                .map(List::of);
    }
}
