package dev.posy.modelling.numerals;

import java.util.Currency;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares the ways of writing a currency. */
public final class Currencies {
    /** A sign, a word, or what may be a code. */
    static final String WRITTEN =
            "(?:US|R|CA?|AU?|NZ|HK|SG?|NT|MX|RD)\\$|\\p{Sc}|[A-Z]{3}(?![A-Z])|(?:kr|zł|Kč|Fr|Rs|Rp|RM|lei|руб)(?!\\p{L})\\.?|円|元";

    private static final Map<String, String> OWN_SIGNS = Map.of("€", "EUR", "£", "GBP", "₹", "INR");
    private static final Map<String, String> DOLLARS = Map.of(
            "US", "USD", "R", "BRL", "C", "CAD", "A", "AUD", "NZ", "NZD", "HK", "HKD", "S", "SGD", "NT", "TWD", "MX",
            "MXN", "RD", "DOP");
    private static final Pattern CODE = Pattern.compile("[A-Z]{3}");
    private static final Pattern WITHIN = Pattern.compile("\\p{Sc}|(?<![A-Z])(?:[kMG])??([A-Z]{3})(?![A-Za-z])");

    private Currencies() {}

    /** Whether something that is {@link #WRITTEN} like a currency is one. */
    static boolean isKnown(String written) {
        return !isCode(written)
                || Currency.getAvailableCurrencies().stream()
                        .anyMatch(known -> known.getCurrencyCode().equals(written));
    }

    /** The currency in a text, if it names one. */
    static Optional<String> in(String text) {
        return WITHIN.matcher(text)
                .results()
                .map(found -> Objects.requireNonNullElse(found.group(1), found.group()))
                .filter(Currencies::isKnown)
                .findFirst();
    }

    /** The code of a sign that only one currency has. Anything else is left as it is. */
    static String code(String written) {
        if (written.length() < 2 || !written.endsWith("$")) {
            return OWN_SIGNS.getOrDefault(written, written);
        }
        String country = written.substring(0, written.length() - 1);
        return DOLLARS.getOrDefault(country, isCode(country + "D") ? country + "D" : written);
    }

    /** A sign that many currencies share, such as $, agrees with the code of any that has no sign of its own here. */
    public static boolean agree(String one, String other) {
        return code(one).equals(code(other)) || isSignOf(one, other) || isSignOf(other, one);
    }

    private static boolean isSignOf(String sign, String currency) {
        return code(currency).equals("USD")
                ? sign.equals("$")
                : !isCode(code(sign)) && isCode(currency) && !OWN_SIGNS.containsValue(currency);
    }

    private static boolean isCode(String written) {
        return CODE.matcher(written).matches();
    }
}
