package dev.posy.api;

import java.util.List;

/**
 * An explanation in plain English, as the command line and the report give it.
 *
 * @deprecated use {@link dev.posy.api.text.Wording}
 */
@Deprecated(since = "1.1")
@SuppressWarnings("InlineMeSuggester")
public final class Wording {
    private Wording() {}

    public static List<String> verdict(Explanation explanation) {
        return dev.posy.api.text.Wording.verdict(explanation);
    }

    /** Such as "1% more energy_price costs 0.58% more". */
    public static String of(Explanation.Driver driver, Model.Objective objective) {
        double size = Math.abs(driver.sensitivity());
        String change = dev.posy.api.text.Figures.brief(size) + "% " + (driver.sensitivity() > 0 ? "more" : "less");
        return "1% more " + driver.parameter()
                + (size < 1e-7 ? " changes nothing" : (objective.maximize() ? " gives " : " costs ") + change);
    }

    public static String change(Sweep.Point point) {
        return dev.posy.api.text.Wording.change(point);
    }

    public static String method(Result result) {
        return dev.posy.api.text.Wording.method(result);
    }

    public static String of(Structure structure) {
        return dev.posy.api.text.Wording.of(structure);
    }

    public static String list(List<String> names) {
        return dev.posy.api.text.Wording.list(names);
    }
}
