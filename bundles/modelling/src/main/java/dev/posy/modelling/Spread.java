package dev.posy.modelling;

import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.written.Variation;
import java.util.stream.Stream;

/**
 * How far a parameter may be from its nominal value, or a part from its design. A bare number is in the unit of what it is about. The
 * formulas may have parameters, and no variables.
 */
public final class Spread {
    final Draft.Spread spread;

    private Spread(Variation.Form form, Expression... values) {
        spread = new Draft.Spread(
                form, Stream.of(values).map(value -> value.node).toList());
    }

    /** So much to either side. */
    public static Spread plusOrMinus(Expression amount) {
        return new Spread(Variation.Form.AMOUNT, amount);
    }

    /** So many percent of the nominal value to either side. */
    public static Spread percent(Expression percent) {
        Expression share = percent.times(0.01);
        return new Spread(Variation.Form.SHARE, percent.node.place == null ? share : share.at(percent.node.place));
    }

    public static Spread percent(double percent) {
        return percent(Expression.of(percent));
    }

    /** A range by its ends, which stay where they are if the nominal value is set. */
    public static Spread between(Expression low, Expression high) {
        return new Spread(Variation.Form.ENDS, low, high);
    }

    /** The same, in which all values are equally likely. */
    public static Spread uniform(Expression low, Expression high) {
        return new Spread(Variation.Form.UNIFORM, low, high);
    }

    /** A distribution whose median is the nominal value, and whose logarithm has this standard deviation. */
    public static Spread lognormal(Expression deviation) {
        return new Spread(Variation.Form.LOGNORMAL, deviation);
    }
}
