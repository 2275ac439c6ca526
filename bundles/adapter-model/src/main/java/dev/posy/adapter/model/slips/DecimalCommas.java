package dev.posy.adapter.model.slips;

import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.modelling.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds lists such as {2,5, 3,5}, whose spacing shows that some commas are decimal marks. */
public final class DecimalCommas {
    private DecimalCommas() {}

    /**
     * Looks at the tokens of a list, and warns if it could be read in another way.
     *
     * @throws InputException if that way is far more likely
     */
    public static Optional<Warning> check(List<Token> list) {
        List<Integer> tight = new ArrayList<>();
        boolean spaced = false;
        for (int at = 1, depth = 0; at + 1 < list.size(); at++) {
            depth += list.get(at - 1).is("(") ? 1 : list.get(at - 1).is(")") ? -1 : 0;
            Token next = list.get(at + 1);
            if (depth == 0 && list.get(at).is(",")) {
                boolean touching = next.place().column() == list.get(at).place().column() + 1;
                spaced |= !touching && next.kind() != Token.Kind.END_OF_LINE;
                if (touching
                        && isWhole(list.get(at - 1))
                        && isWhole(next)
                        && !inFraction(list, at - 1)
                        && !inFraction(list, at + 1)) {
                    tight.add(at);
                }
            }
        }
        List<String> numbers = IntStream.range(0, list.size())
                .filter(at -> list.get(at).kind() == Token.Kind.NUMBER && !inFraction(list, at))
                .mapToObj(list::get)
                .map(Token::text)
                .toList();
        boolean repeats = numbers.stream().distinct().count() < numbers.size();
        boolean leadingZero =
                tight.stream().anyMatch(at -> list.get(at + 1).text().startsWith("0"));
        if (tight.isEmpty() || !(spaced || repeats || leadingZero)) {
            return Optional.empty();
        }
        String whole = list.get(tight.get(0) - 1).text();
        String fraction = list.get(tight.get(0) + 1).text();
        Place place = list.get(tight.get(0)).place();
        String readings = whole + "," + fraction + " could be the two numbers " + whole + " and " + fraction
                + ", or the one number " + whole + (fraction.length() == 3 ? "" : ".") + fraction
                + "; write decimals with a point, and a space after each comma of a list";
        boolean onlyNumbers = list.stream().noneMatch(token -> token.kind() == Token.Kind.NAME);
        if (onlyNumbers && (leadingZero || (spaced && (repeats || (tight.size() > 1 && !isSorted(numbers)))))) {
            throw place.fault(readings);
        }
        return Optional.of(new Warning("decimal-comma", place + ": read as a list, though " + readings));
    }

    /** Whether a number is part of one such as 3/4 or 1 1/2. A slip such as 1,5/2 has no proper fraction. */
    private static boolean inFraction(List<Token> list, int at) {
        return IntStream.rangeClosed(Math.max(1, at - 1), Math.min(at + 2, list.size() - 2))
                .anyMatch(stroke -> list.get(stroke).is("/")
                        && isWhole(list.get(stroke - 1))
                        && isWhole(list.get(stroke + 1))
                        && (stroke <= at + 1 || isWhole(list.get(at + 1)))
                        && Double.parseDouble(list.get(stroke - 1).text())
                                < Double.parseDouble(list.get(stroke + 1).text()));
    }

    private static boolean isWhole(Token token) {
        return token.kind() == Token.Kind.NUMBER && token.text().chars().allMatch(Character::isDigit);
    }

    private static boolean isSorted(List<String> numbers) {
        double[] values = numbers.stream().mapToDouble(Double::parseDouble).toArray();
        return IntStream.range(1, values.length)
                        .mapToObj(v -> values[v] > values[v - 1])
                        .distinct()
                        .count()
                <= 1;
    }
}
