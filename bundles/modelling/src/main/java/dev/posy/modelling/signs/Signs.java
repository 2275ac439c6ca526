package dev.posy.modelling.signs;

import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * Which of a model's variables may be zero or less. A lower limit that allows it does not count where the rest of the model rules it out.
 *
 * @param zero those that may be zero, and no less
 * @param negative those that may be less
 */
public record Signs(Set<Integer> zero, Set<Integer> negative) {
    /** What is ruled out of one may rule out more of the next. */
    private static final int PASSES = 5;

    /** {@code constants} gives the value of a formula with no variables, or NaN. */
    public static Signs of(WrittenModel model, ToDoubleFunction<Formula> constants) {
        Set<Integer> zero = new TreeSet<>();
        Set<Integer> negative = new TreeSet<>();
        model.domains().forEach((j, domain) -> {
            if (!domain.isPositive() && !domain.isTabular()) {
                (domain.allowed().least() == 0 ? zero : negative).add(j);
            }
        });
        Exclusions exclusions = negative.isEmpty() ? null : new Exclusions(model, Set.copyOf(negative), constants);
        for (int pass = 0; exclusions != null && pass < PASSES; pass++) {
            for (int j : List.copyOf(negative)) {
                if (!exclusions.couldBe(j, Interval.POSITIVE.negated())) {
                    negative.remove(j);
                    boolean canBeZero = exclusions.couldBe(j, Interval.ZERO)
                            && model.domainOf(j).allowed().floor(0) == 0;
                    exclusions.restrict(j, canBeZero ? Interval.NOT_NEGATIVE : Interval.POSITIVE);
                    if (canBeZero) {
                        zero.add(j);
                    }
                }
            }
        }
        return new Signs(zero, negative);
    }
}
