package dev.posy.modelling.problem;

import dev.posy.api.Warning;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.modelling.assessed.Subject;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.varying.CaseRows;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Variation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Warns of values that have been set, and that the design is nevertheless not for. */
public final class IdleSettings {
    private IdleSettings() {}

    public static List<Warning> of(Subject model, CaseRows cases) {
        return Stream.concat(
                        cases.columns.stream()
                                .filter(name -> model.settings().containsKey(name) && cases.alwaysSet(name))
                                .map(
                                        name -> new Warning(
                                                "unused-parameter",
                                                cases.place + ": '" + name
                                                        + "' is set, but every case has a value of its own, so the design stays the same; to scale the cases, multiply it by a parameter such as 'growth'")),
                        model.written().variations().stream()
                                .filter(own -> own.values().size() == 2
                                        && model.settings().containsKey(own.name()))
                                .flatMap(own -> ofEnds(own, model, Problem.criterionOf(model, cases)).stream()))
                .toList();
    }

    private static Optional<Warning> ofEnds(Variation range, Subject model, Criterion criterion) {
        Verdict constants =
                new Verdict(model.written(), model.settings(), variable -> 1, call -> OptionalDouble.empty());
        ToDoubleFunction<Formula> value = formula -> constants.valueOrNaN(formula, Measure.ONE);
        double set = value.applyAsDouble(range.parameter());
        String subject = range.place() + ": '" + range.name() + "' is set";
        if (set < value.applyAsDouble(range.values().get(0))
                || set > value.applyAsDouble(range.values().get(1))) {
            return Optional.of(new Warning(
                    "outside-range",
                    subject + " outside its range, whose ends stay as they are; so the design is not for that value"));
        }
        return criterion == Criterion.WORST || (criterion == Criterion.MEAN && range.isRandom())
                ? Optional.of(
                        new Warning(
                                "unused-parameter",
                                subject + ", but the " + criterion
                                        + " cost rests only on the ends of its range, which stay as they are; make those parameters, or write the range with +-"))
                : Optional.empty();
    }
}
