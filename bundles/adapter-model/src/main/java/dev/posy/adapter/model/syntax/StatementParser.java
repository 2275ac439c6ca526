package dev.posy.adapter.model.syntax;

import dev.posy.api.InputException;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Parses statements. After a fault it goes on at the next line that starts one. */
final class StatementParser {
    private static final List<String> KEYWORDS =
            List.of("parameter", "variable", "let", "cost", "minimize", "maximize", "require", "subsystem", "unit");
    private static final Set<String> COMPARISONS = Set.of("<=", ">=", "==");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final Faults faults;

    StatementParser(Tokens tokens, ExpressionParser expressions, Faults faults) {
        this.tokens = tokens;
        this.faults = faults;
        this.expressions = expressions;
    }

    List<Statement> model() {
        return block(false);
    }

    private List<Statement> block(boolean inSubsystem) {
        List<Statement> statements = new ArrayList<>();
        for (tokens.skipLineEnds();
                !tokens.at(Token.Kind.END_OF_FILE)
                        && !(inSubsystem && tokens.peek().is("}"));
                tokens.skipLineEnds()) {
            try {
                statements.addAll(statement(inSubsystem));
                requireEnd();
            } catch (InputException fault) {
                faults.add(Slips.explained(fault));
                skipRest();
            }
        }
        return statements;
    }

    private void requireEnd() {
        Token next = tokens.peek();
        if (next.is(",") && tokens.peek(1).kind() == Token.Kind.NUMBER) {
            throw next.place().fault("a number may have a decimal point, but no comma");
        } else if (next.kind() == Token.Kind.NAME || next.kind() == Token.Kind.NUMBER || next.is("(")) {
            throw next.place().fault("an operator is missing before " + next + "; " + Slips.product(next));
        } else if (!tokens.at(Token.Kind.END_OF_LINE) && !tokens.at(Token.Kind.END_OF_FILE) && !next.is("}")) {
            throw tokens.expected("the end of the line");
        }
    }

    private void skipRest() {
        while (!tokens.at(Token.Kind.END_OF_FILE)
                && !(tokens.at(Token.Kind.END_OF_LINE)
                        && (tokens.peek(1).is("}")
                                || KEYWORDS.contains(tokens.peek(1).text())))) {
            tokens.take();
        }
    }

    private List<? extends Statement> statement(boolean inSubsystem) {
        Token keyword = tokens.expect(Token.Kind.NAME, "a statement, such as 'variable' or 'require'");
        String word = keyword.text().replace("imise", "imize");
        if (inSubsystem && List.of("minimize", "maximize", "subsystem").contains(word)) {
            throw keyword.place()
                    .fault(keyword + " cannot stand inside a subsystem"
                            + (word.equals("subsystem") ? "; is a '}' missing?" : "; use 'cost'"));
        }
        return switch (word) {
            case "parameter" -> List.of(new Statement.Parameter(name(), expressions.unit(), definition()));
            case "let" -> List.of(new Statement.Let(name(), expressions.unit(), definition()));
            case "unit" -> {
                // Units are read before all else.
                while (!tokens.at(Token.Kind.END_OF_LINE)) {
                    tokens.take();
                }
                yield List.of();
            }
            case "variable" -> variables();
            case "cost", "minimize", "maximize" ->
                List.of(objective(new Token(Token.Kind.NAME, word, keyword.place())));
            case "require" -> requirements();
            case "subsystem" -> List.of(subsystem());
            default ->
                throw keyword.place().fault(keyword + " does not start a statement" + Spelling.hint(word, KEYWORDS));
        };
    }

    private Token name() {
        return tokens.expect(Token.Kind.NAME, "a name");
    }

    private Syntax definition() {
        tokens.expect("=");
        tokens.skipLineEnds();
        return expressions.expression();
    }

    private Optional<String> label() {
        if (!tokens.peek(1).is(":")) {
            return Optional.empty();
        }
        String label = name().text();
        tokens.take();
        tokens.skipLineEnds();
        return Optional.of(label);
    }

    private Statement objective(Token keyword) {
        if (tokens.at(Token.Kind.NAME)
                && tokens.peek(1).kind() == Token.Kind.BRACKET
                && tokens.peek(2).is(":")
                && keyword.is("cost")) {
            String name = name().text();
            Optional<Unit> unit = expressions.unit();
            tokens.take();
            tokens.skipLineEnds();
            return new Statement.Objective(keyword, name, unit, expressions.expression());
        }
        Optional<String> label = label();
        int start = tokens.position();
        Syntax value = expressions.expression();
        return new Statement.Objective(
                keyword, label.orElseGet(() -> tokens.text(start, tokens.position())), Optional.empty(), value);
    }

    private List<Statement> variables() {
        List<Statement> variables = new ArrayList<>(List.of(variable()));
        while (tokens.peek(1).kind() != Token.Kind.NUMBER && tokens.accept(",")) {
            tokens.skipLineEnds();
            variables.add(variable());
        }
        return variables;
    }

    private Statement variable() {
        Token name = name();
        Unit unit = expressions.unit().orElse(Unit.ONE);
        boolean integer = false;
        Optional<Syntax> from = Optional.empty();
        Optional<Syntax> to = Optional.empty();
        Optional<Syntax> start = Optional.empty();
        List<Syntax> catalogue = List.of();
        while (tokens.at(Token.Kind.NAME)) {
            if (tokens.accept("integer")) {
                integer = true;
            } else if (from.isEmpty() && tokens.accept("from")) {
                from = Optional.of(expressions.expression());
            } else if (to.isEmpty() && tokens.accept("to")) {
                to = Optional.of(expressions.expression());
            } else if (start.isEmpty() && tokens.accept("start")) {
                start = Optional.of(expressions.expression());
            } else if (catalogue.isEmpty() && tokens.accept("in")) {
                tokens.expect("{");
                catalogue = expressions.list("}");
            } else {
                throw tokens.expected("a unit in brackets, 'from', 'to', 'start', 'integer', 'in' or a comma");
            }
        }
        return new Statement.Variable(name, unit, integer, from, to, start, catalogue);
    }

    private List<Statement> requirements() {
        Optional<String> label = label();
        List<Statement.Require> links = new ArrayList<>();
        int start = tokens.position();
        Syntax left = expressions.expression();
        for (tokens.continueAt(COMPARISONS); links.isEmpty() || atComparison(); tokens.continueAt(COMPARISONS)) {
            if (!atComparison()) {
                throw tokens.expected("<=, >= or ==");
            }
            Token comparison = tokens.take();
            tokens.skipLineEnds();
            int middle = tokens.position();
            Syntax right = expressions.expression();
            links.add(new Statement.Require(tokens.text(start, tokens.position()), left, comparison, right));
            left = right;
            start = middle;
        }
        return IntStream.range(0, links.size())
                .<Statement>mapToObj(index -> {
                    Statement.Require link = links.get(index);
                    String name =
                            label.map(given -> given + suffix(links, index)).orElse(link.name());
                    return new Statement.Require(name, link.left(), link.comparison(), link.right());
                })
                .toList();
    }

    private boolean atComparison() {
        return tokens.at(Token.Kind.SIGN) && COMPARISONS.contains(tokens.peek().text());
    }

    /** The halves of a ≤ b ≤ c are b's minimum and maximum. The links of any other chain are numbered. */
    private static String suffix(List<Statement.Require> links, int index) {
        String sign = links.get(0).comparison().text();
        if (links.size() == 2 && !sign.equals("==") && links.get(1).comparison().is(sign)) {
            return (index == 0) == sign.equals("<=") ? ".min" : ".max";
        }
        return links.size() == 1 ? "" : "." + (index + 1);
    }

    private Statement subsystem() {
        Token name = name();
        Optional<Token> table = Optional.empty();
        Optional<Token> sheet = Optional.empty();
        if (tokens.accept("for")) {
            List.of("each", "row", "of").forEach(tokens::expect);
            table = Optional.of(tokens.expect(Token.Kind.STRING, "the table's file name in double quotes"));
            if (tokens.accept("sheet")) {
                sheet = Optional.of(tokens.expect(Token.Kind.STRING, "the sheet's name in double quotes"));
            }
        }
        tokens.skipLineEnds();
        Place opening = tokens.peek().place();
        tokens.expect("{");
        List<Statement> body = block(true);
        if (!tokens.accept("}")) {
            throw opening.fault("this '{' is never closed");
        }
        return new Statement.Subsystem(name, table, sheet, body);
    }
}
