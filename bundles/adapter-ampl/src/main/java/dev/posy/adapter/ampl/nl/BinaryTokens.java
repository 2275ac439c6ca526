package dev.posy.adapter.ampl.nl;

import dev.posy.modelling.Place;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The binary format, in the byte order of its buffer. */
final class BinaryTokens extends Tokens {
    BinaryTokens(String file, ByteBuffer bytes) {
        super(file, bytes);
    }

    @Override
    int integer() {
        return need(Integer.BYTES).getInt();
    }

    @Override
    int shortInteger() {
        return need(Short.BYTES).getShort();
    }

    @Override
    double real() {
        return need(Double.BYTES).getDouble();
    }

    @Override
    String name() {
        byte[] name = new byte[count("letters")];
        bytes.get(name);
        return new String(name, StandardCharsets.UTF_8);
    }

    @Override
    void endLine() {}

    @Override
    Place place() {
        return Place.named(file + ", byte " + bytes.position());
    }
}
