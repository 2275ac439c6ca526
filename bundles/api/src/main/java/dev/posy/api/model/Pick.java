package dev.posy.api.model;

import dev.posy.api.Quantity;
import java.util.List;

/** What a design has chosen at one place. Immutable. */
public final class Pick {
    /** What is chosen among. More may come. */
    public enum Kind {
        /** The rows of a table. */
        ROW,
        /** The subsystems of a {@code choose}. */
        ALTERNATIVE,
        /** Whether an optional subsystem is built. */
        OPTIONAL,
        /** The values of a binary variable, or of one with a list. */
        VALUE
    }

    private final String name;
    private final Kind kind;
    private final String option;
    private final String source;
    private final List<Quantity> cells;
    private final boolean open;

    public Pick(String name, Kind kind, String option, String source, List<Quantity> cells, boolean open) {
        this.open = open;
        this.name = name;
        this.kind = kind;
        this.option = option;
        this.source = source;
        this.cells = List.copyOf(cells);
    }

    /** That of the variable, the {@code choose} or the optional subsystem. */
    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** The name of the row or of the subsystem, "built" or "not built", or the value with its unit. */
    public String option() {
        return option;
    }

    /** The name of a row's table; or empty. */
    public String source() {
        return source;
    }

    /** Those of a row that the model uses, and then its other cells as {@link Quantity#text}. */
    public List<Quantity> cells() {
        return cells;
    }

    /** Whether the model leaves it any other option, as it does not once the choice is set. */
    public boolean isOpen() {
        return open;
    }
}
