package dev.posy.api;

/** No feasible design costs less than {@code value}. The proof is {@code weights}, a point of program B. */
public record Bound(double value, Weights weights) {}
