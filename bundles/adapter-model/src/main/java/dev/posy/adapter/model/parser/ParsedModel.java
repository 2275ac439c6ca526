package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.syntax.Block;
import dev.posy.adapter.model.syntax.Marker;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Unit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A file's statements, with the doubts that its text raises.
 *
 * @param declaredUnits its own and those of the files that it uses
 * @param units the same, and the cents of its currency
 */
public record ParsedModel(Block top, List<Unit> declaredUnits, List<Unit> units, List<Warning> warnings) {
    /**
     * Parses the lines of a file.
     *
     * @param unitsOf the declared units of what a {@code use} names
     * @throws InputException with every statement that is at fault
     */
    public static ParsedModel of(String file, List<String> lines, Function<Token, List<Unit>> unitsOf) {
        Faults faults = new Faults();
        ParsedModel parsed = of(file, lines, unitsOf, Marker.NONE, faults::add);
        faults.throwIfAny();
        return parsed;
    }

    /** The statements that are sound, with the faults of the others handed on. */
    public static ParsedModel of(
            String file,
            List<String> lines,
            Function<Token, List<Unit>> unitsOf,
            Marker marker,
            Consumer<InputException> faults) {
        Tokens tokens = new Lexer(file, lines, marker).tokens();
        Set<Warning> warnings = new LinkedHashSet<>();
        OwnUnits own = new OwnUnits(tokens.all(), faults, warnings::add);
        List<Unit> declared = own.declared(unitsOf);
        List<Unit> units = own.withCents();
        Block top = new StatementParser(tokens, new ExpressionParser(tokens, units, warnings::add), faults).model();
        return new ParsedModel(top, declared, units, List.copyOf(warnings));
    }

    /** Only cuts the lines into words. */
    public static void scan(List<String> lines, Marker marker) {
        new Lexer("", lines, marker).tokens();
    }

    /** The words that start a statement. */
    public static List<String> keywords() {
        return StatementParser.KEYWORDS;
    }
}
