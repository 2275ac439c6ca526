package dev.posy.adapter.model.syntax;

import dev.posy.api.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The statements of a file, a subsystem or a component, and the names that they declare. */
public final class Block {
    private final List<Statement> statements;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final List<List<Statement.Declaration>> declarations = new ArrayList<>();

    /** A name may be declared in parts, each for other indices or under another condition. */
    public Block(List<Statement> statements, Consumer<InputException> faults) {
        this.statements = List.copyOf(statements);
        for (Statement statement : statements) {
            if (statement instanceof Statement.Declaration next) {
                Integer known = positions.putIfAbsent(next.name().text(), declarations.size());
                if (known == null) {
                    declarations.add(new ArrayList<>(List.of(next)));
                } else if (areParts(declarations.get(known).get(0), next)) {
                    declarations.get(known).add(next);
                } else {
                    faults.accept(declaredTwice(
                            next.name(), declarations.get(known).get(0).name()));
                }
            }
        }
    }

    public static Block empty() {
        return new Block(List.of(), none -> {});
    }

    public static InputException declaredTwice(Token name, Token earlier) {
        return name.place()
                .fault(name + " is declared already, on line " + earlier.place().line());
    }

    private static boolean areParts(Statement one, Statement other) {
        return !one.clauses().isEmpty()
                && !other.clauses().isEmpty()
                && indexCount(one) == indexCount(other)
                && (one instanceof Statement.Part) == (other instanceof Statement.Part);
    }

    private static long indexCount(Statement statement) {
        return statement.clauses().stream().filter(Clause.For.class::isInstance).count();
    }

    public List<Statement> statements() {
        return statements;
    }

    /** These and those of the bodies within them. */
    public Stream<Statement> allStatements() {
        return statements.stream()
                .flatMap(statement -> Stream.concat(
                        Stream.of(statement),
                        statement instanceof Statement.Subsystem subsystem
                                ? subsystem.body().allStatements()
                                : statement instanceof Statement.Component component
                                        ? component.body().allStatements()
                                        : Stream.empty()));
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(positions.keySet());
    }

    /** A name's place among the {@link #names}, or −1. */
    public int positionOf(String name) {
        return positions.getOrDefault(name, -1);
    }

    public List<Statement.Declaration> declarationsAt(int position) {
        return declarations.get(position);
    }
}
