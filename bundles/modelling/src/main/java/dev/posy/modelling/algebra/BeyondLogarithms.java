package dev.posy.modelling.algebra;

/** The model is sound, but no program in logarithms states it exactly, or bounds it well. It is to be given as formulas instead. */
public final class BeyondLogarithms extends RuntimeException {
    public BeyondLogarithms() {
        super(null, null, false, false);
    }
}
