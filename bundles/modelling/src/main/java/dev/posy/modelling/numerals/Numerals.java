package dev.posy.modelling.numerals;

import dev.posy.modelling.Place;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one table. Whether 1,234 or 1.234 has a decimal mark is told by the table's other numbers, and
 * is never guessed.
 */
public final class Numerals {
    /** A number as it was shown, and the percent or currency sign that went with it. */
    public record Reading(double value, String symbol) {}

    private static final Pattern SHOWN = Pattern.compile(
            "(?<open>\\()?(?<sign>[+−–-])? ?(?<before>\\p{Sc})? ?(?<inner>-)?(?<digits>[\\d.,](?:[\\d.,'’ ]{0,60}[\\d.,])?)(?<power>[eE][+-]?\\d{1,4})? ?(?<after>[%\\p{Sc}])?(?<close>\\))?");
    private static final Pattern WITH_POINT = digits("\\.", ",");
    private static final Pattern WITH_COMMA = digits(",", "\\.");

    private static final int EXACT_DIGITS = 15;

    private final boolean commaSeparated;
    private boolean seenPoint;
    private boolean seenComma;

    /** Where commas separate the cells, a point is taken for a decimal mark unless the table shows otherwise. */
    public Numerals(boolean commaSeparated) {
        this.commaSeparated = commaSeparated;
    }

    /** Plain digits or groups of thousands (or of lakhs), and then perhaps a fraction. */
    private static Pattern digits(String mark, String separator) {
        return Pattern.compile(
                "(?=.*\\d)(?:\\d*|[1-9]\\d{0,2}([" + separator + " '’])(?:\\d{2,3}\\1)*\\d{3})(?:" + mark + "\\d*)?");
    }

    /** The value of digits with perhaps a point, or else NaN. Most cells are so, and need no pattern. */
    public static double plain(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = -1;
        long digits = 0;
        for (int c = start; c < text.length(); c++) {
            char character = text.charAt(c);
            if (character >= '0' && character <= '9') {
                digits = 10 * digits + character - '0';
            } else if (character == '.' && point < 0 && c > start && c + 1 < text.length()) {
                point = c;
            } else {
                return Double.NaN;
            }
        }
        if (text.length() == start || text.length() > 60) {
            return Double.NaN;
        } else if (text.length() > EXACT_DIGITS) {
            return Double.parseDouble(text);
        }
        // Both are exact, so the quotient is rounded as the decimal would be.
        double size = point < 0 ? (double) digits : digits / Math.pow(10, text.length() - 1 - point);
        return start == 0 ? size : -size;
    }

    /** Whether the point of a {@link #plain} number, if it has one, cannot be a separator of thousands. */
    public boolean isSure(String plain) {
        return plain.length() < 5
                || plain.charAt(plain.length() - 4) != '.'
                || (!seenComma && (seenPoint || commaSeparated));
    }

    public static boolean looksLikeNumber(String text) {
        if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
            return false;
        } else if (!Double.isNaN(plain(text)) || !Double.isNaN(Fractions.valueOf(text))) {
            return true;
        }
        Matcher shown = SHOWN.matcher(text);
        return shown.matches() && (fits(WITH_POINT, shown) || fits(WITH_COMMA, shown));
    }

    /** A number with a power of ten has no thousands. */
    private static boolean fits(Pattern style, Matcher shown) {
        Matcher digits = style.matcher(shown.group("digits"));
        return digits.matches()
                && (shown.group("power") == null || digits.group(1) == null)
                && (shown.group("open") == null) == (shown.group("close") == null);
    }

    /** Takes note of a cell that can be read in only one way. */
    public void learn(String text) {
        if (!Double.isNaN(plain(text))) {
            // In 1.250 the point may part thousands, but not in 0.250, 1234.250 or 1.25.
            int point = text.indexOf('.');
            int start = text.startsWith("-") ? 1 : 0;
            seenPoint |= point >= 0 && (text.length() - point != 4 || point - start > 3 || text.charAt(start) == '0');
        } else if ((!seenPoint && text.indexOf('.') >= 0) || (!seenComma && text.indexOf(',') >= 0)) {
            Matcher shown = SHOWN.matcher(text);
            if (shown.matches() && fits(WITH_POINT, shown) != fits(WITH_COMMA, shown)) {
                seenPoint |= fits(WITH_POINT, shown);
                seenComma |= fits(WITH_COMMA, shown);
            }
        }
    }

    public Reading read(String text, Supplier<Place> place) {
        double fraction = Fractions.valueOf(text);
        if (!Double.isNaN(fraction)) {
            return new Reading(fraction, "");
        } else if (!looksLikeNumber(text)) {
            throw place.get()
                    .fault("'" + text + "' is not a number"
                            + (text.matches("[\\d.,/ ]+[\\p{L}\"″”].*")
                                    ? "; a unit belongs in the header, in square brackets"
                                    : text.matches("\\d+/\\d+")
                                            ? "; write a fraction as in 1 1/2, or with decimals"
                                            : ""));
        }
        Matcher shown = SHOWN.matcher(text);
        shown.matches();
        String digits = shown.group("digits").replaceAll("[ '’]", "");
        String asPoint = digits.replace(",", "");
        String asComma = digits.replace(".", "").replace(',', '.');
        boolean point = fits(WITH_POINT, shown);
        if (point && fits(WITH_COMMA, shown) && !asPoint.equals(asComma)) {
            if (seenPoint == seenComma && !(commaSeparated && !seenComma && digits.contains("."))) {
                throw place.get()
                        .fault(
                                "'" + text + "' could be " + asPoint + " or " + asComma
                                        + ", and no other number of the table settles which; leave out a thousands separator, or add a zero after the decimals");
            }
            point = !seenComma;
        }
        double size =
                Double.parseDouble((point ? asPoint : asComma) + Objects.requireNonNullElse(shown.group("power"), ""));
        if (Double.isInfinite(size)) {
            throw place.get().fault("'" + text + "' is beyond the range of floating-point numbers");
        }
        boolean negative = shown.group("open") != null
                || shown.group("inner") != null
                || (shown.group("sign") != null && !shown.group("sign").equals("+"));
        return new Reading(
                negative ? -size : size,
                Objects.requireNonNullElse(
                        shown.group("after"), Objects.requireNonNullElse(shown.group("before"), "")));
    }
}
