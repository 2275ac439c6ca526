package dev.posy.modelling.units;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the unit that an engineer would write for a product of units. */
public final class ReportingUnit {
    private static final List<String> SI_BASES = List.of("kg", "m", "s", "A", "K", "mol", "cd");
    private static final List<Measure> MECHANICAL =
            Stream.of("N", "Pa", "J", "W").map(Measure::of).toList();
    private static final List<Measure> NAMED = Stream.concat(
                    MECHANICAL.stream(),
                    Stream.of("V", "Ω", "F", "H", "T", "Wb", "S", "C").map(Measure::of))
            .toList();
    private static final List<Measure> USUAL = Stream.of(
                    "K/W", "W/K", "J/K", "N/m", "Pa*s", "W/m^2", "W/(m*K)", "W/(m^2*K)", "J/kg", "J/(kg*K)")
            .map(Measure::of)
            .toList();
    private static final Measure SECOND = Measure.of("s");
    private static final Measure SPEED = Measure.of("m/s");

    private ReportingUnit() {}

    /** The author's own symbols where they make an ordinary unit, and otherwise the customary one. */
    public static Measure ofCost(Measure product) {
        return ofCost(List.of(product));
    }

    /** The same for a sum of items: the first that has an ordinary unit gives it. */
    public static Measure ofCost(List<Measure> items) {
        Measure first = items.get(0);
        return items.stream()
                .distinct()
                .filter(first::convertsTo)
                .map(ReportingUnit::merged)
                .filter(ReportingUnit::isOrdinary)
                .findFirst()
                .orElseGet(() -> customary(first));
    }

    /** For a named value. The author's symbols are kept only where nothing in them cancels, and SI has no name for them. */
    public static Measure ofValue(Measure product) {
        Measure merged = merged(product);
        boolean plain = (size(merged) <= 1 || merged.angles().counted() == 0)
                && size(merged) == countWithDimension(product)
                && isOrdinary(merged)
                && (size(merged) <= 1
                        || merged.angles().torque() != 0
                        || (named(merged).isEmpty() && !merged.convertsTo(SPEED)));
        return plain || product.isDimensionless() ? merged : customary(product);
    }

    /** With like symbols as one: USD/kWh·kW·h is USD, and ft·m is ft². */
    public static Measure merged(Measure unit) {
        boolean single = size(unit) == 1
                && (!unit.isDimensionless() || unit.atoms.exponents().containsValue(1.0));
        boolean angularRate = size(unit) == 2
                && unit.angles().angle() == 1
                && unit.angles().counted() == 0
                && !unit.isMoreThanTime()
                && !unit.isDimensionless();
        if (single || angularRate) {
            return unit;
        } else if (unit.isDimensionless()) {
            return Measure.ONE;
        }
        Map<Measure, Double> parts = new LinkedHashMap<>();
        unit.atoms.exponents().forEach((atom, exponent) -> {
            Measure part = atom.alone();
            parts.merge(
                    parts.keySet().stream().filter(part::convertsTo).findFirst().orElse(part), exponent, Double::sum);
        });
        Measure product = Measure.ONE;
        for (Map.Entry<Measure, Double> part : parts.entrySet()) {
            product = part.getKey().isDimensionless() ? product : product.times(part.getKey(), part.getValue());
        }
        boolean coherent =
                Math.abs(product.factor() - 1) < 1e-12 && unit.angles().torque() == 0;
        return Stream.concat(parts.keySet().stream(), MECHANICAL.stream().filter(named -> coherent))
                .filter(unit::convertsTo)
                .findFirst()
                .orElse(product.counting(
                        product.angles().times(torqueOf(unit), 1).times(torqueOf(product), -1)));
    }

    private static Angles torqueOf(Measure unit) {
        return new Angles(0, 0, 0, 0, unit.angles().torque());
    }

    /** Two symbols are ordinary. More are only if the dimension needs as many, and has no name. */
    private static boolean isOrdinary(Measure unit) {
        boolean oddTime = unit.atoms.exponents().entrySet().stream()
                .anyMatch(power -> size(unit) > 1
                        && power.getValue() <= -2
                        && power.getKey().factor() != 1
                        && power.getKey().alone().convertsTo(SECOND));
        boolean torqueInMotion = unit.angles().torque() != 0 && unit.angles().counted() != 0;
        return !oddTime
                && !torqueInMotion
                && (size(unit) <= 2
                        || (size(unit) <= unit.dimension.exponents().size()
                                && named(unit).isEmpty()));
    }

    /** Money and the author's own dimensions as written, times SI. Money per time keeps a time that people budget in. */
    private static Measure customary(Measure unit) {
        Measure own = Measure.ONE;
        Measure physical = Measure.ONE;
        for (String base : SI_BASES) {
            physical =
                    physical.times(Measure.of(base), unit.dimension.exponents().getOrDefault(base, 0.0));
        }
        for (Map.Entry<String, Double> base : unit.dimension.exponents().entrySet()) {
            if (!SI_BASES.contains(base.getKey())) {
                Measure alone = Measure.base(base.getKey());
                own = own.times(partsLike(unit, alone).findFirst().orElse(alone), base.getValue());
            }
        }
        Measure divisor = Measure.ONE.times(physical, -1);
        if (own.isDimensionless()) {
            boolean torque = unit.angles().torque() == 1 && unit.convertsTo(Measure.of("J"));
            return torque
                    ? Measure.of("N*m")
                    : named(physical)
                            .or(() -> USUAL.stream().filter(unit::convertsTo).findFirst())
                            .orElse(physical);
        } else if (divisor.convertsTo(SECOND)) {
            Measure period = Stream.concat(partsLike(unit, SECOND), Stream.of(Measure.of("h")))
                    .max(Comparator.comparingDouble(Measure::factor))
                    .orElseThrow();
            return own.times(period, -1);
        }
        return own.times(named(divisor).orElse(divisor), -1);
    }

    private static Stream<Measure> partsLike(Measure unit, Measure like) {
        return unit.atoms.exponents().keySet().stream().map(Measure.Atom::alone).filter(like::convertsTo);
    }

    private static Optional<Measure> named(Measure unit) {
        return NAMED.stream().filter(unit::convertsTo).findFirst();
    }

    private static int size(Measure unit) {
        return unit.atoms.exponents().size();
    }

    /** An angle is counted, since rad/s is worth keeping. A percentage is not. */
    private static long countWithDimension(Measure unit) {
        return unit.atoms.exponents().keySet().stream()
                .filter(atom -> !atom.dimension().isEmpty() || !atom.angles().equals(Angles.NONE))
                .count();
    }
}
