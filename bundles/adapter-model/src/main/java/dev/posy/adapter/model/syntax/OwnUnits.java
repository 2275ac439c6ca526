package dev.posy.adapter.model.syntax;

import dev.posy.modelling.Faults;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a model's own units before the rest is parsed, since a unit may be used above the line that declares it. */
final class OwnUnits {
    private static final int MOST = 200;
    private static final List<String> CENTS = List.of("ct", "cent", "cents", "¢");
    private static final Pattern CENT = Pattern.compile("(?<!\\p{L})(?:" + String.join("|", CENTS) + ")(?!\\p{L})");
    private static final Pattern MONEY =
            Pattern.compile("[$€£₹]|(?<=^|[^\\p{L}]|^[kMG]|[^\\p{L}][kMG])[A-Z]{3}(?![\\p{L}\\d])");

    private final List<Token> tokens;
    private final Faults faults;
    private final Map<String, Unit> units = new LinkedHashMap<>();

    OwnUnits(List<Token> tokens, Faults faults) {
        this.tokens = tokens;
        this.faults = faults;
    }

    List<Unit> read() {
        List<Integer> statements = IntStream.range(0, tokens.size() - 2)
                .filter(this::startsDeclaration)
                .boxed()
                .sorted(Comparator.comparing(at -> tokens.get(at + 2).is("=")))
                .toList();
        statements.forEach(at -> faults.attempt(() -> declare(new Tokens(tokens.subList(at + 1, tokens.size())))));
        faults.attempt(this::defineCents);
        return List.copyOf(units.values());
    }

    /** Whether this is the word "unit" at the start of a statement, and not a name on a line that continues another. */
    private boolean startsDeclaration(int at) {
        if (!tokens.get(at).is("unit")) {
            return false;
        }
        int before = at - 1;
        while (before >= 0 && tokens.get(before).kind() == Token.Kind.END_OF_LINE) {
            before--;
        }
        if (before < 0) {
            return true;
        }
        Token last = tokens.get(before);
        return before < at - 1
                && (last.kind() != Token.Kind.SIGN
                        || last.is(")")
                        || last.is("}")
                        || (last.is("{") && tokens.get(at + 1).kind() == Token.Kind.NAME));
    }

    private void declare(Tokens line) {
        do {
            Token name = line.expect(Token.Kind.NAME, "the unit's name");
            if (units.size() == MOST) {
                throw name.place().fault("a model may declare at most " + MOST + " units");
            } else if (units.put(name.text(), line.accept("=") ? multiple(name, line) : Unit.base(name.text()))
                    != null) {
                throw name.place().fault("the unit " + name + " is declared twice");
            }
        } while (line.accept(","));
        line.expect(Token.Kind.END_OF_LINE, "the end of the line, or a size such as = 500 [kg]");
    }

    private Unit multiple(Token name, Tokens line) {
        Token count = line.expect(Token.Kind.NUMBER, "a number");
        double size = Double.parseDouble(count.text());
        if (!(size >= Double.MIN_NORMAL && Double.isFinite(size))) {
            throw count.place().fault("the size of a unit must be a positive number");
        }
        Unit of = line.at(Token.Kind.BRACKET)
                ? Unit.parse(line.peek().text(), line.take().place(), units.values())
                : Unit.ONE;
        return of.multiple(name.text(), size);
    }

    /** A cent is a hundredth of the model's one currency. */
    private void defineCents() {
        List<Token> brackets = tokens.stream()
                .filter(token -> token.kind() == Token.Kind.BRACKET)
                .toList();
        List<Unit> currencies = new ArrayList<>();
        brackets.stream()
                .map(Token::text)
                .distinct()
                .flatMap(text -> MONEY.matcher(text).results().map(MatchResult::group))
                .distinct()
                .filter(OwnUnits::isCurrency)
                .map(Unit::of)
                .forEach(currency -> {
                    if (currencies.stream().noneMatch(currency::convertsTo)) {
                        currencies.add(currency);
                    }
                });
        if (currencies.size() == 1) {
            CENTS.forEach(cent -> units.putIfAbsent(cent, currencies.get(0).multiple(cent, 0.01)));
        }
        for (Token bracket : currencies.size() > 1 ? brackets : List.<Token>of()) {
            if (CENT.matcher(bracket.text()).results().anyMatch(cent -> !units.containsKey(cent.group()))) {
                throw bracket.place()
                        .fault("this could be a cent of " + currencies.get(0) + " or of " + currencies.get(1)
                                + "; say which, as in: unit ct = 0.01 [" + currencies.get(0) + "]");
            }
        }
    }

    private static boolean isCurrency(String name) {
        return name.length() == 1
                || List.of("USD", "EUR").contains(name)
                || Currency.getAvailableCurrencies().stream()
                        .anyMatch(known -> known.getCurrencyCode().equals(name));
    }
}
