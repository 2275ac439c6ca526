package dev.posy.modelling.translation;

/** What a larger value of something does. In an equality it does both harm and good. */
enum Effect {
    HARM,
    GOOD,
    BOTH;

    Effect toThePower(double exponent) {
        return this == BOTH || exponent > 0 ? this : this == HARM ? GOOD : HARM;
    }
}
