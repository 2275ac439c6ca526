package dev.posy.modelling.ambiguity;

import dev.posy.modelling.units.Measure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The temperatures that a sum adds and subtracts, each with its count. A sum that is no temperature has none.
 *
 * <p>A number in °C or °F is always read as a point on its scale. The rest tells whether that can have been meant. Names
 * and sizes only decide what is warned of or refused, and never change a value.
 */
public record Degrees(Map<Part, Integer> parts) {
    /** What is known of a temperature. */
    enum Kind {
        /** In °C or °F. */
        SCALE,
        /** In K, and surely or plainly measured from absolute zero. */
        POINT,
        /** In a unit of differences. */
        DIFFERENCE,
        /** In K, and a difference unless the model shows otherwise: a product, a small number, a rise. */
        PROBABLE_DIFFERENCE,
        /** A variable in K that is named like a temperature. */
        PROBABLE_POINT,
        /** Any other variable in K. */
        OPEN
    }

    /** The name is empty for a number or a product. */
    record Part(Kind kind, String name, Measure unit) {}

    public static final Degrees NONE = new Degrees(Map.of());

    /** Below this many kelvins, a number beside °C is more likely a difference. */
    private static final double COLDEST = 200;

    private static final Pattern WORD_BREAK = Pattern.compile("[_\\s\\d]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");
    private static final Pattern DIFFERENCE_WORD = Pattern.compile(
            "(?iu)dt\\w*|delta.*|Δ.*|diff\\w*|rise|margin|approach|drop|pinch|superheat\\w*|subcool\\w*|lmtd|glide|swing|range|spread|excess|gap|allowance|tolerance|headroom|lift|increase|change|gain|gradient|over|lm|guard|derat\\w*|buffer|safety|reserve|offset");
    private static final Pattern POINT_WORD = Pattern.compile("(?i)t|temp\\w*|(?-i:T\\p{Ll}{1,4})");

    /** A number or a parameter, of this size in kelvins. */
    public static Degrees ofConstant(String name, Measure unit, double kelvins) {
        return unit.isTemperature()
                ? of(
                        name,
                        unit,
                        kelvins >= COLDEST && !soundsLikeDifference(name) ? Kind.POINT : Kind.PROBABLE_DIFFERENCE)
                : NONE;
    }

    public static Degrees ofVariable(String name, Measure unit) {
        return unit.isTemperature()
                ? of(
                        name,
                        unit,
                        soundsLikeDifference(name)
                                ? Kind.PROBABLE_DIFFERENCE
                                : sounds(name, POINT_WORD) ? Kind.PROBABLE_POINT : Kind.OPEN)
                : NONE;
    }

    public static Degrees ofProduct(Measure unit) {
        return unit.isTemperature() ? new Degrees(Map.of(new Part(Kind.PROBABLE_DIFFERENCE, "", unit), 1)) : NONE;
    }

    /** This under a name that is declared in a unit. */
    public Degrees declared(String name, Measure unit) {
        if (unit.offset() == 0 && !unit.isDifference() && !hasScale()) {
            return this;
        }
        return of(name, unit, isPoint() ? Kind.POINT : Kind.PROBABLE_DIFFERENCE);
    }

    private static Degrees of(String name, Measure unit, Kind otherwise) {
        if (!unit.isTemperature()) {
            return NONE;
        }
        Kind kind = unit.offset() != 0 ? Kind.SCALE : unit.isDifference() ? Kind.DIFFERENCE : otherwise;
        return new Degrees(Map.of(new Part(kind, name, unit), 1));
    }

    public static Degrees sum(List<Degrees> addends) {
        Map<Part, Integer> parts = new LinkedHashMap<>();
        addends.forEach(addend -> addend.parts.forEach((part, count) -> parts.merge(part, count, Integer::sum)));
        return parts.isEmpty() ? NONE : new Degrees(parts);
    }

    public Degrees negated() {
        Map<Part, Integer> negated = new LinkedHashMap<>();
        parts.forEach((part, count) -> negated.put(part, -count));
        return parts.isEmpty() ? NONE : new Degrees(negated);
    }

    /** How many temperatures in °C or °F are added, less how many are subtracted. */
    public int offsets() {
        return count(Kind.SCALE);
    }

    public boolean hasScale() {
        return !parts.isEmpty() && all(Kind.SCALE).findAny().isPresent();
    }

    /** Whether this comes to one point on a scale. */
    public boolean isPoint() {
        return offsets()
                        + count(Kind.POINT)
                        + count(Kind.PROBABLE_POINT)
                        + (offsets() == 0 && hasScale() ? 0 : count(Kind.OPEN))
                == 1;
    }

    /** Whether two sides of a comparison are temperatures, and not differences. A variable in K that could be either goes by the other side. */
    public static boolean arePoints(Degrees one, Degrees other) {
        return one.isPlainlyPoint() || other.isPlainlyPoint();
    }

    private boolean isPlainlyPoint() {
        return !parts.isEmpty() && isPoint() && offsets() + count(Kind.POINT) + count(Kind.PROBABLE_POINT) == 1;
    }

    /** Whether this is surely a difference: one point less another, or in a unit of differences. */
    public boolean isDifference() {
        return hasScale()
                ? offsets() + count(Kind.POINT) + count(Kind.PROBABLE_POINT) + count(Kind.OPEN) == 0
                : !parts.isEmpty() && parts.keySet().stream().allMatch(part -> part.kind == Kind.DIFFERENCE);
    }

    int count(Kind kind) {
        int count = 0;
        for (Map.Entry<Part, Integer> part : parts.entrySet()) {
            count += part.getKey().kind == kind ? part.getValue() : 0;
        }
        return count;
    }

    List<Part> variables() {
        return Stream.concat(all(Kind.OPEN), all(Kind.PROBABLE_POINT)).toList();
    }

    Stream<Part> all(Kind kind) {
        return parts.keySet().stream().filter(part -> part.kind == kind);
    }

    public static boolean soundsLikeDifference(String name) {
        return sounds(name, DIFFERENCE_WORD);
    }

    private static boolean sounds(String name, Pattern word) {
        return !name.isEmpty() && WORD_BREAK.splitAsStream(ownName(name)).anyMatch(word.asMatchPredicate());
    }

    /** Without its subsystem and its indices. */
    static String ownName(String name) {
        String plain = name.endsWith("]") && name.contains("[") ? name.substring(0, name.lastIndexOf('[')) : name;
        return plain.substring(plain.lastIndexOf('.') + 1);
    }
}
