package dev.posy.modelling.ambiguity;

import dev.posy.api.text.Wording;
import dev.posy.modelling.Place;
import dev.posy.modelling.ambiguity.Degrees.Kind;
import dev.posy.modelling.ambiguity.Degrees.Part;
import dev.posy.modelling.units.Measure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Sees that no difference of temperatures is taken for a point on a scale in silence, over one whole model. */
public final class Temperatures {
    private static final String CODE = "temperature";

    private record Balance(Degrees degrees, Place place) {}

    private final Doubts doubts;
    private final List<Balance> balances = new ArrayList<>();

    /** The variables in K that a product shows to be points, since a point is subtracted from them or they from it. */
    private final Set<Part> points = new HashSet<>();

    /** Those that stand with no other point in a product or a comparison, so that it matters which they are. */
    private final Set<Part> alone = new HashSet<>();

    public Temperatures(Doubts doubts) {
        this.doubts = doubts;
    }

    public static String differenceUnit(Measure scale) {
        return "delta" + scale.toString().replace("°", "");
    }

    /** Warns of a name for a difference that is given on a scale. */
    public void checkName(String name, Measure unit, Place place) {
        if (unit.offset() != 0 && Degrees.soundsLikeDifference(name)) {
            warn(List.of(new Part(Kind.SCALE, name, unit)), place);
        }
    }

    /** Refuses a factor that holds the offset of a scale. */
    public void checkFactor(Degrees factor, Place place) {
        if (factor.offsets() == 0) {
            noteIfAlone(factor);
            return;
        } else if (!factor.isDifference()
                || factor.all(Kind.SCALE).anyMatch(part -> Degrees.soundsLikeDifference(part.name()))) {
            Measure scale = scaleOf(factor);
            throw place.fault("a temperature in " + scale
                    + " has an offset, so it cannot be in a product; if it is a difference, write "
                    + differenceUnit(scale)
                    + ", and if not, give it in K, as 'let absolute [K] = ...' does, or subtract another from it");
        }
        points.addAll(factor.variables());
    }

    private void noteIfAlone(Degrees degrees) {
        if (!degrees.parts().isEmpty()
                && !degrees.hasScale()
                && degrees.count(Kind.POINT) == 0
                && degrees.variables().size() == 1) {
            alone.addAll(degrees.variables());
        }
    }

    /** Whether this is 273.15 K or 459.67 °R, with which people convert by hand. */
    public static boolean isZeroOfAScale(double number, Measure unit) {
        return unit.isTemperature()
                && unit.offset() == 0
                && Math.abs(number - (unit.factor() == 1 ? 273.15 : 459.67)) < 0.4;
    }

    public void checkSum(Degrees sum, Place place) {
        if (Math.abs(sum.offsets()) > 1) {
            throw place.fault("this adds two temperatures; if one of "
                    + names(sum.all(Kind.SCALE).toList()) + " is a difference, write it in "
                    + differenceUnits(sum) + ", and if not, give both in K");
        }
    }

    /** Refuses a comparison of a point with what can only be a difference. What is merely doubtful waits for {@link #finish}. */
    public void compare(Degrees one, Degrees other, Place place) {
        if (one.parts().isEmpty() && other.parts().isEmpty()) {
            return;
        }
        Degrees both = Degrees.sum(List.of(one, other.negated()));
        if (!both.hasScale()) {
            noteIfAlone(both);
            return;
        }
        int offsets = both.offsets();
        boolean canBalance = offsets == 0
                || both.parts().entrySet().stream()
                        .anyMatch(part -> part.getKey().kind() != Kind.SCALE
                                && part.getKey().kind() != Kind.DIFFERENCE
                                && part.getValue() * offsets < 0);
        if (!canBalance) {
            throw place.fault("this compares a temperature with a difference of temperatures, since each of "
                    + names(both.all(Kind.SCALE).toList())
                    + " is read as a point on its scale; write what is a difference in " + differenceUnits(both));
        }
        balances.add(new Balance(both, place));
    }

    /** Warns of each comparison that holds between points only if something in K is one, where nothing shows that. */
    public void finish() {
        // A variable that only ever meets points, and two of them at least, is between them whatever they are.
        Map<Part, Long> meetings = balances.stream()
                .filter(balance -> balance.degrees.offsets() != 0)
                .flatMap(balance -> balance.degrees.variables().stream())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        Predicate<Part> isPoint = part -> points.contains(part)
                || (!alone.contains(part)
                        && (part.kind() == Kind.PROBABLE_POINT || meetings.getOrDefault(part, 0L) > 1));
        for (Balance balance : balances) {
            Degrees degrees = balance.degrees;
            int shown = degrees.variables().stream()
                    .filter(isPoint)
                    .mapToInt(part -> degrees.parts().getOrDefault(part, 0))
                    .sum();
            List<Part> scales = degrees.all(Kind.SCALE).toList();
            boolean settled = degrees.offsets() + degrees.count(Kind.POINT) + shown == 0
                    && degrees.variables().stream().allMatch(isPoint);
            if (!settled && scales.stream().noneMatch(part -> Degrees.soundsLikeDifference(part.name()))) {
                warn(scales, balance.place);
            }
        }
    }

    /** Warns that a value on a scale is taken for a point. */
    public void warn(String name, Measure scale, Place place) {
        warn(List.of(new Part(Kind.SCALE, name, scale)), place);
    }

    private void warn(List<Part> scales, Place place) {
        Measure scale = scales.get(0).unit();
        doubts.add(
                CODE,
                place,
                String.format(
                        Locale.ROOT,
                        "%s %s read as a point on the %s scale, where 10 %3$s is %.2f K; write %s for a difference, or give a temperature in K",
                        names(scales),
                        scales.size() > 1 ? "are each" : "is",
                        scale,
                        (10 + scale.offset()) * scale.factor(),
                        differenceUnit(scale)));
    }

    private static String differenceUnits(Degrees degrees) {
        return degrees.all(Kind.SCALE)
                .map(part -> differenceUnit(part.unit()))
                .distinct()
                .collect(Collectors.joining(" or "));
    }

    private static Measure scaleOf(Degrees degrees) {
        return degrees.all(Kind.SCALE).findFirst().orElseThrow().unit();
    }

    private static String names(List<Part> parts) {
        return Wording.list(parts.stream()
                .map(part -> part.name().isEmpty() ? "the number" : "'" + Degrees.ownName(part.name()) + "'")
                .distinct()
                .toList());
    }
}
