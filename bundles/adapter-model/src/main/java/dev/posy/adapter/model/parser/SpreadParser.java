package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.slips.SharedUnit;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.modelling.Unit;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Parses what may follow a parameter's value: a range or a distribution. A variable's tolerance has the first of these forms. */
record SpreadParser(Tokens tokens, ExpressionParser expressions) {
    /** A parameter's value and its spread. A unit that ends the line is also that of the bare numbers before it. */
    record Valued(Syntax value, Optional<Statement.Spread> spread) {}

    Valued after(Token name, Optional<Unit> declared, Syntax value) {
        Optional<Statement.Spread> spread = plusOrMinus().or(this::distribution);
        if (spread.isEmpty()) {
            return new Valued(value, spread);
        } else if (tokens.plusOrMinus() > 0
                || Stream.of("from", "lognormal", "uniform").anyMatch(tokens.peek()::is)) {
            throw tokens.peek().place().fault(name + " has one range or one distribution, and not both");
        } else if (value instanceof Syntax.Text) {
            throw name.place().fault(name + " is text, which has no range");
        }
        Statement.Spread given = spread.get();
        Optional<Unit> last =
                unitOf(given.values().get(given.values().size() - 1)).filter(unit -> !unit.isDimensionless());
        Syntax measured = declared.isEmpty() ? last.map(unit -> in(unit, value)).orElse(value) : value;
        if (given.values().size() == 1) {
            return new Valued(measured, spread);
        }
        Optional<Unit> own = declared.or(() -> unitOf(measured));
        UnaryOperator<Syntax> end = own.isPresent()
                ? new SharedUnit(name, own, given.values(), false, expressions.warnings)::measured
                : bare -> last.map(unit -> in(unit, bare)).orElse(bare);
        return new Valued(
                measured,
                Optional.of(new Statement.Spread(
                        given.form(), given.values().stream().map(end).toList())));
    }

    private static Optional<Unit> unitOf(Syntax value) {
        return value instanceof Syntax.Constant number && !number.isBare()
                ? Optional.of(number.unit())
                : Optional.empty();
    }

    private static Syntax in(Unit unit, Syntax value) {
        return value instanceof Syntax.Constant number && number.isBare()
                ? new Syntax.Constant(number.number(), unit, number.place())
                : value;
    }

    Optional<Statement.Spread> plusOrMinus() {
        int length = tokens.plusOrMinus();
        if (length == 0) {
            return Optional.empty();
        }
        IntStream.range(0, length).forEach(sign -> tokens.take());
        Syntax amount = expressions.expression();
        return Optional.of(new Statement.Spread(
                tokens.accept("%") ? Statement.Spread.Form.PERCENT : Statement.Spread.Form.AMOUNT, List.of(amount)));
    }

    private Optional<Statement.Spread> distribution() {
        Token word = tokens.peek();
        if (tokens.accept("lognormal")) {
            return Optional.of(
                    new Statement.Spread(Statement.Spread.Form.LOGNORMAL, List.of(expressions.expression())));
        } else if (word.is("normal") || word.is("gaussian") || word.is("triangular")) {
            throw word.place()
                    .fault(
                            "the distributions are 'lognormal 0.2', which is nearly normal with a deviation of 20%, and 'uniform from A to B'");
        } else if (!tokens.accept("uniform") && !word.is("from") && !word.is("to")) {
            return Optional.empty();
        }
        Syntax low = end("from");
        return Optional.of(new Statement.Spread(
                word.is("uniform") ? Statement.Spread.Form.UNIFORM : Statement.Spread.Form.ENDS,
                List.of(low, end("to"))));
    }

    private Syntax end(String word) {
        if (!tokens.accept(word)) {
            throw tokens.peek().place().fault("the range of a parameter has two ends, as in: from 380 to 500");
        }
        return expressions.expression();
    }
}
