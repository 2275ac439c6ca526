package dev.posy.modelling;

import dev.posy.api.Quantity;
import java.util.List;

/**
 * One operating case.
 *
 * @param weight its share of the mean, in any unit. One of weight 0 must still hold.
 * @param parameters those that differ from the model's, each with a unit or with an empty one for its own
 */
public record Case(String name, double weight, List<Quantity> parameters) {
    public Case {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException(
                    "the weight of the case '" + name + "' must be 0 or more, not " + weight);
        }
        parameters = List.copyOf(parameters);
    }
}
