package dev.posy.api;

/** A value for one parameter at which an infeasible model has been seen to become feasible. */
public record Remedy(Quantity parameter, double value) {}
