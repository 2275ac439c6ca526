package dev.posy.modelling.workbook;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a formula that sums up its column from one that works out a value. */
final class Formulas {
    private static final int LONGEST = 2000;
    private static final Pattern SUMMARY = Pattern.compile(
            "(?:ROUND\\()?(?:SUM(?:IFS?|PRODUCT)?|SUBTOTAL|AGGREGATE|AVERAGE(?:A|IFS?)?|MEDIAN|MAX|MIN|COUNTA?|STDEV[.SP]*)\\([^()!]*\\)(?:[,;]\\d\\))?");

    private Formulas() {}

    static boolean summarizes(String formula, int column) {
        String plain = formula.length() > LONGEST
                ? ""
                : formula.toUpperCase(Locale.ROOT).replaceAll("[$\\s]|^[=+]+", "");
        String letters = Grid.letters(column);
        String cell = letters + "\\d+";
        if (SUMMARY.matcher(plain).matches()) {
            // The totals row of an Excel table names its column, as in SUBTOTAL(109,Lines[flow]).
            return plain.matches("SUBTOTAL\\(.*\\[.*") || plain.matches(".*[(,;]" + cell + "[:,;]" + cell + "[),;].*");
        }
        String[] addends = plain.split("\\+", -1);
        return addends.length > 1
                && plain.startsWith(letters)
                && Stream.of(addends).allMatch(Pattern.compile(cell).asMatchPredicate());
    }
}
