package dev.posy.adapter.model;

import dev.posy.adapter.model.syntax.Statement;
import dev.posy.modelling.Expression;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Scope;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The names of the model's top level, or of one subsystem, and what those that are bound so far mean. */
final class Namespace {
    final Scope scope;
    final List<Statement> body;
    final Map<String, Statement.Declaration> declarations;
    final Map<String, Expression> bound = new HashMap<>();
    /** The subsystem's name as written, without its row; empty at the top. */
    final String family;

    Namespace(Scope scope, String family, List<Statement> body, Map<String, Statement.Declaration> declarations) {
        this.scope = scope;
        this.family = family;
        this.body = body;
        this.declarations = declarations;
    }

    /** The declarations among some statements, by name. */
    static Map<String, Statement.Declaration> declarationsIn(List<Statement> statements, Faults faults) {
        Map<String, Statement.Declaration> declarations = new LinkedHashMap<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Declaration declaration) {
                Statement.Declaration earlier =
                        declarations.putIfAbsent(declaration.name().text(), declaration);
                if (earlier != null) {
                    faults.add(declaration
                            .name()
                            .place()
                            .fault(declaration.name() + " is declared already, on line "
                                    + earlier.name().place().line()));
                }
            }
        }
        return declarations;
    }

    boolean has(String name) {
        return bound.containsKey(name) || declarations.containsKey(name);
    }

    Stream<String> names() {
        return Stream.concat(declarations.keySet().stream(), bound.keySet().stream());
    }
}
