package dev.posy.modelling.table;

import java.util.Currency;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares the ways of writing a currency. */
final class Currencies {
    private static final Map<String, String> CODES = Map.of("€", "EUR", "£", "GBP", "₹", "INR", "US$", "USD");
    private static final Pattern WRITTEN = Pattern.compile("\\p{Sc}|(?<![A-Z])(?:[kMG])??([A-Z]{3})(?![A-Za-z])");

    private Currencies() {}

    /** The currency in a unit, if it names one. */
    static Optional<String> in(String unit) {
        return WRITTEN.matcher(unit)
                .results()
                .map(found -> Objects.requireNonNullElse(found.group(1), found.group()))
                .filter(name -> name.length() == 1
                        || Currency.getAvailableCurrencies().stream()
                                .anyMatch(known -> known.getCurrencyCode().equals(name)))
                .findFirst();
    }

    /** A sign that many currencies share, such as $, agrees with the code of any that has no sign of its own here. */
    static boolean agree(String one, String other) {
        String first = CODES.getOrDefault(one, one);
        String second = CODES.getOrDefault(other, other);
        return first.equals(second) || isSignOf(first, second) || isSignOf(second, first);
    }

    private static boolean isSignOf(String sign, String code) {
        return !sign.matches("[A-Z]{3}")
                && code.matches("[A-Z]{3}")
                && (code.equals("USD") ? sign.equals("$") : !CODES.containsValue(code));
    }
}
