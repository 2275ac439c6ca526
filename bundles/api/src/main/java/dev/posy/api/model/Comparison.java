package dev.posy.api.model;

/** The two sides of a constraint at a design, in one unit: {@code small} ≤ {@code large}, or the two are equal. */
public record Comparison(double small, double large, boolean equality, String unit) {}
