package dev.posy.modelling;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
    private static final Map<String, Unit> OFFSET_SCALES = Map.of(
            "°C",
            scale("°C", 1, 273.15),
            "degC",
            scale("°C", 1, 273.15),
            "°F",
            scale("°F", 5.0 / 9, 459.67),
            "degF",
            scale("°F", 5.0 / 9, 459.67));
    /** Symbols that a prefix would give a meaning that their users do not have in mind. */
    private static final Map<String, String> AMBIGUOUS = Map.of(
            "ton", "write t, short_ton or long_ton",
            "tons", "write t, short_ton or long_ton",
            "kt", "write kn for knots, or Gg for a thousand tonnes",
            "barg", "a gauge pressure has an offset; give the absolute pressure in bar",
            "psig", "a gauge pressure has an offset; give the absolute pressure in psi");

    private static final Map<String, String> DEFINITIONS = load();
    private static final Map<String, Unit> FOUND = new ConcurrentHashMap<>();

    private UnitTable() {}

    static Optional<Unit> find(String symbol) {
        Optional<Unit> unit = Optional.ofNullable(FOUND.getOrDefault(symbol, OFFSET_SCALES.get(symbol)))
                .or(() -> defined(symbol))
                .or(() -> defined(symbol + "*"))
                .or(() -> currency(symbol))
                .or(() -> prefixed(symbol));
        unit.ifPresent(found -> FOUND.put(symbol, found));
        return unit;
    }

    /** What to tell someone who wrote an unknown symbol. */
    static String hint(String symbol) {
        if (AMBIGUOUS.containsKey(symbol)) {
            return "; " + AMBIGUOUS.get(symbol);
        }
        Stream<String> spellings = DEFINITIONS.keySet().stream()
                .flatMap(spelling -> spelling.endsWith("*")
                        ? Stream.of("", "k", "M", "m").map(prefix -> prefix + spelling.replace("*", ""))
                        : Stream.of(spelling));
        return Spelling.hint(
                symbol,
                Stream.concat(spellings, CURRENCY_SIGNS.values().stream()).toList());
    }

    private static Optional<Unit> defined(String spelling) {
        return Optional.ofNullable(DEFINITIONS.get(spelling)).map(definition -> {
            String[] parts = definition.split(" ", 2);
            Unit multiplied = parts.length == 1 ? Unit.base(definition) : Unit.of(parts[1]);
            return multiplied.renamed(spelling.replace("*", ""), parts.length == 1 ? 1 : Double.parseDouble(parts[0]));
        });
    }

    private static Optional<Unit> currency(String symbol) {
        String code = CURRENCY_SIGNS.getOrDefault(symbol, symbol);
        boolean known = CURRENCY_SIGNS.containsValue(code)
                || (code.length() == 3
                        && java.util.Currency.getAvailableCurrencies().stream()
                                .anyMatch(currency -> currency.getCurrencyCode().equals(code)));
        return known ? Optional.of(Unit.base(code).renamed(symbol, 1)) : Optional.empty();
    }

    private static Optional<Unit> prefixed(String symbol) {
        String prefix = symbol.substring(0, 1);
        String rest = symbol.substring(1);
        return Optional.ofNullable(PREFIXES.get(prefix))
                .flatMap(multiple -> defined(rest + "*")
                        .or(() -> "kMG".contains(prefix) ? currency(rest) : Optional.empty())
                        .map(unit -> unit.renamed(symbol, multiple)));
    }

    private static Unit scale(String symbol, double factor, double offset) {
        return new Unit(Powers.of(symbol), Powers.of("K"), factor, offset);
    }

    /** For each spelling, "factor units", or the symbol alone of a base unit. */
    private static Map<String, String> load() {
        Map<String, String> definitions = new HashMap<>();
        try (InputStream table = Objects.requireNonNull(UnitTable.class.getResourceAsStream("units.txt"))) {
            new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .forEach(line -> {
                        int equals = line.indexOf(" = ");
                        String[] spellings = (equals < 0 ? line : line.substring(0, equals)).split(" ", -1);
                        for (String spelling : spellings) {
                            definitions.put(
                                    spelling, equals < 0 ? spellings[0].replace("*", "") : line.substring(equals + 3));
                        }
                    });
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
        return definitions;
    }
}
