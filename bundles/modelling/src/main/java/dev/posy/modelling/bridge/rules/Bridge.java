package dev.posy.modelling.bridge.rules;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Inequality;
import java.util.List;
import java.util.Optional;

/** One rewrite of an inequality. */
@FunctionalInterface
public interface Bridge {
    /**
     * Inequalities that all hold exactly where this one does, at any design within the model's limits. Empty if the rule's
     * precondition is not proven.
     */
    Optional<List<Inequality>> rewrite(Inequality inequality, Place place);
}
