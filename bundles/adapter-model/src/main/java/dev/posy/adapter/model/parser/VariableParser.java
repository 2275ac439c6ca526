package dev.posy.adapter.model.parser;

import dev.posy.adapter.model.slips.SharedUnit;
import dev.posy.adapter.model.syntax.Clause;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Parses one {@code variable} statement, which may declare several. {@code valueIn} parses a limit or a choice, given the declared unit. */
record VariableParser(Tokens tokens, ExpressionParser expressions, Function<Optional<Unit>, Syntax> valueIn) {
    private static final List<String> WITH_A_VALUE = List.of("from", "to", "step", "start");

    /** A condition that names a choice of a row filters its rows, and says nothing of the others. */
    List<Statement> variables() {
        List<Statement.Declaration> declared = new ArrayList<>(List.of(expressions.beforeSpread(this::variable)));
        while (tokens.peek(1).kind() != Token.Kind.NUMBER && tokens.accept(",")) {
            tokens.skipLineEnds();
            declared.add(expressions.beforeSpread(this::variable));
        }
        List<Clause> all = expressions.clauses.clauses();
        List<Clause> clauses = all.stream()
                .filter(clause -> declared.stream().noneMatch(one -> filters(clause, one)))
                .toList();
        return declared.stream()
                .<Statement>map(one -> {
                    if (one instanceof Statement.RowChoice choice) {
                        return new Statement.RowChoice(
                                one.name(),
                                choice.table(),
                                all.stream()
                                        .filter(clause -> filters(clause, one))
                                        .map(Clause::syntax)
                                        .toList(),
                                clauses);
                    }
                    Statement.Variable variable = (Statement.Variable) one;
                    StatementParser.requireNoIndex(one.name(), variable.unit(), clauses);
                    return new Statement.Variable(one.name(), variable.unit(), variable.domain(), clauses);
                })
                .toList();
    }

    private static boolean filters(Clause clause, Statement.Declaration variable) {
        return clause instanceof Clause.If
                && variable instanceof Statement.RowChoice
                && clause.syntax()
                        .references()
                        .anyMatch(reference -> variable.name().is(reference.first()));
    }

    private Statement.Declaration variable() {
        Token name = tokens.name();
        Optional<Unit> unit = expressions.unit();
        if (tokens.peek().is("in") && tokens.peek(1).kind() == Token.Kind.NAME) {
            return rowChoice(name, unit);
        }
        Set<String> flags = new HashSet<>();
        Map<String, Syntax> values = new HashMap<>();
        List<Syntax> catalogue = List.of();
        Optional<Statement.Spread> tolerance = Optional.empty();
        while ((tokens.at(Token.Kind.NAME) && !expressions.clauses.atClause())
                || (tokens.plusOrMinus() > 0 && tolerance.isEmpty())) {
            String word = tokens.peek().text();
            if (tokens.plusOrMinus() > 0) {
                tolerance = new SpreadParser(tokens, expressions).plusOrMinus();
            } else if (tokens.accept("integer") || tokens.accept("binary") || tokens.accept("adjustable")) {
                flags.add(word);
            } else if (WITH_A_VALUE.contains(word) && !values.containsKey(word)) {
                tokens.expect(word);
                values.put(word, valueIn.apply(unit));
            } else if (catalogue.isEmpty() && tokens.accept("in")) {
                catalogue = expressions.list(() -> valueIn.apply(unit));
            } else {
                throw tokens.expected(
                        "a unit in brackets, 'from', 'to', 'step', 'start', 'integer', 'binary', 'in', 'adjustable', '+-', 'for' or a comma");
            }
        }
        Function<String, Optional<Syntax>> given = word -> Optional.ofNullable(values.get(word));
        List<Syntax> ordered = Stream.of(given.apply("from").stream(), catalogue.stream(), given.apply("to").stream())
                .flatMap(some -> some)
                .toList();
        Optional<Unit> ofStep = given.apply("step")
                .map(step -> step instanceof Syntax.Constant size
                                && !size.isBare()
                                && ordered.stream().allMatch(VariableParser::isBare)
                        ? size.unit()
                        : null);
        SharedUnit shared =
                new SharedUnit(name, unit.or(() -> ofStep), ordered, !catalogue.isEmpty(), expressions.warnings);
        if (flags.contains("integer") && unit.isEmpty()) {
            shared.requireOneUnit();
        }
        Statement.Domain domain = new Statement.Domain(
                flags.contains("integer"),
                flags.contains("binary"),
                flags.contains("adjustable"),
                tolerance,
                given.apply("from").map(shared::measured),
                given.apply("to").map(shared::measured),
                given.apply("step").map(shared::measured),
                given.apply("start").map(unit.isEmpty() ? shared::measured : bare -> bare),
                catalogue.stream().map(shared::measured).toList());
        return new Statement.Variable(name, shared.unit, domain, List.of());
    }

    private static boolean isBare(Syntax value) {
        return value instanceof Syntax.Constant number && number.isBare();
    }

    private Statement.RowChoice rowChoice(Token name, Optional<Unit> unit) {
        tokens.expect("in");
        Syntax table = expressions.expression();
        if (tokens.peek().is("adjustable")) {
            throw tokens.peek()
                    .place()
                    .fault("the choice of a row, such as " + name
                            + ", cannot be adjustable; give each row an adjustable binary variable instead");
        }
        if (unit.isPresent()
                || !(table instanceof Syntax.Reference reference)
                || (tokens.at(Token.Kind.NAME) && !expressions.clauses.atClause())) {
            throw name.place()
                    .fault("the choice of a row has no unit and no limits; write as in: variable " + name.text()
                            + " in pipes if " + name.text() + ".bore >= 50 [mm]");
        }
        return new Statement.RowChoice(name, reference, List.of(), List.of());
    }
}
