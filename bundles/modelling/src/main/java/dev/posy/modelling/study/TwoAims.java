package dev.posy.modelling.study;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.tradeoff.Aim;
import dev.posy.modelling.Place;
import dev.posy.modelling.priced.PricedModel;
import java.util.Map;

/** A model with a second aim, and the models that a trade-off between the two has to solve. For one thread. */
public sealed interface TwoAims permits WrittenAims, ProgramAims {
    /** The name of the constraint that limits the first aim, and of its parameter. */
    String LIMIT_OF_FIRST = "(objective).limit";

    /** The two aims at a design, and each discrete variable's option. */
    record Reading(double first, double second, Map<String, String> discrete) {}

    /** Refuses, with an {@link InputException}, an aim that the model lacks. */
    static TwoAims of(Model model, Aim against) {
        if (DetailedModel.of(model).uncertainty().isPresent()) {
            throw Place.named(model.program().name())
                    .fault(
                            "a tradeoff takes no ranges, distributions or cases; add --nominal to leave them out, or sweep a limit on '"
                                    + against.name() + "'");
        }
        return DetailedModel.of(model)
                .adapt(PricedModel.class)
                .<TwoAims>map(built -> new WrittenAims(built, against))
                .orElseGet(() -> new ProgramAims(model, against));
    }

    /** That of the second aim. */
    String unit();

    /** Whether the second aim's ratios mean something, as those of °C do not. */
    boolean hasRatioScale();

    /** The name of the constraint that limits the second aim, and of its parameter. */
    String limitOfSecond();

    Model bestFirst();

    /** For the best of the first aim, with the second no worse than a value. */
    Model bestFirst(double limit);

    Model bestSecond();

    /** For the best of the second aim, with the first no worse than a value. */
    Model bestSecond(double limit);

    /** The best design of an answer to one of these models. */
    Reading read(Explanation answer);
}
