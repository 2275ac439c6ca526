package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.syntax.Clause;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.modelling.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Parses {@code for} and {@code if}. They come where no name can, so their words stay free as names. */
final class ClauseParser {
    private static final Set<String> WORDS = Set.of("for", "if");
    private static final Set<String> CONNECTIVES = Set.of("and", "or");
    private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");

    private final Tokens tokens;
    private final ExpressionParser expressions;

    ClauseParser(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** Whether a clause comes next, on this line or the following one. */
    boolean atClause() {
        tokens.continueAt(WORDS);
        return tokens.peek().is("for") || tokens.peek().is("if");
    }

    List<Clause> clauses() {
        List<Clause> clauses = new ArrayList<>();
        while (atClause()) {
            clauses.add(
                    tokens.accept("if")
                            ? new Clause.If(expressions.asCondition(this::condition))
                            : repetition(clauses));
        }
        return List.copyOf(clauses);
    }

    private Clause repetition(List<Clause> earlier) {
        tokens.expect("for");
        Token index = tokens.expect(Token.Kind.NAME, "the index's name");
        if (earlier.stream()
                .anyMatch(clause ->
                        clause instanceof Clause.For other && other.index().is(index.text()))) {
            throw index.place().fault("the index " + index + " is used twice here");
        } else if (!tokens.accept("in")) {
            throw tokens.expected("'in', as in: for " + (index.is("each") ? "i" : index.text()) + " in 1..n");
        }
        if (tokens.peek().is("{")) {
            throw tokens.peek()
                    .place()
                    .fault(
                            "an index goes over a range; put the values in a list, as in parameter a = {1, 3, 5}, and use a[i] for i in 1..3");
        }
        Syntax set = expressions.expression();
        if (tokens.accept("..")) {
            set = new Syntax.Call("..", List.of(set, expressions.expression()), set.place());
        } else if (!(set instanceof Syntax.Reference)) {
            throw tokens.expected("a range such as 1..n");
        }
        if (tokens.peek().is(",") && tokens.peek(2).is("in")) {
            throw tokens.peek().place().fault("each index has its own 'for', as in: for i in 1..m for j in 1..n");
        }
        return new Clause.For(index, set);
    }

    Syntax condition() {
        return joined("or", "||", () -> joined("and", "&&", this::negation));
    }

    private Syntax joined(String word, String sign, Supplier<Syntax> operand) {
        List<Syntax> operands = new ArrayList<>(List.of(operand.get()));
        for (tokens.continueAt(CONNECTIVES); tokens.accept(word); tokens.continueAt(CONNECTIVES)) {
            tokens.skipLineEnds();
            operands.add(operand.get());
        }
        return all(sign, operands);
    }

    private static Syntax all(String sign, List<Syntax> operands) {
        return operands.size() == 1
                ? operands.get(0)
                : new Syntax.Call(sign, operands, operands.get(0).place());
    }

    private Syntax negation() {
        Place place = tokens.peek().place();
        Token next = tokens.peek(1);
        boolean operandFollows = next.is("(")
                || next.kind() == Token.Kind.NUMBER
                || next.kind() == Token.Kind.STRING
                || (next.kind() == Token.Kind.NAME
                        && !CONNECTIVES.contains(next.text())
                        && !WORDS.contains(next.text()));
        return operandFollows && tokens.accept("not")
                ? new Syntax.Call("!", List.of(comparison()), place)
                : comparison();
    }

    /** a &lt; b &lt; c is a &lt; b and b &lt; c. */
    private Syntax comparison() {
        Syntax left = expressions.expression();
        List<Syntax> links = new ArrayList<>();
        while (tokens.at(Token.Kind.SIGN) && COMPARISONS.contains(tokens.peek().text())) {
            String sign = tokens.take().text();
            Syntax right = expressions.expression();
            links.add(new Syntax.Call(sign, List.of(left, right), left.place()));
            left = right;
        }
        if (tokens.peek().is("=")) {
            throw tokens.peek().place().fault("a condition compares with two signs, as in: if i == 1");
        }
        return links.isEmpty() ? left : all("&&", links);
    }
}
