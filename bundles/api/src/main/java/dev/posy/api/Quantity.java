package dev.posy.api;

/** A named number with its unit, which is empty for a pure number. What is set to a {@link #text} has that in the place of its unit, and no number. */
public record Quantity(String name, double value, String unit) {
    /** A setting for a parameter that is text, or for a choice by the name of its row. */
    public static Quantity text(String name, String text) {
        return new Quantity(name, Double.NaN, text);
    }

    public boolean isText() {
        return Double.isNaN(value) && !unit.isEmpty();
    }
}
