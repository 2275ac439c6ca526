package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.slips.DecimalCommas;
import dev.posy.adapter.model.slips.Slips;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Parses expressions by recursive descent. A line may break inside brackets, and before or after an operator. */
final class ExpressionParser {
    private static final int DEEPEST = 60;
    private static final Set<String> OPERATORS = Set.of("+", "-", "*", "/");

    private final Tokens tokens;
    private final List<Unit> ownUnits;
    final Consumer<Warning> warnings;
    final ClauseParser clauses;
    final FractionParser fractions;
    private int depth;

    /** In a condition, parentheses may hold another. */
    private boolean inCondition;

    /** Whether +- outside all parentheses ends the expression, and starts a range. */
    boolean beforeSpread;

    ExpressionParser(Tokens tokens, List<Unit> ownUnits, Consumer<Warning> warnings) {
        this.ownUnits = ownUnits;
        this.warnings = warnings;
        this.tokens = tokens;
        clauses = new ClauseParser(tokens, this);
        fractions = new FractionParser(tokens, this);
    }

    Syntax expression() {
        return chain("+", "-", () -> chain("*", "/", this::signed));
    }

    Syntax asCondition(Supplier<Syntax> condition) {
        boolean before = inCondition;
        inCondition = true;
        try {
            return condition.get();
        } finally {
            inCondition = before;
        }
    }

    /** Parses the part of a declaration that a range or a tolerance may follow. */
    <T> T beforeSpread(Supplier<T> part) {
        beforeSpread = true;
        try {
            return part.get();
        } finally {
            beforeSpread = false;
        }
    }

    private boolean atSpread() {
        if (tokens.plusOrMinus() == 0 || (beforeSpread && depth == 0)) {
            return tokens.plusOrMinus() > 0;
        } else if (tokens.plusOrMinus() == 2) {
            warnings.accept(
                    new Warning(
                            "plus-minus",
                            tokens.peek().place()
                                    + ": here '+-' subtracts; it gives a range only after the whole value of a parameter, or after a variable"));
        }
        return false;
    }

    /** Operands joined by an operator and its inverse, as one flat call. */
    private Syntax chain(String operator, String inverse, Supplier<Syntax> operand) {
        List<Syntax> operands = new ArrayList<>(List.of(operand.get()));
        for (tokens.continueAt(OPERATORS);
                (tokens.peek().is(operator) || tokens.peek().is(inverse)) && !(operator.equals("+") && atSpread());
                tokens.continueAt(OPERATORS)) {
            boolean inverted = tokens.take().is(inverse);
            tokens.skipLineEnds();
            Syntax next = operand.get();
            operands.add(inverted ? new Syntax.Call(inverse, List.of(next), next.place()) : next);
        }
        return operands.size() == 1
                ? operands.get(0)
                : new Syntax.Call(operator, operands, operands.get(0).place());
    }

    /** A sign binds less tightly than a power, and powers group to the right. */
    private Syntax signed() {
        Token first = tokens.peek();
        if (depth == DEEPEST) {
            throw first.place().fault("this is nested more than " + DEEPEST + " deep, which is the limit");
        }
        depth++;
        try {
            if (tokens.accept("+")) {
                return signed();
            } else if (tokens.accept("-")) {
                Syntax operand = signed();
                return operand instanceof Syntax.Constant constant
                        ? new Syntax.Constant(-constant.number(), constant.unit(), first.place())
                        : new Syntax.Call("-", List.of(operand), first.place());
            }
            Syntax base = primary();
            return tokens.accept("^") ? new Syntax.Call("^", List.of(base, signed()), first.place()) : base;
        } finally {
            depth--;
        }
    }

    private Syntax primary() {
        Token first = tokens.peek();
        if (tokens.at(Token.Kind.NUMBER)) {
            double number = Double.parseDouble(tokens.take().text());
            if (Double.isInfinite(number) || (number == 0 && first.text().matches("[0.]*[1-9].*"))) {
                throw first.place().fault(first + " is beyond the range of floating-point numbers");
            }
            return new Syntax.Constant(number, unit().orElse(Unit.ONE), first.place());
        } else if (tokens.at(Token.Kind.STRING)) {
            return new Syntax.Text(tokens.take().text(), first.place());
        } else if (tokens.accept("(")) {
            tokens.skipLineEnds();
            Syntax inner = inCondition ? clauses.condition() : expression();
            tokens.skipLineEnds();
            if (!tokens.accept(")")) {
                if (tokens.at(Token.Kind.NAME)
                        && tokens.peek().place().line() == first.place().line()) {
                    throw tokens.peek()
                            .place()
                            .fault("an operator is missing before " + tokens.peek() + "; "
                                    + Slips.product(tokens.peek()));
                }
                throw tokens.at(Token.Kind.ERROR)
                        ? tokens.expected("')'")
                        : first.place().fault("this '(' is not closed before " + tokens.peek());
            }
            return measured(List.of(inner), false).get(0);
        }
        tokens.expect(Token.Kind.NAME, "a number, a name or '('");
        return tokens.accept("(") ? call(first) : reference(first);
    }

    /** These times the unit that comes next, if one does. In a list, a bare number is then in that unit. */
    private List<Syntax> measured(List<Syntax> values, boolean list) {
        Place after = tokens.peek().place();
        return unit().map(unit -> values.stream()
                        .<Syntax>map(value -> list && value instanceof Syntax.Constant constant && constant.isBare()
                                ? new Syntax.Constant(constant.number(), unit, value.place())
                                : new Syntax.Call(
                                        "*", List.of(value, new Syntax.Constant(1, unit, after)), value.place()))
                        .toList())
                .orElse(values);
    }

    private Syntax reference(Token first) {
        List<Syntax.Step> path = new ArrayList<>(List.of(step(first)));
        while (tokens.accept(".")) {
            path.add(step(tokens.name()));
        }
        return new Syntax.Reference(List.copyOf(path), first.place());
    }

    private Syntax.Step step(Token name) {
        if (!tokens.at(Token.Kind.BRACKET)) {
            return new Syntax.Step(name.text(), "", List.of(), name.place());
        }
        Token bracket = tokens.take();
        if (tokens.at(Token.Kind.BRACKET)) {
            throw tokens.peek()
                    .place()
                    .fault("indices share one bracket, as in " + name.text()
                            + "[i, j]; to multiply by a unit, write * 1 ["
                            + tokens.peek().text() + "]");
        }
        ExpressionParser inner = new ExpressionParser(Lexer.inside(bracket), ownUnits, warnings);
        inner.depth = depth;
        return new Syntax.Step(name.text(), bracket.text(), inner.indices(bracket), bracket.place());
    }

    private List<Syntax.Index> indices(Token bracket) {
        List<Syntax.Index> indices = new ArrayList<>();
        try {
            do {
                int start = tokens.position();
                Syntax index = expression();
                indices.add(new Syntax.Index(tokens.text(start, tokens.position()), index));
            } while (tokens.accept(","));
            tokens.expect(Token.Kind.END_OF_LINE, "']'");
            return indices;
        } catch (InputException onlyNames) {
            return Stream.of(bracket.text().split(",", -1))
                    .map(name -> new Syntax.Index(name.strip(), new Syntax.Text(name.strip(), bracket.place())))
                    .toList();
        }
    }

    private Syntax call(Token function) {
        List<Syntax> arguments = tokens.peek().is(")") ? List.of() : items(this::expression);
        Syntax call = new Syntax.Call(function.text(), arguments, clauses.clauses(), function.place());
        tokens.skipLineEnds();
        tokens.expect(")");
        return call;
    }

    /** Expressions in braces, with the unit that follows them. */
    List<Syntax> list(Supplier<Syntax> item) {
        tokens.expect("{");
        tokens.skipLineEnds();
        if (tokens.peek().is("{")) {
            throw tokens.peek()
                    .place()
                    .fault("lists do not nest; put a matrix in a table, as in: table gain = \"gains.csv\"");
        }
        List<Syntax> items = items(item);
        if (tokens.plusOrMinus() > 0) {
            throw tokens.peek().place().fault("a range follows the whole list, as in {3, 4} +- 10 %");
        }
        tokens.expect("}");
        return measured(items, true);
    }

    /** One or more expressions between commas. */
    private List<Syntax> items(Supplier<Syntax> item) {
        List<Syntax> items = new ArrayList<>();
        int start = tokens.position();
        do {
            tokens.skipLineEnds();
            items.add(item.get());
            tokens.skipLineEnds();
        } while (tokens.accept(","));
        if (items.size() > 1) {
            DecimalCommas.check(tokens.all().subList(start, tokens.position())).ifPresent(warnings);
        }
        return items;
    }

    /** The unit in brackets that comes next, if one does. */
    Optional<Unit> unit() {
        if (!tokens.at(Token.Kind.BRACKET)) {
            return Optional.empty();
        }
        Token bracket = tokens.take();
        tokens.marker.unit(bracket);
        Unit unit = unitIn(bracket);
        warnOfDoubts(unit, bracket, warnings);
        return Optional.of(unit);
    }

    Unit unitIn(Token bracket) {
        return Unit.parse(bracket.text(), bracket.place(), ownUnits);
    }

    static void warnOfDoubts(Unit unit, Token bracket, Consumer<Warning> warnings) {
        unit.doubts().forEach(doubt -> warnings.accept(new Warning("unit", bracket.place() + ": " + doubt)));
    }
}
