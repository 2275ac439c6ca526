package dev.posy.adapter.model.syntax;

import dev.posy.api.fit.FitRequest;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.modelling.Unit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One statement of a model. */
public sealed interface Statement {
    /** The expressions in it, but for those of its clauses and its body. */
    default List<Syntax> expressions() {
        return List.of();
    }

    default List<Clause> clauses() {
        return List.of();
    }

    /** A statement that gives a name to a value, a subsystem or a table. */
    sealed interface Declaration extends Statement {
        Token name();
    }

    /** A parameter or a let. */
    record Definition(
            Token name,
            boolean parameter,
            Optional<Unit> unit,
            Syntax value,
            Optional<Spread> spread,
            List<Clause> clauses)
            implements Declaration {
        @Override
        public List<Syntax> expressions() {
            return Stream.concat(Stream.of(value), spread.stream().flatMap(own -> own.values.stream()))
                    .toList();
        }
    }

    /** A range, a distribution or a tolerance, with its two ends or its one number. */
    record Spread(Form form, List<Syntax> values) {
        /** How it was written. */
        public enum Form {
            AMOUNT,
            PERCENT,
            ENDS,
            UNIFORM,
            LOGNORMAL
        }
    }

    /** The table of the operating cases. */
    record Cases(TableName table) implements Statement {}

    /** Says by which cost designs are compared. */
    record DesignFor(Token keyword, Criterion criterion) implements Statement {}

    /** A quantity for the solver to choose. */
    record Variable(Token name, Unit unit, Domain domain, List<Clause> clauses) implements Declaration {
        @Override
        public List<Syntax> expressions() {
            return Stream.of(
                            domain.from.stream(),
                            domain.to.stream(),
                            domain.start.stream(),
                            domain.step.stream(),
                            domain.tolerance.stream().flatMap(own -> own.values.stream()),
                            domain.catalogue.stream())
                    .flatMap(values -> values)
                    .toList();
        }
    }

    /** What a variable may be. */
    record Domain(
            boolean integer,
            boolean binary,
            boolean adjustable,
            Optional<Spread> tolerance,
            Optional<Syntax> from,
            Optional<Syntax> to,
            Optional<Syntax> step,
            Optional<Syntax> start,
            List<Syntax> catalogue) {}

    /** A variable that is one row of a table, among those that pass some conditions. */
    record RowChoice(Token name, Syntax.Reference table, List<Syntax> filters, List<Clause> clauses)
            implements Declaration {}

    /** Names the choice of one among the subsystems that say so. */
    record Choose(Token name) implements Declaration {}

    /** A subsystem, or a copy of a component. */
    sealed interface Part extends Declaration {
        Presence presence();
    }

    /** Whether the design decides if a subsystem is built, and in which {@code choose} if in any. */
    record Presence(boolean optional, Optional<Token> choice) {
        public static final Presence ALWAYS = new Presence(false, Optional.empty());
    }

    /** An input of a component or a function. That of an outside function has two limits, and any other none. */
    record Input(Token name, Optional<Unit> unit, List<Syntax> limits) implements Declaration {}

    /** The file of a table, and its sheet if one is named. */
    record TableName(Token file, Optional<Token> sheet) {}

    /** A table that is read under a name. */
    record Table(Token name, TableName table) implements Declaration {}

    /** With a table, one subsystem for each of its rows. */
    record Subsystem(Token name, Optional<TableName> table, List<Clause> clauses, Block body, Presence presence)
            implements Part {}

    /** A value that is passed by name. */
    record Argument(Token name, Syntax value) {}

    /** A subsystem that is a copy of a component. */
    record Copy(Token name, Token component, List<Argument> arguments, List<Clause> clauses, Presence presence)
            implements Part {
        @Override
        public List<Syntax> expressions() {
            return arguments.stream().map(Argument::value).toList();
        }
    }

    /** What is used by its name and some arguments. Such names are apart from those of declarations. */
    sealed interface Template extends Statement {
        Token name();
    }

    /** The body starts with the inputs. */
    record Component(Token name, Block body) implements Template {}

    /** A function: a formula, a fitted law or an outside one. */
    record Function(Token name, List<Input> inputs, Optional<Unit> unit, Body body) implements Template {
        @Override
        public List<Syntax> expressions() {
            return body instanceof Formula formula ? List.of(formula.value) : List.of();
        }
    }

    /** Where a function gets its value. */
    sealed interface Body {}

    /** An expression in the inputs. */
    record Formula(Syntax value) implements Body {}

    /** A program or a service computes it. */
    record FromOutside() implements Body {}

    /** A law that is fitted to the rows of a table. */
    record FittedTo(TableName table, FitRequest request) implements Body {}

    /** The target is a string for a file, and a name for a library. */
    record Use(Token target, List<Argument> arguments) implements Statement {}

    /** Admits negative terms, and sums on the large side. */
    record AllowSignomials() implements Statement {}

    /** The keyword is cost, minimize or maximize. */
    record Objective(Token keyword, Label label, Optional<Unit> unit, Syntax value, List<Clause> clauses)
            implements Statement {
        @Override
        public List<Syntax> expressions() {
            return List.of(value);
        }
    }

    /** One comparison. A chain of them is parsed into several. */
    record Require(Label label, Syntax left, Token comparison, Syntax right, List<Clause> clauses)
            implements Statement {
        @Override
        public List<Syntax> expressions() {
            return List.of(left, right);
        }
    }

    /** The name that was given to a cost or a constraint, or else its own text. The suffix tells the links of a chain apart. */
    record Label(String text, boolean given, String suffix) {}
}
