package dev.posy.modelling;

import dev.posy.api.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A unit of measure: a product of symbols to any real powers, such as {@code USD/m^0.6}. Immutable. */
public final class Unit {
    /** The unit of a pure number. */
    public static final Unit ONE = new Unit(Powers.NONE, Powers.NONE, 1, 0);

    private static final List<String> NAMED = List.of("N", "Pa", "J", "W");

    private final Powers symbols;
    private final Powers dimension;
    /** A value v in this unit is (v + offset) · factor in base units. */
    final double factor;

    final double offset;

    Unit(Powers symbols, Powers dimension, double factor, double offset) {
        this.symbols = symbols;
        this.dimension = dimension;
        this.factor = factor;
        this.offset = offset;
    }

    /**
     * Reads a unit such as {@code kW}, {@code m³/h} or {@code W/(m^2*K)}. Empty text is {@link #ONE}.
     *
     * @throws InputException if it is not a unit, blaming the place
     */
    public static Unit parse(String text, Place place) {
        return text.isBlank() ? ONE : new UnitParser(text, place).parse();
    }

    /** The same, for text in a program. */
    public static Unit of(String text) {
        return parse(text, Place.named("[" + text + "]"));
    }

    /** A unit that converts to no other, such as trays or a currency. */
    public static Unit base(String symbol) {
        return new Unit(Powers.of(symbol), Powers.of(symbol), 1, 0);
    }

    /** This times the other to a power. */
    Unit times(Unit other, double power) {
        return new Unit(
                symbols.times(other.symbols, power),
                dimension.times(other.dimension, power),
                factor * Math.pow(other.factor, power),
                0);
    }

    /** A multiple of this unit, under a symbol of its own. */
    Unit renamed(String symbol, double multiple) {
        return new Unit(Powers.of(symbol), dimension, factor * multiple, 0);
    }

    public boolean isDimensionless() {
        return dimension.isEmpty();
    }

    /** Whether a value in this unit can be given in the other. */
    public boolean convertsTo(Unit other) {
        return dimension.sameAs(other.dimension);
    }

    /** A value in this unit, given in another of the same dimension. */
    public double convert(double value, Unit into) {
        return factor == into.factor && offset == into.offset
                ? value
                : (value + offset) * factor / into.factor - into.offset;
    }

    /** The unit that an author would use for this product: USD/kWh·kW·h is USD, and ft·m is ft². */
    Unit simplified() {
        if (symbols.exponents().size() == 1
                && (!isDimensionless() || symbols.exponents().containsValue(1.0))) {
            return this;
        } else if (isDimensionless()) {
            return ONE;
        }
        Map<Unit, Double> merged = new LinkedHashMap<>();
        symbols.exponents().forEach((symbol, exponent) -> {
            Unit part = UnitTable.find(symbol).orElseGet(() -> base(symbol));
            merged.merge(
                    merged.keySet().stream()
                            .filter(part::convertsTo)
                            .findFirst()
                            .orElse(part),
                    exponent,
                    Double::sum);
        });
        Unit product = ONE;
        for (Map.Entry<Unit, Double> part : merged.entrySet()) {
            product = part.getKey().isDimensionless() ? product : product.times(part.getKey(), part.getValue());
        }
        double size = product.factor;
        Stream<Unit> named = NAMED.stream().map(Unit::of).filter(unit -> Math.abs(size - 1) < 1e-12);
        return Stream.concat(merged.keySet().stream(), named)
                .filter(this::convertsTo)
                .findFirst()
                .orElse(product);
    }

    /** For a message: the unit, or "a pure number". */
    String describe() {
        return isDimensionless() ? "a pure number" : "in " + simplified();
    }

    @Override
    public String toString() {
        return symbols.toString();
    }
}
