package dev.posy.modelling.units;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The units that have a symbol: those of units.txt with their prefixes, and the currencies. */
final class UnitTable {
    private static final Map<String, Double> PREFIXES = Map.ofEntries(
            Map.entry("f", 1e-15),
            Map.entry("p", 1e-12),
            Map.entry("n", 1e-9),
            Map.entry("μ", 1e-6),
            Map.entry("u", 1e-6),
            Map.entry("m", 1e-3),
            Map.entry("c", 1e-2),
            Map.entry("d", 1e-1),
            Map.entry("h", 1e2),
            Map.entry("k", 1e3),
            Map.entry("M", 1e6),
            Map.entry("G", 1e9),
            Map.entry("T", 1e12),
            Map.entry("P", 1e15));
    private static final Map<String, String> CURRENCY_SIGNS = Map.of("$", "USD", "€", "EUR", "£", "GBP", "₹", "INR");
    private static final Measure CELSIUS = Measure.scale("°C", 1, 273.15);
    private static final Measure FAHRENHEIT = Measure.scale("°F", 5.0 / 9, 459.67);
    private static final Map<String, Measure> SCALES =
            Map.of("°C", CELSIUS, "degC", CELSIUS, "°F", FAHRENHEIT, "degF", FAHRENHEIT);

    /** How a unit counts rotation, where its definition does not show it. The key is the first of its spellings. */
    private static final Map<String, Angles> ANGLES = Map.of(
            "rpm", new Angles(1, 0, 0, 0, 0),
            "Hz", new Angles(0, 1, 0, 0, 0),
            "rev", new Angles(0, 0, 1, 0, 0),
            "rad", new Angles(0, 0, 0, 1, 0));

    /** {@code value} is a factor and then units, or empty for a base unit. */
    private record Definition(String name, String value) {}

    private static final Map<String, Definition> DEFINITIONS = load("units.txt");
    private static final Map<String, Definition> ADVICE = load("not-units.txt");
    private static final Map<String, Definition> USUAL_PREFIXES = load("prefixes.txt");
    private static final Map<String, Definition> OTHER_MEANINGS = load("other-meanings.txt");
    private static final Map<String, Measure> FOUND = new ConcurrentHashMap<>();

    private UnitTable() {}

    static Optional<Measure> find(String symbol) {
        Optional<Measure> unit = Optional.ofNullable(FOUND.getOrDefault(symbol, SCALES.get(symbol)))
                .or(() -> defined(symbol))
                .or(() -> defined(symbol + "*"))
                .or(() -> currency(symbol))
                .or(() -> prefixed(symbol));
        unit.ifPresent(found -> FOUND.put(symbol, found));
        return unit;
    }

    /** The usual spellings, each with what it stands for. */
    static Map<String, String> symbols() {
        Map<String, String> symbols = new TreeMap<>();
        DEFINITIONS.forEach((spelling, definition) -> symbols.put(spelling.replace("*", ""), definition.value));
        USUAL_PREFIXES.forEach((symbol, usual) ->
                Stream.of(usual.value.split(" ", -1)).forEach(prefix -> symbols.putIfAbsent(prefix + symbol, "")));
        SCALES.keySet().forEach(scale -> symbols.put(scale, "a temperature"));
        CURRENCY_SIGNS.values().forEach(code -> symbols.put(code, "money"));
        return symbols;
    }

    /** What to tell someone who wrote this symbol, if it is a known slip. Mere likeness of spelling means nothing. */
    static Optional<String> advice(String symbol) {
        return Optional.ofNullable(ADVICE.get(symbol.toLowerCase(Locale.ROOT))).map(Definition::value);
    }

    /** Whether a symbol is known only as a prefix on a unit that engineers do not give that prefix. */
    static boolean hasOddPrefix(String symbol) {
        Definition usual = USUAL_PREFIXES.get(symbol.substring(1));
        return usual != null
                && PREFIXES.containsKey(symbol.substring(0, 1))
                && !usual.value.contains(symbol.substring(0, 1))
                && !DEFINITIONS.containsKey(symbol)
                && !DEFINITIONS.containsKey(symbol + "*");
    }

    /** How a symbol is read, if it may well stand for something else. */
    static Optional<String> otherMeaning(String symbol) {
        if (OTHER_MEANINGS.containsKey(symbol)) {
            return Optional.of(OTHER_MEANINGS.get(symbol).value);
        }
        return Optional.of(symbol)
                .filter(UnitTable::hasOddPrefix)
                .map(odd -> "is read as " + odd.substring(1) + " with the prefix " + odd.charAt(0) + ", for 1e"
                        + Math.round(Math.log10(PREFIXES.getOrDefault(odd.substring(0, 1), 1.0)))
                        + "; write a usual prefix, or declare 'unit " + odd + "'");
    }

    /** A currency, or a unit of the author's own, takes only these prefixes. */
    static Optional<Measure> counted(String symbol, Function<String, Optional<Measure>> units) {
        String prefix = symbol.substring(0, 1);
        return "ckMG".contains(prefix)
                ? units.apply(symbol.substring(1))
                        .map(unit -> unit.multiple(symbol, PREFIXES.getOrDefault(prefix, 1.0)))
                : Optional.empty();
    }

    private static Optional<Measure> defined(String spelling) {
        return Optional.ofNullable(DEFINITIONS.get(spelling)).map(definition -> {
            String symbol = spelling.replace("*", "");
            if (definition.value.isEmpty()) {
                return Measure.base(definition.name).multiple(symbol, 1);
            }
            String[] parts = definition.value.split(" ", 2);
            Measure multiplied = Measure.of(parts[1]);
            return multiplied
                    .counting(ANGLES.getOrDefault(definition.name, multiplied.angles()))
                    .multiple(symbol, Double.parseDouble(parts[0]));
        });
    }

    private static Optional<Measure> currency(String symbol) {
        String code = CURRENCY_SIGNS.getOrDefault(symbol, symbol);
        boolean known = CURRENCY_SIGNS.containsValue(code)
                || (code.matches("[A-Z]{3}")
                        && Currency.getAvailableCurrencies().stream()
                                .anyMatch(currency -> currency.getCurrencyCode().equals(code)));
        return known ? Optional.of(Measure.base(code).multiple(symbol, 1)) : Optional.empty();
    }

    private static Optional<Measure> prefixed(String symbol) {
        return Optional.ofNullable(PREFIXES.get(symbol.substring(0, 1)))
                .flatMap(multiple -> defined(symbol.substring(1) + "*").map(unit -> unit.multiple(symbol, multiple)))
                .or(() -> counted(symbol, UnitTable::currency));
    }

    /** Each line has spellings, and perhaps " = " and what they stand for. */
    private static Map<String, Definition> load(String file) {
        Map<String, Definition> definitions = new HashMap<>();
        try (InputStream table = Objects.requireNonNull(UnitTable.class.getResourceAsStream(file))) {
            new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .forEach(line -> {
                        String[] sides = line.split(" = ", 2);
                        String[] spellings = sides[0].split(" ", -1);
                        Definition definition =
                                new Definition(spellings[0].replace("*", ""), sides.length > 1 ? sides[1] : "");
                        Stream.of(spellings).forEach(spelling -> definitions.put(spelling, definition));
                    });
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
        return definitions;
    }
}
