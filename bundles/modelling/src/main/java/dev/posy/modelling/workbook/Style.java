package dev.posy.modelling.workbook;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a cell's formatting says of its meaning.
 *
 * @param label the text that is shown with the number; for an elapsed time, the unit of its first field
 * @param scaled whether the number is shown in thousands or millions
 * @param struck whether it is struck through
 */
public record Style(Kind kind, String label, boolean scaled, boolean struck) {
    /** What a number is shown as. */
    public enum Kind {
        PLAIN,
        PERCENT,
        CURRENCY,
        DATE,
        ELAPSED
    }

    public static final Style PLAIN = new Style(Kind.PLAIN, "", false, false);
    static final Style PERCENT = new Style(Kind.PERCENT, "", false, false);
    static final Style DATE = new Style(Kind.DATE, "", false, false);

    private static final Pattern LITERAL =
            Pattern.compile("\"([^\"]*)\"|\\\\(.)|\\[[^]\\[]*]|[_*].|(?i:General|Standard)");
    private static final Pattern ELAPSED = Pattern.compile("(?i)\\[([hms])\\1*]");
    private static final Pattern CURRENCY = Pattern.compile("\\[\\$([^]-]+)");
    /** What shows as text: quoted, escaped, a currency, or a bare sign or letter that is no exponent's. */
    private static final Pattern TEXT = Pattern.compile(
            "\"([^\"]*)\"|\\\\(.)|\\[\\$([^]-]*)[^]]*]|\\[[^]\\[]*]|[_*].|(?i:General|Standard|E[+-])|([\\p{Sc}\\p{L}°'′″ ])|(?s:.)");

    private static final Pattern SCALING = Pattern.compile("[0#?],++(?![0#?])");

    /** A format that has no code in the file (ECMA-376, part 1, 18.8.30). */
    static Style builtIn(int id) {
        if (id == 46) {
            return elapsed("h");
        }
        boolean date = (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || id == 45
                || id == 47
                || (id >= 50 && id <= 58)
                || (id >= 71 && id <= 81);
        return date ? DATE : id == 9 || id == 10 || id == 67 || id == 68 ? PERCENT : PLAIN;
    }

    /** A format's code (18.8.31). */
    static Style of(String code) {
        String fields = LITERAL.matcher(code).replaceAll("");
        Matcher elapsed = ELAPSED.matcher(code);
        String text = TEXT.matcher(code.split(";", 2)[0]).replaceAll("$1$2$3$4");
        if (elapsed.find()) {
            return elapsed(elapsed.group(1).toLowerCase(Locale.ROOT).replace("m", "min"));
        } else if (fields.matches("(?is).*[dyhms].*")) {
            return DATE;
        } else if (fields.contains("%")) {
            return labelled(Kind.PERCENT, text, false);
        }
        return labelled(
                CURRENCY.matcher(code).find() ? Kind.CURRENCY : Kind.PLAIN,
                text,
                SCALING.matcher(fields).find());
    }

    static Style elapsed(String unit) {
        return new Style(Kind.ELAPSED, unit, false, false);
    }

    /** A number that is shown with some text. */
    static Style labelled(Kind kind, String text, boolean scaled) {
        return new Style(kind, text.replaceAll("[\\s\\p{Z}]+", " ").strip(), scaled, false);
    }

    /** A format does not apply to text. But a percentage's tells that 0.04 may have been meant as 4%. */
    Style ofText() {
        return kind == Kind.PERCENT ? PERCENT : PLAIN;
    }

    Style struckIf(boolean through) {
        return through && !struck ? new Style(kind, label, scaled, true) : this;
    }
}
