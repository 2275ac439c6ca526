package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.modelling.Unit;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Parses 3/4 or 1 1/2 as one number, where it is all of a limit, a choice or a value. */
final class FractionParser {
    private static final List<String> INCHES = List.of("in", "inch", "inches");

    private final Tokens tokens;
    private final ExpressionParser expressions;

    FractionParser(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /**
     * The fraction that comes next, or else any expression.
     *
     * @param isNumber whether 3/4 before this unit, or before none, is one number; elsewhere the unit would be the 4's
     */
    Syntax value(Predicate<Unit> isNumber) {
        Token first = tokens.peek();
        refuseHyphen();
        int above = isWhole(0) && isFraction(1) ? 1 : 0;
        boolean measured = tokens.peek(above + 3).kind() == Token.Kind.BRACKET;
        if (!isFraction(above) || !endsAt(above + (measured ? 4 : 3))) {
            return expressions.expression();
        }
        Unit unit = measured ? expressions.unitIn(tokens.peek(above + 3)) : Unit.ONE;
        double fraction = numberAt(above) / numberAt(above + 2);
        if (above == 0 && (!Double.isFinite(fraction) || !isNumber.test(unit))) {
            return expressions.expression();
        } else if (above == 1 && !(fraction < 1)) {
            throw first.place().fault("a fraction after a whole number must be less than 1, as in 1 1/2");
        }
        double number = (above == 0 ? 0 : numberAt(0)) + fraction;
        IntStream.range(0, above + 3).forEach(unused -> tokens.take());
        return new Syntax.Constant(number, expressions.unit().orElse(Unit.ONE), first.place());
    }

    /** Catalogues in inches write 1-1/2 for one and a half. */
    private void refuseHyphen() {
        Token whole = tokens.peek();
        if (isWhole(0)
                && tokens.peek(1).is("-")
                && isFraction(2)
                && tokens.peek(2).place().column()
                        == whole.place().column() + whole.text().length() + 1
                && endsAt(tokens.peek(5).kind() == Token.Kind.BRACKET ? 6 : 5)
                && (findsInches(1) || findsInches(-1))) {
            String fraction = tokens.peek(2).text() + "/" + tokens.peek(4).text();
            throw whole.place()
                    .fault("this could be " + whole.text() + " and " + fraction + ", or a difference; write "
                            + whole.text() + " " + fraction + " or " + whole.text() + " - " + fraction);
        }
    }

    /** Whether the statement has a unit of inches after this place, or before it. A list may run over several lines. */
    private boolean findsInches(int step) {
        List<Token> all = tokens.all();
        for (int at = tokens.position(); at > 0 && at + 1 < all.size(); at += step) {
            Token token = all.get(at);
            if (token.kind() == Token.Kind.BRACKET && INCHES.contains(token.text())) {
                return true;
            } else if (token.kind() == Token.Kind.END_OF_LINE
                    && !(all.get(at - 1).is(",")
                            || all.get(at - 1).is("{")
                            || all.get(at + 1).is("}"))) {
                return false;
            }
        }
        return false;
    }

    private boolean isFraction(int ahead) {
        return isWhole(ahead) && tokens.peek(ahead + 1).is("/") && isWhole(ahead + 2);
    }

    private boolean isWhole(int ahead) {
        Token token = tokens.peek(ahead);
        return token.kind() == Token.Kind.NUMBER
                && token.text().length() < 10
                && token.text().chars().allMatch(Character::isDigit);
    }

    private double numberAt(int ahead) {
        return Double.parseDouble(tokens.peek(ahead).text());
    }

    /** An operator on the next line goes on with the expression too. */
    private boolean endsAt(int ahead) {
        int next = ahead;
        while (tokens.peek(next).kind() == Token.Kind.END_OF_LINE) {
            next++;
        }
        Token after = tokens.peek(next);
        return after.kind() != Token.Kind.SIGN
                || after.is(",")
                || after.is("}")
                || (tokens.plusOrMinus(next) > 0 && expressions.beforeSpread);
    }
}
