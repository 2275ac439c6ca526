package dev.posy.report.chart;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text for where there is little room. */
public final class Labels {
    /** Text that is shown whole, with its lines. */
    public record Listing(String text) {}

    /** What is escaped already. */
    public record Markup(String text) {}

    private static final Pattern POWER = Pattern.compile("\\^(-?\\d)(?![\\d.])");

    private Labels() {}

    /** With its small powers raised, as in m³/h, and with no 1 that could pass for a digit. */
    public static String unit(String unit) {
        return POWER.matcher(unit.replace('*', '·').replaceFirst("^1/", "/"))
                .replaceAll(power -> power.group(1)
                        .chars()
                        .mapToObj(digit -> digit == '-' ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹".substring(digit - '0', digit - '0' + 1))
                        .collect(Collectors.joining()));
    }

    public static String cut(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
    }
}
