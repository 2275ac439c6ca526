package dev.posy.adapter.model.syntax;

import dev.posy.modelling.Expression;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import java.util.List;
import java.util.stream.Stream;

/** An expression or a condition as it was written, before its names are looked up. */
public sealed interface Syntax {
    Place place();

    /** A number with its unit. */
    record Constant(Expression value, double number, Unit unit, Place place) implements Syntax {
        public Constant(double number, Unit unit, Place place) {
            this(Expression.of(number, unit), number, unit, place);
        }

        public boolean isBare() {
            return unit.equals(Unit.ONE);
        }
    }

    /** Words in quotes, or in brackets if they make no expression. */
    record Text(String text, Place place) implements Syntax {}

    /** A path such as {@code wing.rib[i].area}. */
    record Reference(List<Step> path, Place place) implements Syntax {
        public String first() {
            return path.get(0).name;
        }

        /** Whether this is one name and nothing more. */
        public boolean isWord() {
            return path.size() == 1 && path.get(0).indices.isEmpty();
        }
    }

    /** A name and what stands in the brackets after it, whole and in parts. */
    record Step(String name, String written, List<Index> indices, Place place) {}

    /** One index. It is kept as written too, since that may be the name of a row. */
    record Index(String written, Syntax syntax) {}

    /** A function by its name, or an operator by its sign. A lone - negates, a lone / inverts, and {} is a list. */
    record Call(String function, List<Syntax> arguments, List<Clause> clauses, Place place) implements Syntax {
        /** The language's own. */
        public static final List<String> FUNCTIONS = List.of(
                "sqrt", "exp", "log", "ln", "log10", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "ceil",
                "floor", "round", "lmtd", "blend", "sum", "prod", "max", "min");

        public Call(String function, List<Syntax> arguments, Place place) {
            this(function, arguments, List.of(), place);
        }
    }

    default boolean is(String function) {
        return this instanceof Call call && call.function.equals(function);
    }

    /** The references in this, those in indices and clauses too. */
    default Stream<Reference> references() {
        if (this instanceof Call call) {
            return Stream.concat(call.arguments.stream(), call.clauses.stream().map(Clause::syntax))
                    .flatMap(Syntax::references);
        } else if (this instanceof Reference reference) {
            return Stream.concat(
                    Stream.of(reference),
                    reference.path.stream()
                            .flatMap(step -> step.indices.stream())
                            .flatMap(index -> index.syntax.references()));
        }
        return Stream.empty();
    }
}
