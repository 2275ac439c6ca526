package dev.posy.modelling;

import dev.posy.api.Fault;
import dev.posy.api.InputException;

/**
 * Where something was written.
 *
 * @param line counted from 1, or 0 where there is none
 * @param column counted from 1, or 0 where there is none
 * @param excerpt the whole line, or empty
 */
public record Place(String file, int line, int column, String excerpt) {
    private static final int LONGEST_EXCERPT = 240;

    /** A place that has only a name. */
    public static Place named(String name) {
        return new Place(name, 0, 0, "");
    }

    /** The exception that blames this place. */
    public InputException fault(String cause) {
        return new InputException(
                new Fault(file, line, column, cause, excerpt.length() > LONGEST_EXCERPT ? "" : excerpt));
    }

    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
