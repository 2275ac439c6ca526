package dev.posy.modelling.units;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Rewrites the loose forms of data sheets as units that can be read in only one way. */
final class DataSheetForms {
    private static final String DEGREE = "(?:K(?:\\^?4)?|°[CFR]|deg[CFR])";

    /** W/m2K, kJ/kg·K and Btu/h-ft2-°F: all that follows the stroke divides, if it ends in a degree. */
    private static final Pattern PER_DEGREE = Pattern.compile(
            "([^/()]+)/\\s*((?:(?:k?g|lbm?|lbmol|k?mol|[cm]?m|ft|in|hr?|s|L|t)(?:\\^?\\d)?[-*.\\s]*){1,3})(" + DEGREE
                    + ")");

    private static final Pattern FACTOR = Pattern.compile("(lbmol|lbm?|k?mol|k?g|[cm]?m|ft|in|hr?|s|L|t)(\\^?\\d)?");
    private static final Pattern GAUGE = Pattern.compile("(?i)(m?bar|psi|[kM]?Pa)(?:\\s*\\(g\\)|[\\s_]+(?:g|gauge))");
    private static final Pattern ABSOLUTE = Pattern.compile("(m?bar|psi|[kM]?Pa)\\s*\\((?:a|abs)\\)");

    /** A force and a length in one word. A whole power is the length's alone, but Nm3 is a normal cubic metre. */
    private static final Pattern FORCE_AND_LENGTH = Pattern.compile(
            "(?<!\\p{L})([μumckMG]?N)([cm]?m\\^?[24]|mm\\^?3)(?![\\d.])|^([μumckMG]?N)([cm]?m\\^?-\\d)(?![\\d.])");

    /** A symbol that would be another with its power. */
    private static final Pattern FUSING =
            Pattern.compile("(?<!\\p{L})(?:\\p{L}?N[cm]?m(?=\\^[234](?![\\d.]))|[MGT]m(?=\\^3(?![\\d.])))");

    private DataSheetForms() {}

    /** A unit's text, with brackets wherever it would otherwise be read back as one of these forms. */
    static String guarded(String text) {
        return text.contains("m^") ? FUSING.matcher(text).replaceAll("($0)") : text;
    }

    static String plain(String text) {
        String unit = text.replaceAll("°\\s+(?=[CF]\\b)", "°").replaceAll("^[rU]/min$", "rpm");
        unit = unit.replaceAll("(?<=%) ?p\\.? ?a\\.?$", "/yr").replace(" per ", "/");
        // A motor's losses go with the square of its torque.
        unit = unit.replaceAll("^([mk]?W ?/ ?)(\\p{L}?Nm)\\^?2$", "$1($2)^2");
        unit = FORCE_AND_LENGTH.matcher(unit).replaceAll("($1$3*$2$4)");
        unit = ABSOLUTE.matcher(GAUGE.matcher(unit).replaceAll("$1g")).replaceAll("$1");
        // A million cubic metres is no cubic megametre. USD/kW-yr and kWh/m2a divide by the year too.
        unit = unit.replaceAll("(?<!\\p{L})Mm\\^?3", "hm^3")
                .replaceAll("^([^/()]+)/(\\p{L}+(?:\\^?\\d)?)(?:-|(?<=\\d))(a|yr|year|month|day|h|hr)$", "$1/($2*$3)");
        Matcher perDegree = PER_DEGREE.matcher(unit);
        // Only under watts is mK surely a metre-kelvin. Elsewhere it could be a millikelvin.
        if (!perDegree.matches()
                || (unit.matches(".*/\\s*mK") && !perDegree.group(1).strip().matches("[mk]?W"))) {
            return unit;
        }
        return FACTOR.matcher(perDegree.group(2))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("*", perDegree.group(1) + "/(", "*" + perDegree.group(3) + ")"));
    }
}
