package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.syntax.Marker;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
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
    private final Consumer<InputException> faults;
    private final Consumer<Warning> warnings;
    private final Map<String, Unit> units = new LinkedHashMap<>();

    OwnUnits(List<Token> tokens, Consumer<InputException> faults, Consumer<Warning> warnings) {
        this.warnings = warnings;
        this.tokens = tokens;
        this.faults = faults;
    }

    List<Unit> declared(Function<Token, List<Unit>> unitsOf) {
        // Without what it uses, the rest of the file would only raise false faults.
        List<Token> used = starts("use")
                .mapToObj(at -> tokens.get(at + 1))
                .filter(target -> target.kind() == Token.Kind.STRING || target.kind() == Token.Kind.NAME)
                .toList();
        used.forEach(target -> unitsOf.apply(target).forEach(unit -> define(unit, target.place())));
        Set<String> own = new HashSet<>();
        starts("unit")
                .boxed()
                .sorted(Comparator.comparing(at -> tokens.get(at + 2).is("=")))
                .forEach(at ->
                        attempt(() -> declare(new Tokens(tokens.subList(at + 1, tokens.size()), Marker.NONE), own)));
        return List.copyOf(units.values());
    }

    List<Unit> withCents() {
        attempt(this::defineCents);
        return List.copyOf(units.values());
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (InputException fault) {
            faults.accept(fault);
        }
    }

    private IntStream starts(String keyword) {
        return IntStream.range(0, tokens.size() - 2).filter(at -> tokens.get(at).is(keyword) && startsStatement(at));
    }

    /** Two files may declare one unit, if they agree on it. */
    private void define(Unit unit, Place place) {
        Unit known = units.putIfAbsent(unit.toString(), unit);
        if (known != null && !(known.convertsTo(unit) && Math.abs(known.convert(1, unit) - 1) < 1e-12)) {
            throw place.fault("the unit '" + unit + "' is declared in two files, which do not agree on it");
        } else if (units.size() > MOST) {
            throw place.fault("a model may declare at most " + MOST + " units");
        }
    }

    /** Whether a word is at the start of a statement, and not a name on a line that continues another. */
    private boolean startsStatement(int at) {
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

    private void declare(Tokens line, Set<String> own) {
        do {
            Token name = line.expect(Token.Kind.NAME, "the unit's name");
            if (!own.add(name.text())) {
                throw name.place().fault("the unit " + name + " is declared twice");
            }
            define(line.accept("=") ? multiple(name, line) : Unit.base(name.text()), name.place());
        } while (line.accept(","));
        line.expect(Token.Kind.END_OF_LINE, "the end of the line, or a size such as = 500 [kg]");
    }

    private Unit multiple(Token name, Tokens line) {
        Token count = line.expect(Token.Kind.NUMBER, "a number");
        double size = Double.parseDouble(count.text());
        if (!(size >= Double.MIN_NORMAL && Double.isFinite(size))) {
            throw count.place().fault("the size of a unit must be a positive number");
        }
        Unit of = Unit.ONE;
        if (line.at(Token.Kind.BRACKET)) {
            Token bracket = line.take();
            of = Unit.parse(bracket.text(), bracket.place(), units.values());
            ExpressionParser.warnOfDoubts(of, bracket, warnings);
        }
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
