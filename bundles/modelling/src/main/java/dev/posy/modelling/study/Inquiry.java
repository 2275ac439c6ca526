package dev.posy.modelling.study;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Options;
import dev.posy.api.check.Assessment;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Unsolvable;
import dev.posy.api.uncertainty.Stages;
import dev.posy.modelling.assessed.Assessed;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.assessed.Subject;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.restated.Remainder;
import dev.posy.modelling.restated.Restating;
import dev.posy.modelling.robust.RobustModel;
import dev.posy.modelling.robust.Trial;
import dev.posy.modelling.robust.UncertainModel;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** A model, and the means to solve other questions about it. */
record Inquiry(PricedModel model, Optional<UncertainModel> uncertain, Stages stages, Options options) {
    /** A whole design: at the nominal values or in the first case, and everywhere. Under uncertainty it has had a trial. */
    record Tried(Assessed usual, Assessment whole, Optional<Trial> trial) {}

    Tried assess(Point design) {
        if (uncertain.isPresent()) {
            Trial trial = uncertain.get().test(design, stages, options);
            return new Tried(trial.appraisal.reference, trial.appraisal, Optional.of(trial));
        }
        Assessed plain = model.subject().assess(design);
        return new Tried(plain, plain, Optional.empty());
    }

    /** Whether a variable is set anew at each point, whatever a design gives for it. */
    IntPredicate adjustable() {
        return uncertain.map(UncertainModel::adjustable).orElse(Set.of())::contains;
    }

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
        return uncertain.isPresent()
                ? stages.solve(uncertain.get().around(restated), options)
                : stages.solve(
                        restated,
                        options.withDefaultGap(
                                restated.program().isGeometric()
                                        ? FINE_GAP
                                        : Options.defaults().gap()));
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
        Design best = answer.result().outcome().best().orElseThrow();
        return DetailedModel.of(answer.model())
                .adapt(RobustModel.class)
                .map(robust -> robust.pointOf(best))
                .orElseGet(() -> Built.behind(answer.model()).pointOf(best));
    }
}
