package dev.posy.commands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as an engineer reads them. */
final class Figures {
    private static final MathContext DIGITS = new MathContext(6);

    private Figures() {}

    /** Six significant digits, with thousands separators or an exponent; a dash for what is not finite. */
    static String of(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-4 || size >= 1e12)) {
            return String.format(Locale.ROOT, "%.5e", value).replaceFirst("\\.?0*e\\+?", "e");
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }

    static String of(double value, String unit) {
        return (of(value) + " " + unit).strip();
    }

    static String gap(double gap) {
        return Double.isFinite(gap) ? String.format(Locale.ROOT, "%.1e", gap) : "-";
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
