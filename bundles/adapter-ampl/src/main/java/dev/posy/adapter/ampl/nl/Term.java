package dev.posy.adapter.ampl.nl;

import dev.posy.modelling.Place;
import java.util.List;

/** A formula of an .nl file. */
public sealed interface Term {
    Term ZERO = new Constant(0);

    /** It is finite. */
    record Constant(double value) implements Term {}

    /** A variable or, past those, a defined variable. */
    record Reference(int index) implements Term {}

    /** An operator, and where it was written. */
    record Applied(Opcode opcode, List<Term> operands, Place place) implements Term {}
}
