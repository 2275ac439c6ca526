package dev.posy.adapter.ampl.nl;

import dev.posy.api.InputException;
import dev.posy.modelling.Place;
import java.nio.ByteBuffer;

/** The letters and numbers of an .nl file. */
abstract class Tokens {
    final String file;
    final ByteBuffer bytes;

    Tokens(String file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    abstract int integer();

    /** Text writes it like any other. */
    abstract int shortInteger();

    abstract double real();

    abstract String name();

    /** Passes over any comment. */
    abstract void endLine();

    abstract Place place();

    boolean atEnd() {
        return !bytes.hasRemaining();
    }

    final char letter() {
        return (char) Byte.toUnsignedInt(need(1).get());
    }

    final ByteBuffer need(int count) {
        if (bytes.remaining() < count) {
            throw truncated();
        }
        return bytes;
    }

    InputException truncated() {
        return place().fault("the file ends too early; it may have been cut short");
    }

    /** One from {@code least} up to, but not including, {@code limit}. */
    final int within(int least, long limit, String what) {
        int number = integer();
        if (number < least || number >= limit) {
            throw place().fault(number + " cannot be " + what);
        }
        return number;
    }

    /** Each thing that is counted takes a byte at least, so no count can make the reader reserve more than the file's size. */
    final int count(String things) {
        int count = within(0, Integer.MAX_VALUE, "a number of " + things);
        if (count > bytes.remaining()) {
            throw place().fault("the rest of the file is too short for " + count + " " + things
                    + "; it may have been cut short");
        }
        return count;
    }

    final double finite() {
        double number = real();
        if (!Double.isFinite(number)) {
            throw place().fault("a coefficient must be a finite number, and this is " + number);
        }
        return number;
    }
}
