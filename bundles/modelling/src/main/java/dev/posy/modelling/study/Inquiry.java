package dev.posy.modelling.study;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.model.Unsolvable;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.restated.Restating;
import java.util.Map;
import java.util.function.BiFunction;

/** A model, and the means to solve other questions about it. */
record Inquiry(PricedModel model, BiFunction<Model, Double, Explanation> solver) {
    /** The aims of a check add up many ones, of which the small excess matters. */
    private static final double FINE_GAP = 1e-9;

    /** The answer is judged as written afterwards, so signomials are allowed wherever the question needs them. */
    Explanation solve(Restating question) {
        PricedModel restated;
        try {
            restated = model.restated(question, Map.of());
        } catch (Unsolvable withoutSignomials) {
            restated = model.restated(question.withSignomials(), Map.of());
        }
        return solver.apply(
                restated,
                restated.program().isGeometric() ? FINE_GAP : Options.defaults().gap());
    }

    /** The best design of a built model's answer. */
    static Point pointOf(Explanation answer) {
        return Built.behind(answer.model())
                .pointOf(answer.result().outcome().best().orElseThrow());
    }
}
