package dev.posy.modelling;

import dev.posy.api.InputException;
import dev.posy.modelling.units.Measure;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A unit of measure: a product of symbols to any real powers, such as {@code USD/m^0.6}. Immutable. */
public final class Unit {
    /** The unit of a pure number. */
    public static final Unit ONE = new Unit(Measure.ONE);

    final Measure measure;

    private final List<String> doubts;

    private Unit(Measure measure) {
        this(measure, List.of());
    }

    private Unit(Measure measure, List<String> doubts) {
        this.measure = measure;
        this.doubts = doubts;
    }

    /**
     * Reads a unit such as {@code kW}, {@code m³/h} or {@code W/(m^2*K)}. Empty text is {@link #ONE}.
     *
     * @throws InputException if it is not a unit, blaming the place
     */
    public static Unit parse(String text, Place place) {
        return parse(text, place, List.of());
    }

    /** The same, where the author has units of their own, from {@link #base} or {@link #multiple}. */
    public static Unit parse(String text, Place place, Collection<Unit> own) {
        Set<String> doubts = new LinkedHashSet<>();
        Measure measure = Measure.parse(
                text, place, own.stream().map(unit -> unit.measure).toList(), doubts::add);
        return measure.equals(Measure.ONE) ? ONE : new Unit(measure, List.copyOf(doubts));
    }

    /** The same, for text in a program. */
    public static Unit of(String text) {
        return parse(text, Place.named("[" + text + "]"));
    }

    /** A unit that converts to no other, such as trays or a currency. */
    public static Unit base(String symbol) {
        return new Unit(Measure.base(symbol));
    }

    /** The usual symbols in order, for an editor to offer. Each has its size in other units, a remark, or an empty text. */
    public static Map<String, String> symbols() {
        return Measure.symbols();
    }

    /** So many of this unit, under a symbol of their own. Of a temperature scale, that is so many degrees. */
    public Unit multiple(String symbol, double count) {
        return new Unit(measure.multiple(symbol, count));
    }

    /** A sentence for each symbol that may have been written for something else, as Mm for mm. */
    public List<String> doubts() {
        return doubts;
    }

    public boolean isDimensionless() {
        return measure.isDimensionless();
    }

    /** Whether a value in this unit can be given in the other. */
    public boolean convertsTo(Unit other) {
        return measure.convertsTo(other.measure);
    }

    /** A value in this unit, given in another of the same dimension. Between rpm or Hz and an angle, a turn is 2π. */
    public double convert(double value, Unit into) {
        return measure.convert(value, into.measure);
    }

    @Override
    public String toString() {
        return measure.toString();
    }
}
