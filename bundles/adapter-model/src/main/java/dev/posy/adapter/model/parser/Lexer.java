package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.syntax.Marker;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.modelling.Place;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts lines into tokens. It takes the signs that word processors put in for the plain ones. */
final class Lexer {
    private static final Pattern TOKEN = Pattern.compile(
            "[\\s\\p{Z}\\u200B\\uFEFF\\u001A]*+(?:(?<end>#.*|$)"
                    + "|(?<name>[\\p{L}_][\\p{L}\\p{M}\\d_]*)"
                    + "|(?<number>(?:\\d+(?:\\.(?!\\.)\\d*)?|\\.\\d+)(?:[eE][+−-]?\\d+)?)"
                    + "|\\[(?<bracket>[^]]*)]"
                    + "|[\"“„](?<string>[^\"”“]*)[\"”“]"
                    + "|(?<raised>[²³])"
                    + "|(?<sign><=|>=|==|!=|\\.\\.|\\*\\*|[-+*/^(){},:.=<>≠≤≥−–×·÷±])"
                    + "|(?<other>.))",
            Pattern.DOTALL);
    private static final Map<String, String> PLAIN_SIGNS =
            Map.of("≤", "<=", "≥", ">=", "−", "-", "–", "-", "×", "*", "·", "*", "÷", "/", "**", "^", "≠", "!=");

    /** Only after one of these may a percent sign stand bare. */
    private static final Pattern OF_A_SPREAD = Pattern.compile("±|\\+/?[-−–]");

    private static final int LONGEST_NESTED = 400;

    private final String file;
    private final List<String> lines;
    private final Marker marker;
    private final List<Token> tokens = new ArrayList<>();

    Lexer(String file, List<String> lines, Marker marker) {
        this.marker = marker;
        this.file = file;
        this.lines = lines;
    }

    Tokens tokens() {
        for (int line = 0; line < lines.size(); line++) {
            String text = Normalizer.normalize(lines.get(line), Normalizer.Form.NFC);
            scan(line + 1, text, 0, text.length());
        }
        Place end = tokens.isEmpty()
                ? Place.named(file)
                : tokens.get(tokens.size() - 1).place();
        tokens.add(new Token(Token.Kind.END_OF_FILE, "", end));
        return new Tokens(tokens, marker);
    }

    /** The tokens inside a bracket, for where that holds indices and not a unit. */
    static Tokens inside(Token bracket) {
        Place place = bracket.place();
        Lexer lexer = new Lexer(place.file(), List.of(), Marker.NONE);
        int start = place.excerpt().indexOf(bracket.text(), place.column());
        lexer.scan(place.line(), place.excerpt(), start, start + bracket.text().length());
        lexer.tokens.add(new Token(Token.Kind.END_OF_FILE, "", place));
        return new Tokens(lexer.tokens, Marker.NONE);
    }

    /** Where the bracket that opens here is closed, with others inside it; or −1. */
    private static int closing(String text, int opening, int to) {
        for (int at = opening, depth = 0; at < Math.min(to, opening + LONGEST_NESTED); at++) {
            depth += text.charAt(at) == '[' ? 1 : text.charAt(at) == ']' ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private void scan(int line, String text, int from, int to) {
        Matcher found = TOKEN.matcher(text).region(from, to);
        while (found.find()) {
            if (found.group("end") != null) {
                marker.comment(line, found.start("end"));
                break;
            }
            int end = found.end();
            int group = 2;
            while (found.group(group) == null) {
                group++;
            }
            String word = found.group(group);
            boolean enclosed = found.group("bracket") != null || found.group("string") != null;
            Place place = new Place(file, line, found.start(group) + (enclosed ? 0 : 1), text);
            if (found.group("name") != null) {
                tokens.add(new Token(Token.Kind.NAME, word.intern(), place));
            } else if (found.group("number") != null) {
                tokens.add(new Token(Token.Kind.NUMBER, word.replace('−', '-'), place));
            } else if (found.group("bracket") != null && closing(text, found.start(group) - 1, to) >= end) {
                end = closing(text, found.start(group) - 1, to) + 1;
                tokens.add(new Token(
                        Token.Kind.BRACKET,
                        text.substring(found.start(group), end - 1).strip(),
                        place));
                found.region(end, to);
            } else if (enclosed) {
                tokens.add(new Token(
                        found.group("string") == null ? Token.Kind.BRACKET : Token.Kind.STRING, word.strip(), place));
            } else if (found.group("raised") != null) {
                tokens.add(new Token(Token.Kind.SIGN, "^", place));
                tokens.add(new Token(Token.Kind.NUMBER, word.equals("²") ? "2" : "3", place));
            } else if (found.group("sign") != null) {
                tokens.add(new Token(Token.Kind.SIGN, PLAIN_SIGNS.getOrDefault(word, word), place));
            } else if (word.equals("%")
                    && OF_A_SPREAD
                            .matcher(text)
                            .region(from, found.start(group))
                            .find()) {
                tokens.add(new Token(Token.Kind.SIGN, word, place));
            } else {
                tokens.add(new Token(Token.Kind.ERROR, complaint(word), place));
                // What follows cannot be told from a comment.
                end = to;
                found.region(to, to);
            }
            marker.word(tokens.get(tokens.size() - 1), place.column() - 1, end);
        }
        tokens.add(new Token(
                Token.Kind.END_OF_LINE,
                "",
                new Place(file, line, Math.min(to, text.stripTrailing().length()) + 1, text)));
    }

    static String complaint(String character) {
        return switch (character) {
            case "[", "\"", "“" -> "this " + character + " is not closed on its line";
            case "%", "$", "€", "£", "°" ->
                "a unit goes after its number in square brackets, as in 5 [" + character + "]";
            default -> "'" + character + "' has no meaning here";
        };
    }
}
