package dev.posy.modelling.numerals;

import dev.posy.api.InputException;
import dev.posy.modelling.Unit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the text beside a number says of its unit, as k€, R$ or bar do in a number format. A header's unit reads alike.
 *
 * @param currency its sign or code, or empty
 * @param scale what a word such as k or Mio. multiplies by
 * @param rest what is left of the text, such as /kg
 */
public record Label(String text, String currency, double scale, String rest) {
    private static final Map<Double, List<String>> SCALES = Map.of(
            1e-2, List.of("c"),
            1e3, List.of("k", "t", "tsd", "tys", "thousand", "thousands", "000", "'000", "000s", "тыс", "千"),
            1e4, List.of("万"),
            1e5, List.of("lakh", "lakhs"),
            1e6, List.of("m", "mm", "mn", "mln", "mio", "mill", "million", "millions", "млн", "百万"),
            1e7, List.of("cr", "crore"),
            1e9, List.of("g", "b", "bn", "md", "mrd", "mld", "billion", "billions"));
    private static final Pattern MONEY = Pattern.compile("(?<before>[\\p{L}0']{1,10}\\.? ?)??(?<currency>"
            + Currencies.WRITTEN + ") ?(?<after>[\\p{L}0']{1,10}\\.?)? ?(?<rest>(?:/|per ).*)?");

    /** With {@code money}, the text is known to be a currency, however it is spelt. */
    public static Label of(String written, boolean money) {
        String text = written.replaceAll("^[(+− -]+|[ -]+$", "")
                .replaceFirst("^(?:[\"″”]|'')$", "in")
                .replaceFirst("^['′’]$", "ft");
        Matcher parts = MONEY.matcher(text);
        if (parts.matches() && Currencies.isKnown(parts.group("currency"))) {
            double scale = Stream.of(parts.group("before"), parts.group("after"))
                    .filter(Objects::nonNull)
                    .mapToDouble(Label::scaleOf)
                    .reduce(1, (one, other) -> one * other);
            return new Label(text, parts.group("currency"), scale, Objects.requireNonNullElse(parts.group("rest"), ""));
        }
        Optional<String> currency =
                Currencies.in(text).or(() -> Optional.of(text).filter(any -> money));
        if (currency.isPresent()) {
            return new Label(text, currency.get(), 1, "");
        }
        return parsed(text).isPresent() || text.equals("c") || scaleOf(text) == 1
                ? new Label(text, "", 1, text)
                : new Label(text, "", scaleOf(text), "");
    }

    private static double scaleOf(String word) {
        String key = word.replace(".", "").strip().toLowerCase(Locale.ROOT);
        return SCALES.entrySet().stream()
                .filter(scale -> scale.getValue().contains(key))
                .mapToDouble(Map.Entry::getKey)
                .findFirst()
                .orElse(1);
    }

    private static Optional<Unit> parsed(String text) {
        try {
            return Optional.of(Unit.of(text));
        } catch (InputException onlyWords) {
            return Optional.empty();
        }
    }

    /** The unit that this is, if it is one that Posy knows. */
    public Optional<Unit> unit() {
        if (currency.isEmpty()) {
            return parsed(rest).filter(unit -> !unit.equals(Unit.ONE));
        }
        String prefix = Map.of(1.0, "", 1e-2, "c", 1e3, "k", 1e6, "M", 1e9, "G").get(scale);
        return prefix == null ? Optional.empty() : parsed(prefix + Currencies.code(currency) + " " + rest);
    }

    /** Whether a number that is shown with this says something else than it does in the unit. */
    public boolean contradicts(Unit unit) {
        if (!currency.isEmpty()) {
            return contradictsMoney(unit);
        }
        // Beside money, K and m are no kelvin and no metre.
        Label header = of(unit.toString(), false);
        if (scale != 1 || (!header.currency.isEmpty() && scaleOf(text) > 1)) {
            return header.scale != scaleOf(text);
        } else if (text.startsWith("/")) {
            return differ(text, unit.toString().replaceFirst("^[^/]*", ""));
        }
        // A format may leave out what the header divides by.
        Optional<Unit> above = parsed(unit.toString().replaceFirst("/.*", ""));
        return unit().filter(shown -> !isSame(shown, unit)
                        && above.filter(part -> isSame(shown, part)).isEmpty())
                .isPresent();
    }

    /** A plain currency converts nothing, so it may stand in a column of no unit. */
    private boolean contradictsMoney(Unit unit) {
        Label header = of(unit.toString().replaceFirst("^(?:ct|cents?|¢)\\b", "cEUR"), false);
        if (header.currency.isEmpty()) {
            return scale != 1;
        }
        return !Currencies.agree(header.currency, currency) || header.scale != scale || differ(rest, header.rest);
    }

    /** Whether two divisors, such as /kg and /t, are both given and are not the same. */
    private static boolean differ(String one, String other) {
        return !one.isEmpty()
                && !other.isEmpty()
                && parsed("1 " + one)
                        .flatMap(first -> parsed("1 " + other).filter(second -> !isSame(first, second)))
                        .isPresent();
    }

    private static boolean isSame(Unit one, Unit other) {
        return one.convertsTo(other) && Math.abs(one.convert(1, other) - 1) < 1e-9;
    }
}
