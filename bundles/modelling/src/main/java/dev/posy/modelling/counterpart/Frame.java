package dev.posy.modelling.counterpart;

import dev.posy.api.InputException;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.varying.CaseRows;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * What the copies of some blocks are added to.
 *
 * @param certain the model without the statements that vary
 * @param domains those of the adjustable variables by their indices, like the starts
 * @param translation throws an {@link InputException} if there is none
 * @param constants works out the certain formulas that have no variables, at some settings of the parameters
 * @param labels the name of each realisation
 * @param convex whether the model is convex in the logarithms of its variables, so that a part as it is made needs only a limit on one side
 */
public record Frame(
        WrittenModel certain,
        IntFunction<Domain> domains,
        IntFunction<Optional<Formula>> starts,
        Function<WrittenModel, PricedModel> translation,
        Map<String, Double> settings,
        Function<Map<String, Double>, Verdict> constants,
        CaseRows cases,
        Function<Realisation, String> labels,
        boolean convex) {}
