package dev.posy.api.uncertainty;

import java.util.Locale;

/** The cost by which designs are compared, where that depends on values that are not known exactly. */
public enum Criterion {
    /** The highest over all the cases and ranges. Of an aim that is maximized, it is the lowest. */
    WORST,
    /** That at the nominal values. */
    NOMINAL,
    /** The mean over the cases and the distributions, with each bare range at its nominal value. */
    MEAN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
