package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.syntax.Marker;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import java.util.List;
import java.util.Set;

/** A cursor over the tokens of a model. */
final class Tokens {
    final Marker marker;
    private final List<Token> tokens;
    private int at;

    Tokens(List<Token> tokens, Marker marker) {
        this.marker = marker;
        this.tokens = tokens;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    Token take() {
        Token token = peek();
        at = Math.min(at + 1, tokens.size() - 1);
        return token;
    }

    boolean at(Token.Kind kind) {
        return peek().kind() == kind;
    }

    boolean accept(String word) {
        boolean found = peek().is(word);
        if (found) {
            marker.keyword(take());
        }
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw expected("'" + word + "'");
        }
    }

    Token expect(Token.Kind kind, String what) {
        if (!at(kind)) {
            throw expected(what);
        }
        return take();
    }

    Token name() {
        return expect(Token.Kind.NAME, "a name");
    }

    void skipLineEnds() {
        while (at(Token.Kind.END_OF_LINE)) {
            take();
        }
    }

    /** Moves on to the next line if that starts with one of these signs or words, and so continues this one. */
    void continueAt(Set<String> signs) {
        int ahead = 0;
        while (peek(ahead).kind() == Token.Kind.END_OF_LINE) {
            ahead++;
        }
        if (ahead > 0 && signs.stream().anyMatch(peek(ahead)::is)) {
            skipLineEnds();
        }
    }

    /** How many tokens the sign of plus or minus has that comes next, or 0. Written as +- or +/-, it has no space in it. */
    int plusOrMinus() {
        return plusOrMinus(0);
    }

    int plusOrMinus(int ahead) {
        Token first = peek(ahead);
        int length = first.is("±")
                ? 1
                : !first.is("+")
                        ? 0
                        : peek(ahead + 1).is("-")
                                ? 2
                                : peek(ahead + 1).is("/") && peek(ahead + 2).is("-") ? 3 : 0;
        return length > 0
                        && peek(ahead + length - 1).place().column()
                                == first.place().column() + length - 1
                ? length
                : 0;
    }

    /** Every token of the model, wherever the cursor is. */
    List<Token> all() {
        return tokens;
    }

    int position() {
        return at;
    }

    /** The text of the tokens from one position up to another. */
    String text(int from, int to) {
        StringBuilder text = new StringBuilder();
        int end = 0;
        for (Token token : tokens.subList(from, Math.min(to, from + 40))) {
            String word = token.kind() == Token.Kind.BRACKET ? "[" + token.text() + "]" : token.text();
            text.append(token.place().column() == end ? "" : " ").append(word);
            end = token.place().column() + word.length();
        }
        return text.toString().strip().replaceAll(" +", " ") + (to > from + 40 ? " ..." : "");
    }

    InputException expected(String what) {
        Token found = peek();
        if (found.is("%")) {
            return found.place().fault(Lexer.complaint("%"));
        } else if (found.is("±")) {
            return found.place()
                    .fault("a range follows the whole value of a parameter, as in: parameter load = 80 [kN] ± 10 %");
        }
        return found.place()
                .fault(found.kind() == Token.Kind.ERROR ? found.text() : "expected " + what + ", not " + found);
    }
}
