package dev.posy.api.note;

import dev.posy.api.Quantity;
import java.util.List;

/** A formula as its author wrote it, with the value that each name has at a design. A long one is cut short. Immutable. */
public final class Notation {
    /** What a formula is at its top. More may come. */
    public enum Kind {
        NUMBER,
        NAME,
        SUM,
        NEGATION,
        PRODUCT,
        RECIPROCAL,
        /** Its operands are the base and the exponent. */
        POWER,
        FUNCTION,
        /** What is left out. */
        ELLIPSIS
    }

    private static final Quantity NONE = new Quantity("", Double.NaN, "");

    private final Kind kind;
    private final Quantity quantity;
    private final List<Notation> operands;

    private Notation(Kind kind, Quantity quantity, List<Notation> operands) {
        this.kind = kind;
        this.quantity = quantity;
        this.operands = List.copyOf(operands);
    }

    public static Notation number(double value, String unit) {
        return new Notation(Kind.NUMBER, new Quantity("", value, unit), List.of());
    }

    public static Notation name(Quantity named) {
        return new Notation(Kind.NAME, named, List.of());
    }

    public static Notation function(String name, List<Notation> arguments) {
        return new Notation(Kind.FUNCTION, new Quantity(name, Double.NaN, ""), arguments);
    }

    public static Notation of(Kind operator, List<Notation> operands) {
        return new Notation(operator, NONE, operands);
    }

    public Kind kind() {
        return kind;
    }

    /** That of a number or a name. A function has only its name there. */
    public Quantity quantity() {
        return quantity;
    }

    public List<Notation> operands() {
        return operands;
    }
}
