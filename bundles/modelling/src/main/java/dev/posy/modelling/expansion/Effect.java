package dev.posy.modelling.expansion;

/** What a larger value of something does. In an equality it does both harm and good. */
public enum Effect {
    HARM,
    GOOD,
    BOTH;

    public Effect toThePower(double exponent) {
        return this == BOTH || exponent > 0 ? this : this == HARM ? GOOD : HARM;
    }
}
