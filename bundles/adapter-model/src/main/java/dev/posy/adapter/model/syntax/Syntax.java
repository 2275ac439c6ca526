package dev.posy.adapter.model.syntax;

import dev.posy.modelling.Expression;
import dev.posy.modelling.Place;
import java.util.List;
import java.util.stream.Stream;

/** An expression as it was written, before its names are looked up. */
public sealed interface Syntax {
    Place place();

    /** A number with its unit. */
    record Constant(Expression value, Place place) implements Syntax {}

    /** {@code name}, {@code subsystem.name} or {@code subsystem[row].name}. What is not written is empty. */
    record Name(String subsystem, String row, String name, Place place) implements Syntax {}

    /** An operator, a function, or one of sum, max and min, which may range over the rows of a table. */
    record Call(String function, List<Syntax> arguments, Place place) implements Syntax {}

    /** The names in this expression. */
    default Stream<Name> names() {
        if (this instanceof Call call) {
            return call.arguments.stream().flatMap(Syntax::names);
        }
        return this instanceof Name name ? Stream.of(name) : Stream.empty();
    }
}
