package dev.posy.modelling.written;

import dev.posy.api.InputException;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;

/** The words for a formula that has no value, whichever step meets it. */
public final class Undefined {
    /** What the warning about a let starts with. */
    public static final String NO_VALUE = "this has no value to report: ";

    private Undefined() {}

    public static InputException outOfRange(Place place) {
        return place.fault("this comes to a number beyond the range of floating-point numbers");
    }

    public static InputException byZero(Place place) {
        return place.fault("this divides by zero");
    }

    public static InputException root(Place place) {
        return place.fault("this takes a fractional power of a negative number");
    }

    public static InputException logarithm(Formula.Applied function, double argument) {
        return function.place()
                .fault("the argument of " + function.operator().word() + " must be positive, not " + argument);
    }

    public static InputException variableExponent(Place place) {
        return place.fault(
                "an exponent must not depend on a variable; fit a power law over the range that matters instead");
    }

    public static InputException angle(Formula.Applied function, double argument) {
        return function.place()
                .fault("the argument of " + function.operator().word() + " must lie between -1 and 1, not " + argument);
    }

    public static InputException mean(Place place) {
        return place.fault("both arguments of lmtd must be above zero");
    }

    public static InputException blend(Place place) {
        return place.fault("each term of a blend must be positive, and so must its sharpness");
    }

    public static InputException inCall(InputException problem, String function, Place call) {
        return Faults.within(problem, "in " + function + ", called at " + call);
    }
}
