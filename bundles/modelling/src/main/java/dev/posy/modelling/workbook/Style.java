package dev.posy.modelling.workbook;

import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a cell's formatting says of its meaning.
 *
 * @param label a currency's sign or code; for an elapsed time, the unit of its first field; or else text after the number
 * @param struck whether it is struck through
 */
public record Style(Kind kind, String label, boolean struck) {
    /** What a number is shown as. */
    public enum Kind {
        PLAIN,
        PERCENT,
        CURRENCY,
        DATE,
        ELAPSED
    }

    public static final Style PLAIN = new Style(Kind.PLAIN, "", false);

    private static final Pattern LITERAL =
            Pattern.compile("\"([^\"]*)\"|\\\\(.)|\\[[^]]*]|[_*].|(?i:General|Standard)");
    private static final Pattern ELAPSED = Pattern.compile("(?i)\\[([hms])\\1*]");
    private static final Pattern CURRENCY = Pattern.compile("\\[\\$([^]-]+)");
    private static final Pattern SIGN = Pattern.compile("\\p{Sc}");

    /** A format of ECMA-376, 18.8.30. Those below 164 may be built in, and then have no code in the file. */
    static Style of(int id, String code, boolean struck) {
        if (!code.isEmpty()) {
            return of(code, struck);
        } else if (id == 46) {
            return new Style(Kind.ELAPSED, "h", struck);
        }
        boolean date = (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || id == 45
                || id == 47
                || (id >= 50 && id <= 58)
                || (id >= 71 && id <= 81);
        return new Style(
                date ? Kind.DATE : id == 9 || id == 10 || id == 67 || id == 68 ? Kind.PERCENT : Kind.PLAIN, "", struck);
    }

    private static Style of(String code, boolean struck) {
        String fields = LITERAL.matcher(code).replaceAll("");
        Matcher elapsed = ELAPSED.matcher(code);
        Matcher currency = CURRENCY.matcher(code);
        String text = LITERAL.matcher(code.split(";", 2)[0])
                .results()
                .map(literal ->
                        Objects.requireNonNullElse(literal.group(1), Objects.requireNonNullElse(literal.group(2), "")))
                .collect(Collectors.joining());
        if (elapsed.find()) {
            return new Style(
                    Kind.ELAPSED, elapsed.group(1).toLowerCase(Locale.ROOT).replace("m", "min"), struck);
        } else if (fields.matches("(?is).*[dyhms].*")) {
            return new Style(Kind.DATE, "", struck);
        } else if (fields.contains("%")) {
            return new Style(Kind.PERCENT, "", struck);
        }
        Matcher sign = SIGN.matcher(fields);
        return currency.find()
                ? new Style(Kind.CURRENCY, currency.group(1).strip(), struck)
                : labelled(sign.find() ? sign.group() : text, struck);
    }

    /** A number that is shown with some text. */
    static Style labelled(String text, boolean struck) {
        String label = text.replaceAll("[\\s\\p{Z}]+", " ").strip();
        Matcher sign = SIGN.matcher(label);
        if (sign.find()) {
            return new Style(Kind.CURRENCY, sign.group(), struck);
        }
        boolean code = label.matches("[A-Z]{3}")
                && Currency.getAvailableCurrencies().stream()
                        .anyMatch(known -> known.getCurrencyCode().equals(label));
        return new Style(code ? Kind.CURRENCY : Kind.PLAIN, label, struck);
    }
}
