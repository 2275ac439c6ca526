package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Term;
import java.util.List;
import java.util.Optional;

/** a + b ≤ 0 is a ≤ 0 and b ≤ 0, if neither can be negative. */
public record Vanish() implements Bridge {
    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        List<Term> small = inequality.small();
        return inequality.large().isEmpty()
                        && small.size() > 1
                        && Term.signOf(small).least() == 0
                ? Optional.of(small.stream()
                        .map(term -> new Inequality(List.of(term), List.of()))
                        .toList())
                : Optional.empty();
    }
}
