package dev.posy.modelling.written;

import java.util.Locale;

/** What a formula does with its operands. */
public enum Operator {
    SUM,
    NEGATION,
    PRODUCT,
    RECIPROCAL,
    POWER,
    /** A power whose exponent decided a unit, so that the model must be read again if the exponent changes. */
    FIXED_POWER,
    MAX,
    MIN,
    /** Its operands are some terms, and then the sharpness of each. */
    BLEND,
    EXP,
    LOG,
    LOG10,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    ABS,
    CEIL,
    FLOOR,
    ROUND,
    /** The logarithmic mean of two. */
    LMTD,
    /** The second operand if the first is 1. If that is 0 so is this, and the second need have no value. */
    WHEN;

    /** A function's name in the language. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
