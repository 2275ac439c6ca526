package dev.posy.report.html;

/** Text for where there is little room. */
final class Labels {
    /** Text that is shown whole, with its lines. */
    record Listing(String text) {}

    private Labels() {}

    static String cut(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
    }
}
