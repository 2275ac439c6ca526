package dev.posy.adapter.model.syntax;

import dev.posy.api.Warning;
import dev.posy.modelling.Expression;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Parses expressions by recursive descent. A line may break inside brackets, and before or after an operator. */
final class ExpressionParser {
    private static final int DEEPEST = 60;
    private static final Set<String> OPERATORS = Set.of("+", "-", "*", "/");
    private static final List<String> ONE_ARGUMENT = List.of("sqrt", "exp", "log", "ln", "log10", "sin", "cos", "tan");
    private static final List<String> ANY_ARGUMENTS = List.of("sum", "max", "min");

    private final Tokens tokens;
    private final List<Unit> ownUnits;
    private final Consumer<Warning> warnings;
    private int depth;

    ExpressionParser(Tokens tokens, List<Unit> ownUnits, Consumer<Warning> warnings) {
        this.ownUnits = ownUnits;
        this.warnings = warnings;
        this.tokens = tokens;
    }

    Syntax expression() {
        return chain("+", "-", "negate", () -> chain("*", "/", "invert", this::signed));
    }

    /** Operands joined by an operator and its inverse, as one flat call. */
    private Syntax chain(String operator, String inverse, String inversion, Supplier<Syntax> operand) {
        List<Syntax> operands = new ArrayList<>(List.of(operand.get()));
        for (tokens.continueAt(OPERATORS);
                tokens.peek().is(operator) || tokens.peek().is(inverse);
                tokens.continueAt(OPERATORS)) {
            boolean inverted = tokens.take().is(inverse);
            tokens.skipLineEnds();
            Syntax next = operand.get();
            operands.add(inverted ? new Syntax.Call(inversion, List.of(next), next.place()) : next);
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
                        ? new Syntax.Constant(constant.value().negated(), first.place())
                        : new Syntax.Call("negate", List.of(operand), first.place());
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
            return new Syntax.Constant(Expression.of(number, unit().orElse(Unit.ONE)), first.place());
        } else if (tokens.accept("(")) {
            tokens.skipLineEnds();
            Syntax inner = expression();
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
            Place after = tokens.peek().place();
            return unit().<Syntax>map(unit -> new Syntax.Call(
                            "*", List.of(inner, new Syntax.Constant(Expression.of(1, unit), after)), first.place()))
                    .orElse(inner);
        }
        tokens.expect(Token.Kind.NAME, "a number, a name or '('");
        return tokens.accept("(") ? call(first) : name(first);
    }

    private Syntax name(Token first) {
        String row = tokens.at(Token.Kind.BRACKET) && tokens.peek(1).is(".")
                ? tokens.take().text()
                : "";
        if (tokens.accept(".")) {
            return new Syntax.Name(
                    first.text(), row, tokens.expect(Token.Kind.NAME, "a name").text(), first.place());
        } else if (tokens.at(Token.Kind.BRACKET)) {
            throw tokens.peek()
                    .place()
                    .fault("a name has its unit where it is declared; to multiply by a unit, write * 1 ["
                            + tokens.peek().text() + "]");
        }
        return new Syntax.Name("", "", first.text(), first.place());
    }

    private Syntax call(Token function) {
        if (!ONE_ARGUMENT.contains(function.text()) && !ANY_ARGUMENTS.contains(function.text())) {
            throw function.place()
                    .fault(function + " is not a function; there are " + String.join(", ", ONE_ARGUMENT)
                            + ", sum, max and min, and a product needs its *, as in " + function.text() + " * (...)");
        }
        List<Syntax> arguments = list(")");
        if (ONE_ARGUMENT.contains(function.text()) && arguments.size() > 1) {
            throw function.place().fault(function + " takes one argument; a decimal mark must be a point");
        }
        return new Syntax.Call(function.text(), arguments, function.place());
    }

    /** One or more expressions between commas, up to a closing sign. */
    List<Syntax> list(String closing) {
        List<Syntax> items = new ArrayList<>();
        int start = tokens.position();
        do {
            tokens.skipLineEnds();
            items.add(expression());
            tokens.skipLineEnds();
        } while (tokens.accept(","));
        if (items.size() > 1) {
            DecimalCommas.check(tokens.all().subList(start, tokens.position())).ifPresent(warnings);
        }
        tokens.expect(closing);
        return items;
    }

    /** The unit in brackets that comes next, if one does. */
    Optional<Unit> unit() {
        return tokens.at(Token.Kind.BRACKET)
                ? Optional.of(tokens.take()).map(bracket -> Unit.parse(bracket.text(), bracket.place(), ownUnits))
                : Optional.empty();
    }
}
