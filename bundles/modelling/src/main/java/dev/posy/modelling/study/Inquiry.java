package dev.posy.modelling.study;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.model.Unsolvable;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.assessed.Subject;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.restated.Remainder;
import dev.posy.modelling.restated.Restating;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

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

    /** A question about what is left while some variables are held. {@code values} is NaN for the others. */
    Explanation solveHolding(double[] values, Function<Remainder, WrittenModel> question) {
        Subject subject = model.subject();
        Map<String, Double> held = subject.written().variables().stream()
                .filter(unknown -> !Double.isNaN(values[unknown.index()]))
                .collect(Collectors.toMap(Formula.Unknown::name, unknown -> values[unknown.index()]));
        return solve(
                Restating.of(held, read -> question.apply(new Remainder(read, held.keySet(), subject.settings()))));
    }

    /** The best design of a built model's answer. */
    static Point pointOf(Explanation answer) {
        return Built.behind(answer.model())
                .pointOf(answer.result().outcome().best().orElseThrow());
    }
}
