package dev.posy.modelling.written;

import dev.posy.modelling.Place;
import java.util.List;
import java.util.Optional;

/**
 * How one parameter varies about its nominal value. A variable with a tolerance reads as its design value plus, or times, a parameter of
 * its own, which is not among the author's.
 *
 * @param values the two ends, or else the one amount, share or standard deviation; in base units
 * @param variable the one whose tolerance this is, if any
 */
public record Variation(
        Formula.Parameter parameter, Form form, List<Formula> values, Optional<Made> variable, Place place) {
    /** How it was written. */
    public enum Form {
        AMOUNT,
        SHARE,
        ENDS,
        UNIFORM,
        LOGNORMAL
    }

    /** A variable with a tolerance, and what stands for it in every formula but its own limits. */
    public record Made(Formula.Unknown unknown, Formula.Definition value) {}

    /** What the author calls it. */
    public String name() {
        return variable.map(made -> made.unknown.name()).orElse(parameter.name);
    }

    public boolean isRandom() {
        return form == Form.UNIFORM || form == Form.LOGNORMAL;
    }

    public boolean hasEnds() {
        return form != Form.LOGNORMAL;
    }
}
