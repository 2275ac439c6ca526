package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.slips.SharedUnit;
import dev.posy.adapter.model.slips.Slips;
import dev.posy.adapter.model.syntax.Block;
import dev.posy.adapter.model.syntax.Clause;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Parses statements. After a fault it goes on at the next line that starts one. */
final class StatementParser {
    static final List<String> KEYWORDS = List.of(
            "parameter",
            "variable",
            "let",
            "cost",
            "minimize",
            "maximize",
            "require",
            "subsystem",
            "optional",
            "choose",
            "unit",
            "table",
            "component",
            "function",
            "use",
            "allow",
            "cases",
            "design");
    private static final List<String> ONLY_AT_THE_TOP =
            List.of("minimize", "maximize", "component", "function", "use", "allow", "cases", "design");
    private static final int DEEPEST = 60;
    private static final Set<String> COMPARISONS = Set.of("<=", ">=", "==");

    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final PartParser parts;
    private final Consumer<InputException> faults;
    private int depth;

    StatementParser(Tokens tokens, ExpressionParser expressions, Consumer<InputException> faults) {
        this.tokens = tokens;
        this.faults = faults;
        this.expressions = expressions;
        parts = new PartParser(tokens, expressions, this::body);
    }

    Block model() {
        return new Block(statements(false), faults);
    }

    private Block body(List<Statement.Input> inputs) {
        tokens.skipLineEnds();
        Token opening = tokens.peek();
        tokens.expect("{");
        if (depth == DEEPEST) {
            throw opening.place()
                    .fault("subsystems are nested more than " + DEEPEST + " deep here, which is the limit");
        }
        depth++;
        List<Statement> statements = new ArrayList<>(inputs);
        statements.addAll(statements(true));
        depth--;
        Block block = new Block(statements, faults);
        tokens.marker.body(block, opening, tokens.peek());
        if (!tokens.accept("}")) {
            faults.accept(opening.place().fault("this '{' is never closed"));
        }
        return block;
    }

    private List<Statement> statements(boolean inSubsystem) {
        List<Statement> statements = new ArrayList<>();
        for (tokens.skipLineEnds();
                !tokens.at(Token.Kind.END_OF_FILE)
                        && !(inSubsystem && tokens.peek().is("}"));
                tokens.skipLineEnds()) {
            try {
                statements.addAll(statement(inSubsystem));
                requireEnd();
            } catch (InputException fault) {
                faults.accept(Slips.explained(fault));
                // A statement that was left unfinished may have run on to the brace that closes its body.
                if (!(inSubsystem && tokens.peek().is("}") && tokens.peek(-1).kind() == Token.Kind.END_OF_LINE)) {
                    skipRest();
                }
            }
        }
        return statements;
    }

    private void requireEnd() {
        Token next = tokens.peek();
        if (next.is(",") && tokens.peek(1).kind() == Token.Kind.NUMBER) {
            throw next.place().fault("a number may have a decimal point, but no comma");
        } else if (next.is("else")) {
            throw next.place().fault("there is no 'else'; write the statement again with the opposite condition");
        } else if (next.is("for") || next.is("if")) {
            throw next.place().fault(next + " cannot follow this statement");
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
        if (KEYWORDS.contains(word)) {
            tokens.marker.statement(keyword);
        }
        if (inSubsystem && ONLY_AT_THE_TOP.contains(word)) {
            throw keyword.place()
                    .fault(keyword + " cannot stand inside a subsystem"
                            + (word.endsWith("imize") ? "; use 'cost'" : "; is a '}' missing?"));
        }
        return switch (word) {
            case "parameter", "let" -> List.of(definition(word.equals("parameter")));
            case "unit" -> {
                // Units are read before all else.
                while (!tokens.at(Token.Kind.END_OF_LINE)) {
                    tokens.take();
                }
                yield List.of();
            }
            case "variable" -> new VariableParser(tokens, expressions, this::valueIn).variables();
            case "cost", "minimize", "maximize" ->
                List.of(objective(new Token(Token.Kind.NAME, word, keyword.place())));
            case "require" -> requirements();
            case "subsystem" -> List.of(parts.subsystem(Statement.Presence.ALWAYS));
            case "optional" -> {
                tokens.expect("subsystem");
                yield List.of(parts.subsystem(new Statement.Presence(true, Optional.empty())));
            }
            case "choose" -> parts.choose();
            case "component" -> List.of(parts.component());
            case "function" -> List.of(parts.function());
            case "table" -> List.of(parts.table());
            case "use" -> List.of(parts.use());
            case "allow" -> {
                tokens.expect("signomials");
                yield List.of(new Statement.AllowSignomials());
            }
            case "cases" -> List.of(new Statement.Cases(parts.tableName()));
            case "design" -> List.of(designFor(keyword));
            default ->
                throw keyword.place().fault(keyword + " does not start a statement" + Spelling.hint(word, KEYWORDS));
        };
    }

    private Statement designFor(Token keyword) {
        return Stream.of(Criterion.values())
                .filter(criterion -> tokens.peek().is("for")
                        && tokens.peek(1).is(criterion.toString())
                        && tokens.peek(2).is("cost"))
                .findFirst()
                .map(criterion -> {
                    List.of("for", criterion.toString(), "cost").forEach(tokens::expect);
                    return new Statement.DesignFor(keyword, criterion);
                })
                .orElseThrow(() -> keyword.place()
                        .fault("write 'design for worst cost', 'design for nominal cost' or 'design for mean cost'"));
    }

    private Statement definition(boolean parameter) {
        Token name = tokens.name();
        Optional<Unit> unit = expressions.unit();
        tokens.expect("=");
        tokens.skipLineEnds();
        Supplier<Syntax> value =
                () -> tokens.peek().is("{") ? vector(name, unit) : valueIn(Optional.of(unit.orElse(Unit.ONE)));
        SpreadParser.Valued valued = parameter
                ? new SpreadParser(tokens, expressions).after(name, unit, expressions.beforeSpread(value))
                : new SpreadParser.Valued(value.get(), Optional.empty());
        List<Clause> clauses = expressions.clauses.clauses();
        unit.ifPresent(given -> requireNoIndex(name, given, clauses));
        return new Statement.Definition(name, parameter, unit, valued.value(), valued.spread(), clauses);
    }

    private Syntax vector(Token name, Optional<Unit> unit) {
        Place place = tokens.peek().place();
        List<Syntax> items = expressions.list(() -> valueIn(Optional.of(unit.orElse(Unit.ONE))));
        if (unit.isPresent()) {
            SharedUnit shared = new SharedUnit(name, unit, items, true, expressions.warnings);
            items = items.stream().map(shared::measured).toList();
        }
        return new Syntax.Call("{}", items, place);
    }

    /** An expression, or a fraction in the declared unit. Where a pure number will do, 3/4 stays the quotient that it is. */
    private Syntax valueIn(Optional<Unit> declared) {
        return expressions.fractions.value(written -> written.equals(Unit.ONE)
                ? declared.filter(Unit::isDimensionless).isEmpty()
                : !written.isDimensionless()
                        && declared.map(written::convertsTo).orElse(true));
    }

    /** Other languages write x[t] in a declaration, which here would be in tonnes. */
    static void requireNoIndex(Token name, Unit unit, List<Clause> clauses) {
        if (clauses.stream()
                .anyMatch(clause ->
                        clause instanceof Clause.For loop && loop.index().is(unit.toString()))) {
            throw name.place()
                    .fault("[" + unit + "] could be the unit or the index of " + name
                            + "; 'for' alone gives the index, so leave the bracket out, or rename the index");
        }
    }

    private Optional<String> label() {
        if (!tokens.peek(1).is(":")) {
            return Optional.empty();
        }
        String label = tokens.name().text();
        tokens.take();
        tokens.skipLineEnds();
        return Optional.of(label);
    }

    private Statement objective(Token keyword) {
        Token name = tokens.peek();
        Optional<String> label = label();
        Optional<Unit> unit = Optional.empty();
        if (label.isEmpty()
                && keyword.is("cost")
                && tokens.peek(1).kind() == Token.Kind.BRACKET
                && tokens.peek(2).is(":")) {
            label = Optional.of(tokens.name().text());
            unit = expressions.unit();
            tokens.take();
            tokens.skipLineEnds();
        }
        int start = tokens.position();
        Syntax value = expressions.expression();
        String text = label.orElseGet(() -> tokens.text(start, tokens.position()));
        List<Clause> clauses = expressions.clauses.clauses();
        unit.ifPresent(given -> requireNoIndex(name, given, clauses));
        if (!keyword.is("cost") && clauses.stream().anyMatch(Clause.For.class::isInstance)) {
            throw keyword.place().fault("there is one objective, so its 'for' goes inside sum, prod, max or min");
        }
        return new Statement.Objective(keyword, new Statement.Label(text, label.isPresent(), ""), unit, value, clauses);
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
            links.add(new Statement.Require(
                    new Statement.Label(tokens.text(start, tokens.position()), false, ""),
                    left,
                    comparison,
                    right,
                    List.of()));
            left = right;
            start = middle;
        }
        List<Clause> clauses = expressions.clauses.clauses();
        return IntStream.range(0, links.size())
                .<Statement>mapToObj(index -> {
                    Statement.Require link = links.get(index);
                    Statement.Label name = label.map(given -> new Statement.Label(given, true, suffix(links, index)))
                            .orElse(link.label());
                    return new Statement.Require(name, link.left(), link.comparison(), link.right(), clauses);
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
}
