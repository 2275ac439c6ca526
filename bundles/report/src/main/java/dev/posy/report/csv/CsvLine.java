package dev.posy.report.csv;

import dev.posy.api.text.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes one row of CSV, in which text stays text. */
final class CsvLine {
    /** What a spreadsheet would run as a formula, also in its full-width form. */
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

    private CsvLine() {}

    /** A cell is a number, or else text. */
    static void print(PrintWriter out, List<?> cells) {
        out.print(cells.stream().map(CsvLine::cell).collect(Collectors.joining(",", "", "\r\n")));
    }

    private static String cell(Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "";
        }
        // A spreadsheet that splits at semicolons ignores these quotes, so a formula after one is defused too.
        String text = Stream.of(Wording.harmless(value.toString()).split(";", -1))
                .map(part -> FORMULA.matcher(part).lookingAt() ? "'" + part : part)
                .collect(Collectors.joining(";"));
        return text.chars().anyMatch(character -> character == ',' || character == '"' || character == ';')
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }
}
