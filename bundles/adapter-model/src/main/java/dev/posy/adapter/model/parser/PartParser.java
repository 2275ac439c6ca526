package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.syntax.Block;
import dev.posy.adapter.model.syntax.Clause;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.fit.FitRequest;
import dev.posy.api.fit.Law;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Parses the statements that structure a model: subsystems, components, functions, tables and uses. */
final class PartParser {
    private static final int MOST_OUTSIDE_INPUTS = 40;

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final Function<List<Statement.Input>, Block> body;

    /** {@code body} parses the statements between braces, and puts these inputs before them. */
    PartParser(Tokens tokens, ExpressionParser expressions, Function<List<Statement.Input>, Block> body) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.body = body;
    }

    /** The choice, and then its subsystems, which belong to the block around it. */
    List<Statement> choose() {
        Token name = tokens.name();
        tokens.skipLineEnds();
        if (!tokens.accept("{")) {
            throw tokens.peek().is("for")
                    ? tokens.peek().place().fault("a 'choose' has no 'for'; put it inside a subsystem that has one")
                    : tokens.expected("'{'");
        }
        List<Statement> statements = new ArrayList<>(List.of(new Statement.Choose(name)));
        for (tokens.skipLineEnds(); !tokens.accept("}"); tokens.skipLineEnds()) {
            if (!tokens.accept("subsystem")) {
                throw tokens.expected("a subsystem to choose, or '}'");
            }
            statements.add(subsystem(new Statement.Presence(true, Optional.of(name))));
        }
        return statements;
    }

    Statement subsystem(Statement.Presence presence) {
        Token name = tokens.name();
        if (tokens.accept("=")) {
            tokens.skipLineEnds();
            return new Statement.Copy(
                    name,
                    tokens.expect(Token.Kind.NAME, "a component's name"),
                    arguments(),
                    expressions.clauses.clauses(),
                    presence);
        }
        Optional<Statement.TableName> table = Optional.empty();
        if (tokens.peek(1).is("each") && !tokens.peek(2).is("in")) {
            List.of("for", "each", "row", "of").forEach(tokens::expect);
            table = Optional.of(tableName());
        }
        List<Clause> clauses = expressions.clauses.clauses();
        if (table.isPresent() && clauses.stream().anyMatch(Clause.For.class::isInstance)) {
            throw name.place().fault("'for each row' takes no other 'for'; put a second subsystem inside this one");
        } else if (tokens.peek().is("=")) {
            throw tokens.peek()
                    .place()
                    .fault("the 'for' of a copy comes last, as in: subsystem " + name.text()
                            + " = part(...) for i in 1..n");
        }
        return new Statement.Subsystem(name, table, clauses, body.apply(List.of()), presence);
    }

    Statement component() {
        return new Statement.Component(tokens.name(), body.apply(withoutLimits(inputs())));
    }

    Statement function() {
        Token name = tokens.name();
        List<Statement.Input> inputs = inputs();
        if (inputs.stream().map(input -> input.name().text()).distinct().count() < inputs.size()) {
            throw name.place().fault("two inputs of " + name + " have one name");
        }
        Optional<Unit> unit = expressions.unit();
        tokens.continueAt(Set.of("from", "fitted"));
        if (tokens.accept("fitted")) {
            if (inputs.isEmpty()) {
                throw name.place()
                        .fault("name the columns that " + name + " depends on, as in: " + name.text() + "(power [kW])");
            }
            tokens.expect("to");
            return new Statement.Function(
                    name, withoutLimits(inputs), unit, new Statement.FittedTo(tableName(), sided(request(name))));
        }
        if (tokens.accept("from")) {
            tokens.expect("outside");
            return new Statement.Function(name, withLimits(name, inputs), unit, new Statement.FromOutside());
        }
        tokens.expect("=");
        tokens.skipLineEnds();
        return new Statement.Function(
                name, withoutLimits(inputs), unit, new Statement.Formula(expressions.expression()));
    }

    private FitRequest sided(FitRequest request) {
        return tokens.accept("above")
                ? request.withSide(FitRequest.Side.ABOVE)
                : tokens.accept("below") ? request.withSide(FitRequest.Side.BELOW) : request;
    }

    /** Such as "with 3 terms", "with 3 implicit terms" or "with max terms". */
    private FitRequest request(Token function) {
        FitRequest request = sided(FitRequest.of(function.text()));
        if (tokens.accept("with")) {
            Token count = tokens.peek();
            if (tokens.at(Token.Kind.NUMBER)) {
                if (!tokens.take().text().matches("[1-9]\\d?")
                        || Integer.parseInt(count.text()) > FitRequest.MOST_TERMS) {
                    throw count.place().fault("a law has from 1 to " + FitRequest.MOST_TERMS + " terms");
                }
                request = request.withTerms(Integer.parseInt(count.text()));
            }
            for (Law.Form form : Law.Form.values()) {
                request = tokens.accept(form.name().toLowerCase(Locale.ROOT)) ? request.withForm(form) : request;
            }
            if (!tokens.accept("term")) {
                tokens.expect("terms");
            }
        }
        return request;
    }

    private static List<Statement.Input> withLimits(Token function, List<Statement.Input> inputs) {
        if (inputs.isEmpty() || inputs.size() > MOST_OUTSIDE_INPUTS) {
            throw function.place().fault("an outside function has from 1 to " + MOST_OUTSIDE_INPUTS + " inputs");
        }
        for (Statement.Input input : inputs) {
            if (input.limits().isEmpty()) {
                throw input.name()
                        .place()
                        .fault("say within which limits " + function + " may be asked, as in: "
                                + input.name().text() + " from 1 to 100");
            }
        }
        return inputs;
    }

    private static List<Statement.Input> withoutLimits(List<Statement.Input> inputs) {
        for (Statement.Input input : inputs) {
            if (!input.limits().isEmpty()) {
                throw input.name()
                        .place()
                        .fault("only the input of an outside function has limits; use 'require' instead");
            }
        }
        return inputs;
    }

    private List<Syntax> limits() {
        if (!tokens.accept("from")) {
            return List.of();
        }
        Syntax least = expressions.expression();
        tokens.expect("to");
        return List.of(least, expressions.expression());
    }

    Statement table() {
        Token name = tokens.name();
        tokens.expect("=");
        return new Statement.Table(name, tableName());
    }

    Statement use() {
        if (!tokens.at(Token.Kind.NAME) && !tokens.at(Token.Kind.STRING)) {
            throw tokens.expected("a library's name, or a file's name in double quotes");
        }
        return new Statement.Use(tokens.take(), arguments());
    }

    Statement.TableName tableName() {
        Token file = tokens.expect(Token.Kind.STRING, "the table's file name in double quotes");
        return new Statement.TableName(
                file,
                tokens.accept("sheet")
                        ? Optional.of(tokens.expect(Token.Kind.STRING, "the sheet's name in double quotes"))
                        : Optional.empty());
    }

    private List<Statement.Input> inputs() {
        return inParentheses(() -> {
            Statement.Input input = new Statement.Input(tokens.name(), expressions.unit(), limits());
            if (tokens.peek().is("=")) {
                throw tokens.peek()
                        .place()
                        .fault(
                                "an input has no default; declare a parameter inside the component, which an argument can set");
            }
            return input;
        });
    }

    private List<Statement.Argument> arguments() {
        Set<String> given = new HashSet<>();
        return inParentheses(() -> {
            if (!tokens.at(Token.Kind.NAME) || !tokens.peek(1).is("=")) {
                throw tokens.peek()
                        .place()
                        .fault(
                                "an argument has a name and a value, as in load = 5 [kN], and a decimal mark is a point");
            }
            Token name = tokens.take();
            if (!given.add(name.text())) {
                throw name.place().fault(name + " is given twice");
            }
            tokens.take();
            tokens.skipLineEnds();
            return new Statement.Argument(name, expressions.expression());
        });
    }

    /** With no items, the parentheses may be left out. */
    private <T> List<T> inParentheses(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        if (tokens.accept("(")) {
            do {
                tokens.skipLineEnds();
                if (!tokens.peek().is(")")) {
                    items.add(item.get());
                    tokens.skipLineEnds();
                }
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        return items;
    }
}
