package dev.posy.adapter.model.syntax;

import dev.posy.modelling.Unit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One statement of a model. */
public sealed interface Statement {
    /** The expressions in it. */
    List<Syntax> expressions();

    /** A statement that gives something a name. */
    sealed interface Declaration extends Statement {
        Token name();
    }

    record Parameter(Token name, Optional<Unit> unit, Syntax value) implements Declaration {
        @Override
        public List<Syntax> expressions() {
            return List.of(value);
        }
    }

    record Let(Token name, Optional<Unit> unit, Syntax value) implements Declaration {
        @Override
        public List<Syntax> expressions() {
            return List.of(value);
        }
    }

    record Variable(
            Token name,
            Unit unit,
            boolean integer,
            Optional<Syntax> from,
            Optional<Syntax> to,
            Optional<Syntax> start,
            List<Syntax> catalogue)
            implements Declaration {
        @Override
        public List<Syntax> expressions() {
            return Stream.of(from.stream(), to.stream(), start.stream(), catalogue.stream())
                    .flatMap(Function.identity())
                    .toList();
        }
    }

    /** With a table, one subsystem for each of its rows. */
    record Subsystem(Token name, Optional<Token> table, Optional<Token> sheet, List<Statement> body)
            implements Declaration {
        @Override
        public List<Syntax> expressions() {
            return body.stream()
                    .flatMap(statement -> statement.expressions().stream())
                    .toList();
        }
    }

    /** The keyword is cost, minimize or maximize. */
    record Objective(Token keyword, String name, Optional<Unit> unit, Syntax value) implements Statement {
        @Override
        public List<Syntax> expressions() {
            return List.of(value);
        }
    }

    /** One comparison. A chain of them is parsed into several. */
    record Require(String name, Syntax left, Token comparison, Syntax right) implements Statement {
        @Override
        public List<Syntax> expressions() {
            return List.of(left, right);
        }
    }
}
