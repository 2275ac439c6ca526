package dev.posy.modelling.restated;

import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.Arrays;
import java.util.stream.Stream;

/** Makes a model's aim the distance from a design. That is a sum over the variables, so it is least where few of them change. */
public final class Nearest {
    private Nearest() {}

    /** {@code design} has each variable's value in its own unit, or NaN where any will do. */
    public static WrittenModel to(double[] design, WrittenModel model) {
        Stream<Formula> distances = model.variables().stream()
                .filter(unknown -> !Double.isNaN(design[unknown.index()]))
                .map(unknown -> {
                    Domain domain = model.domainOf(unknown.index());
                    Formula distance = domain.isTabular()
                            ? ofOption(unknown, domain, design[unknown.index()])
                            : ofNumber(unknown, domain, design[unknown.index()]);
                    return Revision.when(domain.when(), distance, unknown.place());
                });
        return new Revision(model)
                .minimize(Stream.concat(Stream.of(Revision.ONE), distances).toList())
                .finish();
    }

    /** Any other option is as far away as a number that is doubled. */
    private static Formula ofOption(Formula.Unknown unknown, Domain domain, double given) {
        Menu menu = domain.menu().orElseThrow();
        if (menu.isSwitch()) {
            return Revision.apply(
                    Operator.SUM,
                    unknown.place(),
                    new Formula.Literal(1 + given),
                    unknown.times(1 - 2 * given, unknown.place()));
        }
        return new Formula.Cell(
                unknown,
                Arrays.stream(menu.values())
                        .map(option -> option == given ? 1 : 2)
                        .toArray(),
                Measure.ONE);
    }

    /** max(x / x₀, x₀ / x) where both are above zero, and else |x − x₀| / |x₀|, in which one unit stands for an x₀ of zero. */
    private static Formula ofNumber(Formula.Unknown unknown, Domain domain, double given) {
        Place place = unknown.place();
        Formula share = unknown.times(1 / (unknown.unit().factor() * (given == 0 ? 1 : Math.abs(given))), place);
        if (domain.allowed().least() < 0 || given < 0) {
            return Revision.apply(
                    Operator.ABS,
                    place,
                    Revision.apply(Operator.SUM, place, share, new Formula.Literal(-Math.signum(given))));
        }
        return given == 0
                ? share
                : Revision.apply(Operator.MAX, place, share, Revision.apply(Operator.RECIPROCAL, place, share));
    }
}
