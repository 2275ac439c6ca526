package dev.posy.adapter.model.syntax;

import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.List;

/** A model's statements, with the units that it declares and the doubts that its text raises. */
public record ParsedModel(List<Statement> statements, List<Unit> units, List<Warning> warnings) {
    /**
     * Parses the lines of a file.
     *
     * @throws InputException with every statement that is at fault
     */
    public static ParsedModel of(String file, List<String> lines) {
        Tokens tokens = new Lexer(file, lines).tokens();
        Faults faults = new Faults();
        List<Unit> units = new OwnUnits(tokens.all(), faults).read();
        List<Warning> warnings = new ArrayList<>();
        List<Statement> statements =
                new StatementParser(tokens, new ExpressionParser(tokens, units, warnings::add), faults).model();
        faults.throwIfAny();
        return new ParsedModel(statements, units, warnings);
    }
}
