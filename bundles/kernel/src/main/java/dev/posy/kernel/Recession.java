package dev.posy.kernel;

import java.util.BitSet;

/**
 * A direction along which no term rises, and every term falls that can. Those terms have no weight at any point of
 * program B, and the reduced form of Duffin, Peterson and Zener drops them. With none, the program is canonical.
 *
 * @param direction scaled so that the slowest of the vanishing terms falls at the rate 1
 * @param unbounded whether every term of the cost vanishes
 */
public record Recession(double[] direction, BitSet vanishing, boolean unbounded) {}
