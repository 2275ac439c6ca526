package dev.posy.adapter.ampl.nl;

import dev.posy.api.InputException;
import dev.posy.modelling.Place;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** The text format, and the header of both. */
final class TextTokens extends Tokens {
    private static final int LONGEST_WORD = 400;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(?:inity)?");

    private int line = 1;

    TextTokens(String file, ByteBuffer bytes) {
        super(file, bytes);
    }

    private byte peek() {
        return need(1).get(bytes.position());
    }

    /** Whether the line has another word before any comment. */
    boolean hasWord() {
        while (peek() == ' ' || peek() == '\t') {
            bytes.get();
        }
        return peek() != '\n' && peek() != '\r' && peek() != '#';
    }

    boolean hasComment() {
        return !hasWord() && peek() == '#';
    }

    @Override
    String name() {
        if (!hasWord()) {
            throw place().fault("this line ends too early");
        }
        int start = bytes.position();
        while (Byte.toUnsignedInt(peek()) > ' ' && peek() != '#' && bytes.position() - start < LONGEST_WORD) {
            bytes.get();
        }
        byte[] word = new byte[bytes.position() - start];
        bytes.get(start, word);
        return new String(word, StandardCharsets.UTF_8);
    }

    @Override
    int integer() {
        String word = name();
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException other) {
            throw place().fault("a whole number below 2^31 belongs here, not '" + word + "'");
        }
    }

    @Override
    int shortInteger() {
        return integer();
    }

    @Override
    double real() {
        String word = name();
        if (DECIMAL.matcher(word).matches()) {
            return Double.parseDouble(word);
        } else if (INFINITE.matcher(word).matches()) {
            return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        throw place().fault("a number belongs here, not '" + word + "'");
    }

    /** The last line needs its end too, since a number that is cut short is still a number. */
    @Override
    void endLine() {
        while (letter() != '\n') {
            // A comment.
        }
        line++;
    }

    @Override
    InputException truncated() {
        return place().fault("the file ends too early, or lacks its last line feed; it may have been cut short");
    }

    @Override
    boolean atEnd() {
        while (bytes.hasRemaining() && Character.isWhitespace(peek())) {
            line += letter() == '\n' ? 1 : 0;
        }
        return super.atEnd();
    }

    @Override
    Place place() {
        return new Place(file, line, 0, "");
    }
}
