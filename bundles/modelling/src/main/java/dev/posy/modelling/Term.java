package dev.posy.modelling;

import dev.posy.api.Variable;
import java.util.List;

/** A coefficient of either sign times powers of symbols, which are in ascending order of their numbers. */
record Term(Tape.Scalar coefficient, List<Power> powers) {
    /** A variable of the model, or a {@link Compound} that stands in a term as if it were one. */
    sealed interface Symbol permits Plain, Compound {
        int number();
    }

    record Plain(int number, Variable variable, Scope scope) implements Symbol {}

    /** What cannot be multiplied out: the largest or smallest of some sums, or one sum under a power. */
    static final class Compound implements Symbol {
        enum Kind {
            MAX,
            MIN,
            SUM
        }

        private final int number;
        final Kind kind;
        final List<List<Term>> parts;
        final Place place;

        Compound(int number, Kind kind, List<List<Term>> parts, Place place) {
            this.number = number;
            this.kind = kind;
            this.parts = parts;
            this.place = place;
        }

        @Override
        public int number() {
            return number;
        }
    }

    record Power(Symbol symbol, Tape.Scalar exponent) {}

    static Term of(Tape.Scalar constant) {
        return new Term(constant, List.of());
    }

    static Term of(Tape.Scalar coefficient, Symbol symbol) {
        return new Term(coefficient, List.of(new Power(symbol, Tape.Scalar.ONE)));
    }
}
