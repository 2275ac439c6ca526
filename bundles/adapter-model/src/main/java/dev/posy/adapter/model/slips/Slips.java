package dev.posy.adapter.model.slips;

import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.modelling.Unit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows the habits that people bring from other languages, and gives the line in its right form. */
public final class Slips {
    /** In the advice, $1 and so on are the pattern's groups. */
    private record Slip(Pattern line, String advice) {
        Slip(String line, String advice) {
            this(Pattern.compile(line.replace("NAME", "[\\p{L}_][\\p{L}\\d_]*")), advice);
        }
    }

    private static final List<Slip> SLIPS = List.of(
            new Slip("(?://+|/\\*|%+|--|!)\\s*(.*)", "a comment starts with #, as in: # $1"),
            new Slip("([^\"]*?)\\s*(?://|/\\*)\\s*(.*)", "a comment starts with #, as in: $1  # $2"),
            new Slip("(.*?)\\s*;", "a statement ends with its line, as in: $1"),
            new Slip(
                    "(?i)(?:subject to|such that|s\\.t\\.|st|constraints?)(?![\\p{L}\\d_]):?\\s*",
                    "each constraint starts with 'require', as in: require stress <= limit"),
            new Slip(
                    "(?i)(?:subject to|such that|s\\.t\\.|constraint)(?![\\p{L}\\d_]):?\\s*(.+)",
                    "a constraint starts with 'require', as in: require $1"),
            new Slip(
                    "((?:min|max)imi[sz]e .*?)\\s+(?:subject to|such that|s\\.t\\.):?\\s*(.*)",
                    "a constraint has a line of its own, as in: require $2"),
            new Slip(
                    "((?:variable|parameter|let|cost|require|subsystem)\\s+NAME)\\s*\\[\\s*(NAME)[\\p{L}\\s,]*](\\s*(?:[\\[:=,]|from|to|for).*\\b\\2\\s+in\\b.*)",
                    "the 'for' gives the index, and a bracket after the name is its unit, so write: $1$3"),
            new Slip(
                    "(for|if)\\s.*",
                    "'$1' follows the statement that it repeats or filters, as in: require x[i] <= 1 for i in 1..n if i > 2"),
            new Slip("cost\\s*[=:]\\s*(.*)", "a cost item has a name and a colon, as in: cost total: $1"),
            new Slip(
                    "((?:cost|require)\\s+NAME(?:\\s*\\[[^]]*])?)\\s*=\\s*([^=].*[<>=]=.*)",
                    "a name is followed by a colon, as in: $1: $2"),
            new Slip(
                    "(cost\\s+NAME(?:\\s*\\[[^]]*])?)\\s*=\\s*([^=].*)",
                    "a cost item's name is followed by a colon, as in: $1: $2"),
            new Slip(
                    "((?:min|max)imi[sz]e)\\s*(?::|NAME\\s*=)\\s*([^=].*)",
                    "the objective follows its keyword, as in: $1 $2"),
            new Slip("(?i)(min|max)(?:\\s*:\\s*|\\s+)([^=].*)", "write the keyword out, as in: $1imize $2"),
            new Slip(
                    "variable\\s+(NAME)(\\s*\\[[^]]*])?\\s*=\\s*([^=].*)",
                    "a variable has no value; for a given number write: parameter $1$2 = $3, and for a first guess: variable $1$2 start $3"),
            new Slip(
                    "(variable\\s+NAME(?:\\s*\\[[^]]*])?)\\s*>\\s*0",
                    "a variable is above zero unless it says otherwise, so write only: $1"),
            new Slip(
                    "(variable\\s+NAME(?:\\s*\\[[^]]*])?)\\s*(?:>=?|≥)\\s*(.*)",
                    "a lower limit follows 'from', as in: $1 from $2"),
            new Slip(
                    "(variable\\s+NAME(?:\\s*\\[[^]]*])?)\\s*(?:<=?|≤)\\s*(.*)",
                    "an upper limit follows 'to', as in: $1 to $2"),
            new Slip(
                    "((?:parameter|let)\\s+NAME(?:\\s*\\[[^]]*])?)\\s*:=?\\s*(.*)",
                    "a value follows =, as in: $1 = $2"),
            new Slip(
                    "require\\s[^<>=]*!=.*",
                    "a requirement has no '!='; to leave a row out, write as in: variable pump in pumps if pump != \"S-40\""),
            new Slip(
                    "require\\s(?!.*\\sif\\s)[^<>=]*\\b(?:and|or|not)\\b[^<>=]*",
                    "a requirement compares numbers, and a switch is 1 or 0; write as in: require a.built + b.built <= 1"),
            new Slip("(require\\s[^<>=]*?)\\s*(?:=<|<(?!=))\\s*(.*)", "a limit may be reached, so write: $1 <= $2"),
            new Slip("(require\\s[^<>=]*?)\\s*(?:=>|>(?!=))\\s*(.*)", "a limit may be reached, so write: $1 >= $2"),
            new Slip("(require\\s[^<>=≤≥]*?)\\s*=\\s*([^=<>]*)", "an equality has two signs, as in: $1 == $2"),
            new Slip("(?:var|vars|variables)\\s+(.*)", "write the keyword as in: variable $1"),
            new Slip("(?:param|const|constant|given)\\s+(.*)", "write the keyword as in: parameter $1"),
            new Slip(
                    "(?!(?:parameter|let|cost|require|variable|unit)\\b)(NAME\\s*(?:\\[[^]]*]\\s*)?=[^=].*)",
                    "a definition starts with 'parameter' or, if it has variables in it, with 'let', as in: parameter $1"));

    private static final Pattern NUMBER_THEN_WORD =
            Pattern.compile("(?<![\\p{L}\\d_.])(\\d+\\.?\\d*(?:[eE][+-]?\\d+)?+)\\s*(?=[\\p{L}(])");

    private Slips() {}

    /** The problem, or the right form of its line if that is a known slip. */
    public static InputException explained(InputException problem) {
        Fault fault = problem.faults().get(0);
        String line = fault.excerpt().replaceFirst("\\s*#.*", "").strip();
        for (Slip slip : SLIPS) {
            Matcher found = slip.line.matcher(line);
            if (found.matches()) {
                StringBuilder advice = new StringBuilder();
                found.appendReplacement(advice, slip.advice);
                return new InputException(
                        new Fault(fault.file(), fault.line(), fault.column(), advice.toString(), fault.excerpt()));
            }
        }
        return problem;
    }

    /** What to write for a word that follows a value with no operator between them. */
    public static String product(Token word) {
        String line = word.place().excerpt();
        String before = line.substring(0, word.place().column() - 1);
        String rest = line.substring(before.length()).replaceFirst("\\s*#.*", "");
        Matcher number = Pattern.compile("(?<![\\p{L}\\d_.])[\\d.]+\\s*$").matcher(before);
        if (line.length() > 200 || !number.find()) {
            return "a product needs its *, and a unit its square brackets";
        }
        String value = number.group().strip();
        String factors =
                NUMBER_THEN_WORD.matcher(value + " " + rest).replaceAll("$1 * ").replaceAll("π(?=\\p{L})", "π * ");
        return "a product needs its *, as in " + factors
                + (isUnit(rest) ? ", and a unit its square brackets, as in " + value + " [" + rest + "]" : "");
    }

    private static boolean isUnit(String text) {
        try {
            Unit.of(text);
            return true;
        } catch (InputException none) {
            return false;
        }
    }
}
