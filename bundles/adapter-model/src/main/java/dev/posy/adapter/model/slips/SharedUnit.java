package dev.posy.adapter.model.slips;

import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.api.text.Figures;
import dev.posy.modelling.Unit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gives the unit after the last limit or choice to the bare ones, as in {@code from 50 to 400 [mm]}. A bare number is also
 * in the unit that is declared, so where the two differ the order of the values must tell, or else there is a warning.
 */
public final class SharedUnit {
    private static final Unit KELVIN = Unit.of("K");
    private static final Comparator<Syntax> AS_WRITTEN = Comparator.<Syntax>comparingInt(
                    value -> value.place().line())
            .thenComparingInt(value -> value.place().column());

    private final Token name;
    private final List<Syntax.Constant> numbers;

    /** The unit that the name is to have. */
    public final Unit unit;

    private final Unit ofBare;

    /**
     * @param values the lower limit, the choices and the upper limit, as far as there are any
     * @param listed whether there are choices, which need not be in order
     */
    public SharedUnit(
            Token name, Optional<Unit> declared, List<Syntax> values, boolean listed, Consumer<Warning> warnings) {
        this.name = name;
        numbers = values.stream()
                .filter(Syntax.Constant.class::isInstance)
                .map(Syntax.Constant.class::cast)
                .toList();
        Optional<Syntax.Constant> last =
                numbers.stream().filter(number -> !number.isBare()).max(AS_WRITTEN);
        if (declared.isEmpty() && last.isPresent() && !last.get().unit().isDimensionless()) {
            ofBare = last.get().unit();
            unit = isScale(ofBare) ? KELVIN : ofBare;
        } else {
            Unit own = declared.orElse(Unit.ONE);
            ofBare = last.map(measured -> choose(own, measured, listed, warnings))
                    .orElse(own);
            unit = declared.orElse(ofBare);
        }
    }

    /** As °C is, in which no variable can be. */
    private static boolean isScale(Unit unit) {
        return unit.convertsTo(KELVIN) && unit.convert(0, KELVIN) != 0;
    }

    private Unit choose(Unit own, Syntax.Constant last, boolean listed, Consumer<Warning> warnings) {
        Optional<Syntax.Constant> disputed = numbers.stream()
                .filter(number -> number.isBare() && AS_WRITTEN.compare(number, last) < 0)
                .filter(bare -> differs(bare.number(), last.unit(), own))
                .findFirst();
        if (disputed.isEmpty()
                || numbers.stream()
                        .anyMatch(number -> !number.isBare() && !number.unit().convertsTo(own))) {
            return own;
        }
        boolean ownFits = areInOrder(own);
        boolean lastFits = areInOrder(last.unit());
        boolean takesLast = lastFits && !ownFits;
        if (ownFits == lastFits || (listed && takesLast)) {
            warnings.accept(
                    takesLast ? doubt(disputed.get(), last.unit(), own) : doubt(disputed.get(), own, last.unit()));
        }
        return takesLast ? last.unit() : own;
    }

    private static boolean differs(double number, Unit one, Unit other) {
        return Math.abs(one.convert(number, other) - number) > 1e-9 * Math.abs(number);
    }

    private boolean areInOrder(Unit bare) {
        double[] sizes = numbers.stream()
                .mapToDouble(number ->
                        number.isBare() ? number.number() : number.unit().convert(number.number(), bare))
                .toArray();
        return IntStream.range(1, sizes.length).allMatch(s -> sizes[s - 1] <= sizes[s]);
    }

    private Warning doubt(Syntax.Constant bare, Unit read, Unit other) {
        return new Warning(
                "unit",
                bare.place() + ": a number of " + name + " that has no unit is read as "
                        + Figures.of(bare.number(), read.toString()) + ", but could mean "
                        + Figures.of(bare.number(), other.toString()) + "; give each number its unit");
    }

    /**
     * For a variable that counts whole numbers of a unit that it does not declare.
     *
     * @throws InputException if its limits have two
     */
    public void requireOneUnit() {
        for (Syntax.Constant number : numbers) {
            if (!unit.isDimensionless() && !number.isBare() && differs(1, number.unit(), unit)) {
                throw name.place()
                        .fault(name + " could be a whole number of " + number.unit() + " or of " + unit
                                + "; put the unit after its name");
            }
        }
    }

    /** One of the values, with its unit if it is bare and that is not the name's. */
    public Syntax measured(Syntax value) {
        return value instanceof Syntax.Constant number && number.isBare() && !ofBare.equals(unit)
                ? new Syntax.Constant(number.number(), ofBare, number.place())
                : value;
    }
}
