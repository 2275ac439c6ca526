package dev.posy.modelling.expansion;

import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.expansion.Expander.Leeway;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What all expansions of one model have in common.
 *
 * @param mayShare is asked before a much-used long sum is given a helper
 * @param zeros the variables that are zero
 */
public record Input(
        Draft draft,
        WrittenModel model,
        Map<String, Double> overrides,
        Predicate<Formula.Shared> mayShare,
        Set<Integer> zeros,
        Leeway leeway) {
    public Input sharing(Predicate<Formula.Shared> may) {
        return new Input(draft, model, overrides, may, zeros, leeway);
    }

    public Input with(Set<Integer> vanishing, Leeway other) {
        return new Input(draft, model, overrides, mayShare, vanishing, other);
    }
}
