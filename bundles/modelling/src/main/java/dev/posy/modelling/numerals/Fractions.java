package dev.posy.modelling.numerals;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads 3/4, 1 1/2, 1-1/2 and 1½. What may just as well be a date or a pair, as 5/12 or 230/400, is no fraction. */
public final class Fractions {
    private static final Pattern SIGN = Pattern.compile("[¼-¾⅐-⅞]");
    private static final Pattern FRACTION =
            Pattern.compile("(-)?(?:(\\d{1,6})(?: +|-))?([1-9]\\d{0,2})[/⁄]([1-9]\\d{0,2})");

    private Fractions() {}

    /** NaN if the text is none. */
    public static double valueOf(String text) {
        char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
        if (last < 0x80 && text.indexOf('/') < 0 && text.indexOf('⁄') < 0) {
            return Double.NaN;
        }
        Matcher parts = FRACTION.matcher(SIGN.matcher(text)
                .replaceAll(sign -> " " + Normalizer.normalize(sign.group(), Normalizer.Form.NFKC))
                .strip());
        if (!parts.matches()) {
            return Double.NaN;
        }
        int above = Integer.parseInt(parts.group(3));
        int below = Integer.parseInt(parts.group(4));
        boolean customary = above < below && (above == 1 || below < 10 || Integer.bitCount(below) == 1);
        double size = (parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2))) + (double) above / below;
        return !customary ? Double.NaN : parts.group(1) == null ? size : -size;
    }
}
