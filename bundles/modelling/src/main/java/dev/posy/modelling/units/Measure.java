package dev.posy.modelling.units;

import dev.posy.modelling.Place;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A unit of measure: a product of symbols to any real powers. Immutable. */
public final class Measure {
    /** A unit that has a symbol of its own. */
    record Atom(String symbol, Powers<String> dimension, double factor, Angles angles) {
        Measure alone() {
            return new Measure(Powers.of(this), dimension, angles, 0);
        }

        @Override
        public String toString() {
            return symbol;
        }
    }

    public static final Measure ONE = new Measure(Powers.none(), Powers.none(), Angles.NONE, 0);
    private static final Powers<String> TEMPERATURE = Powers.of("K");
    private static final Powers<String> VOLUME = Powers.<String>none().times(Powers.of("m"), 3);
    private static final String DIFFERENCE = "Δ";

    final Powers<Atom> atoms;
    final Powers<String> dimension;
    private final Angles angles;
    private final double factor;
    private final double offset;

    // A table asks these of the same unit for each of its rows.
    private final boolean temperature;
    private final boolean volume;
    private final String dimensionKey;
    private @Nullable String text;

    private Measure(Powers<Atom> atoms, Powers<String> dimension, Angles angles, double offset) {
        this.atoms = atoms;
        this.dimension = dimension;
        this.angles = angles;
        this.offset = offset;
        double product = 1;
        for (Map.Entry<Atom, Double> power : atoms.exponents().entrySet()) {
            product *= Math.pow(power.getKey().factor, power.getValue());
        }
        factor = product;
        temperature = dimension.equals(TEMPERATURE);
        volume = dimension.equals(VOLUME);
        dimensionKey = new TreeMap<>(dimension.exponents()).toString();
    }

    /** Reads a unit, in which the author's own units come before the table's. Blank text is {@link #ONE}. */
    public static Measure parse(String text, Place place, Collection<Measure> own) {
        return parse(text, place, own, unheard -> {});
    }

    /** The same, telling of each symbol that may have been meant otherwise. */
    public static Measure parse(String text, Place place, Collection<Measure> own, Consumer<String> doubts) {
        return text.isBlank() ? ONE : new UnitParser(text, place, own, doubts).parse();
    }

    public static Measure of(String text) {
        return parse(text, Place.named("[" + text + "]"), List.of());
    }

    /** A unit that converts to no other. */
    public static Measure base(String symbol) {
        return new Atom(symbol, Powers.of(symbol), 1, Angles.NONE).alone();
    }

    public static Map<String, String> symbols() {
        return UnitTable.symbols();
    }

    /** A temperature scale whose zero is this many of its degrees above absolute zero. */
    static Measure scale(String symbol, double degree, double offset) {
        return new Measure(
                Powers.of(new Atom(symbol, TEMPERATURE, degree, Angles.NONE)), TEMPERATURE, Angles.NONE, offset);
    }

    /** A value v in this unit is (v + offset) · factor in base units. */
    public double factor() {
        return factor;
    }

    public double offset() {
        return offset;
    }

    public Angles angles() {
        return angles;
    }

    /** This times the other to a power. */
    public Measure times(Measure other, double power) {
        return new Measure(
                atoms.times(other.atoms, power),
                dimension.times(other.dimension, power),
                angles.times(other.angles, power),
                0);
    }

    /** A multiple of this unit, under a symbol of its own. */
    public Measure multiple(String symbol, double multiple) {
        return new Atom(symbol, dimension, factor * multiple, angles).alone();
    }

    Measure counting(Angles counted) {
        return new Measure(atoms, dimension, counted, offset);
    }

    /** For a temperature scale, its degree as a difference. Any other unit is its own. */
    public Measure degree() {
        return offset == 0 ? this : multiple(DIFFERENCE + this, 1);
    }

    public boolean isTemperature() {
        return temperature;
    }

    /** Whether this can only be a difference of temperatures. */
    public boolean isDifference() {
        return isTemperature()
                && (toString().startsWith(DIFFERENCE) || toString().startsWith("delta"));
    }

    public boolean isPercent() {
        return factor() == 0.01 && toString().equals("%");
    }

    public boolean isVolume() {
        return volume;
    }

    /** Whether there is any dimension in this but time. */
    public boolean isMoreThanTime() {
        return dimension.exponents().size() > (dimension.exponents().containsKey("s") ? 1 : 0);
    }

    public double powerOfTime() {
        return dimension.exponents().getOrDefault("s", 0.0);
    }

    public boolean isDimensionless() {
        return dimension.isEmpty();
    }

    public boolean convertsTo(Measure other) {
        return dimensionKey.equals(other.dimensionKey) || dimension.sameAs(other.dimension);
    }

    /** A value in this unit, given in another of the same dimension. Between rpm or Hz and an angle, a turn is 2π. */
    public double convert(double value, Measure into) {
        Angles left = angles.times(into.angles, -1);
        double size =
                left.counted() != 0 && left.angle() == 0 ? factor * Math.pow(Angles.TURN, left.counted()) : factor;
        return size == into.factor && offset == into.offset
                ? value
                : (value + offset) * size / into.factor - into.offset;
    }

    /** For a message: the unit, or "a pure number". */
    public String describe() {
        return isDimensionless() ? "a pure number" : "in " + ReportingUnit.ofCost(this);
    }

    @Override
    public String toString() {
        String known = text;
        if (known == null) {
            known = DataSheetForms.guarded(atoms.toString());
            text = known;
        }
        return known;
    }
}
