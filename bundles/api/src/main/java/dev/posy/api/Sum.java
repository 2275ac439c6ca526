package dev.posy.api;

import java.util.List;

/** A posynomial of any number of terms. */
record Sum(List<Monomial> terms) implements Posynomial {}
