package dev.posy.modelling;

/** {@code small} ≤ {@code large}, or the two are equal. */
public record Relation(Expression small, Expression large, boolean equality) {}
