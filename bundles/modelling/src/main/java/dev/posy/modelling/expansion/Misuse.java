package dev.posy.modelling.expansion;

import dev.posy.api.InputException;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.List;
import java.util.Optional;

/** Says why a form has no place in a program, and what to write instead. */
public final class Misuse {
    public static final String ALLOW =
            "; or add the line 'allow signomials', at the price of an optimum that may be only local";

    public static final String ONLY_POSITIVE =
            "no design has this above zero, where it is kept, but there may be others;"
                    + " if it must be positive, require that, and if it must be negative, change its sign";

    public static final String ONLY_POSITIVE_AIM =
            "no design with a positive objective meets this, and only such designs are tried, but both sides could be zero"
                    + ALLOW;

    private static final String FIT = "fit a power law over the range that matters instead";
    private static final String LARGE = " can only stand where larger is better, such as the large side of a limit; ";
    private static final String SMALL = " can only stand where smaller is better, such as the small side of a limit; ";

    private Misuse() {}

    /** Refuses a compound where no helper could take its place. With signomials, formulas can state all but a few. */
    public static void check(Compound compound, Effect effect, Algebra algebra) {
        (effect == Effect.BOTH
                        ? inEquality(compound.kind)
                        : of(compound.kind, effect == Effect.HARM, algebra.signomials))
                .ifPresent(cause -> {
                    if (compound.kind == Compound.Kind.OUTSIDE || compound.kind == Compound.Kind.OF_CONSTANTS) {
                        throw compound.place.fault(cause);
                    }
                    algebra.giveUp();
                    throw compound.place.fault(cause.endsWith(ALLOW) ? cause : cause + ALLOW);
                });
    }

    public static InputException belowZero(Formula.Unknown unknown, WrittenModel model) {
        Place place = model.requirements().stream()
                .filter(limit -> limit.name().equals(unknown.name() + ".min"))
                .map(WrittenModel.Requirement::place)
                .findFirst()
                .orElse(unknown.place());
        return place.fault("this lets '" + unknown.name()
                + "' be below zero, which no geometric program allows; start it from 0" + ALLOW);
    }

    public static InputException ofConstants(Place place) {
        return place.fault(of(Compound.Kind.OF_CONSTANTS, true, true).orElseThrow());
    }

    public static InputException outsideAsGain(Place place) {
        return place.fault(of(Compound.Kind.OUTSIDE, false, true).orElseThrow());
    }

    /** For a sum that is to be at most zero. */
    public static InputException neverHolds(List<Term> sum, Target target) {
        return target.place()
                .fault(
                        Term.signOf(sum).least() <= 0
                                ? "this can hold only where a factor is exactly zero, which no program can state; require that of one factor"
                                : target.helper()
                                        ? "this must be positive here, and it never is"
                                        : "this can never hold: it keeps a positive quantity at or below zero");
    }

    public static InputException sumOnLargeSide(Target target) {
        return target.place()
                .fault((target.helper()
                                ? "here a sum would be the better the larger it is, or a difference the smaller"
                                : "this leaves a sum on the large side")
                        + ", which no geometric program allows; replace a + b by a product that is never above it, such as 2 * sqrt(a * b), which makes the design dearer unless a and b are alike"
                        + ALLOW);
    }

    public static InputException sumInEquality(Target target) {
        return target.place()
                .fault("an equality may have only one product on each side, with no sum, max, min or function;"
                        + " write 'sum <= product' instead, which will hold with equality if a smaller product is cheaper"
                        + ALLOW);
    }

    private static Optional<String> of(Compound.Kind kind, boolean harmful, boolean signomials) {
        return Optional.ofNullable(
                switch (kind) {
                    case SUM -> null;
                    case MAX ->
                        harmful || signomials
                                ? null
                                : "max" + SMALL + "solve once for each of its choices instead" + ALLOW;
                    case MIN ->
                        !harmful || signomials
                                ? null
                                : "min" + LARGE + "solve once for each of its choices instead" + ALLOW;
                    case BLEND -> harmful ? null : "an implicit law" + SMALL + "fit one power law instead";
                    case EXP, EXP_LESS_ONE -> harmful ? null : "exp of variables" + SMALL + FIT;
                    case OUTSIDE ->
                        harmful ? null : "an outside function" + SMALL + "have it compute the reciprocal instead";
                    case LOG ->
                        harmful ? "log of variables" + LARGE + "to minimize log(x), minimize x, or else " + FIT : null;
                    case EXP_OF_DIFFERENCE ->
                        "this comes to exp of a difference of variables, which no geometric program allows; " + FIT;
                    case OF_CONSTANTS ->
                        "the argument of this function must not depend on a variable, unless its value is only reported; "
                                + FIT;
                });
    }

    private static Optional<String> inEquality(Compound.Kind kind) {
        return kind == Compound.Kind.SUM
                ? Optional.empty()
                : Optional.of("max, min and functions of variables cannot stand in an equality; use <= or >= instead");
    }
}
