package dev.posy.api;

/** A named number with its unit, which is empty for a pure number. */
public record Quantity(String name, double value, String unit) {}
