package dev.posy.api;

/**
 * Numbers as an engineer reads them.
 *
 * @deprecated use {@link dev.posy.api.text.Figures}
 */
@Deprecated(since = "1.1")
@SuppressWarnings("InlineMeSuggester")
public final class Figures {
    private Figures() {}

    public static String of(double value) {
        return dev.posy.api.text.Figures.of(value);
    }

    public static String of(double value, String unit) {
        return dev.posy.api.text.Figures.of(value, unit);
    }

    public static String brief(double value) {
        return dev.posy.api.text.Figures.brief(value);
    }

    public static String factor(double factor) {
        return dev.posy.api.text.Figures.factor(factor);
    }

    public static String gap(double gap) {
        return dev.posy.api.text.Figures.gap(gap);
    }

    public static String percent(double share) {
        return dev.posy.api.text.Figures.percent(share);
    }

    public static String count(long count, String noun) {
        return dev.posy.api.text.Figures.count(count, noun);
    }
}
