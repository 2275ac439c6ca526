package dev.posy.modelling;

import dev.posy.api.InputException;
import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a unit: symbols with powers, joined by *, ·, a space or /, with brackets. */
final class UnitParser {
    private static final int LONGEST = 100;
    private static final Pattern SUPERSCRIPT = Pattern.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+");
    private static final Pattern SYMBOL = Pattern.compile("(?:mH2O|inH2O|[\\p{L}\\p{Sc}°%_]+)");
    private static final String NUMBER = "[+-]?\\d+(?:\\.\\d+)?";
    /** ^2, ^(1/3), or whole digits straight after the symbol, as in m3. */
    private static final Pattern POWER = Pattern.compile(
            "\\s*\\^\\s*(?:(" + NUMBER + ")|\\(\\s*(" + NUMBER + ")\\s*(?:/\\s*(" + NUMBER + ")\\s*)?\\))|(-?\\d)");

    private final String written;
    private final String text;
    private final Place place;
    private int at;

    UnitParser(String written, Place place) {
        this.written = written.strip();
        this.place = place;
        // The compatibility form folds superscripts to digits, and the twins of µ, Ω and °C to one of each.
        String raised = SUPERSCRIPT
                .matcher(written.replace('º', '°').replace("**", "^"))
                .replaceAll("^$0");
        text = Normalizer.normalize(raised, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replaceAll("[·⋅×]", "*")
                .strip();
    }

    Unit parse() {
        if (text.length() > LONGEST) {
            throw place.fault("a unit may have at most " + LONGEST + " characters");
        } else if (text.isEmpty() || text.equals("-")) {
            return Unit.ONE;
        }
        Unit unit = UnitTable.find(text).orElseGet(this::product);
        if (at > 0 && at < text.length()) {
            throw malformed();
        } else if (!(unit.factor >= Double.MIN_NORMAL && Double.isFinite(unit.factor))) {
            throw place.fault("the unit '" + written + "' is beyond the range of floating-point numbers");
        }
        return unit;
    }

    private Unit product() {
        Unit product = factor();
        boolean divided = false;
        while (skipSpaces() && text.charAt(at) != ')') {
            boolean divides = accept('/');
            if (!divides && divided) {
                throw place.fault("the unit '" + written
                        + "' can be read in two ways; put brackets around what it is divided by");
            }
            divided |= divides;
            if (!divides && !accept('*')) {
                accept('.');
            }
            product = product.times(factor(), divides ? -1 : 1);
        }
        return product;
    }

    private Unit factor() {
        skipSpaces();
        Unit base;
        if (accept('(')) {
            base = product();
            if (!accept(')')) {
                throw malformed();
            }
        } else if (accept('1')) {
            return Unit.ONE;
        } else {
            base = symbol();
        }
        Matcher power = POWER.matcher(text).region(at, text.length());
        if (!power.lookingAt()) {
            return base;
        }
        at = power.end();
        String whole = Stream.of(1, 2, 4)
                .map(power::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        double exponent = Double.parseDouble(whole) / (power.group(3) == null ? 1 : Double.parseDouble(power.group(3)));
        if (!Double.isFinite(exponent)) {
            throw malformed();
        }
        return Unit.ONE.times(base, exponent);
    }

    private Unit symbol() {
        Matcher symbol = SYMBOL.matcher(text).region(at, text.length());
        if (!symbol.lookingAt()) {
            throw malformed();
        }
        at = symbol.end();
        Unit unit = UnitTable.find(symbol.group())
                .orElseThrow(() ->
                        place.fault("'" + symbol.group() + "' is not a known unit" + UnitTable.hint(symbol.group())));
        if (unit.offset != 0) {
            throw place.fault(unit + " has an offset, so it cannot be part of a product; write K, or R for °F");
        }
        return unit;
    }

    /** Whether any text is left. */
    private boolean skipSpaces() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    private boolean accept(char expected) {
        boolean found = at < text.length() && text.charAt(at) == expected;
        at += found ? 1 : 0;
        return found;
    }

    private InputException malformed() {
        return place.fault("'" + written + "' is not a unit; write units like kg/m^3, W/(m^2*K) or m^(1/3)");
    }
}
