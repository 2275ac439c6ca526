package dev.posy.modelling.workbook;

import java.math.BigDecimal;

/**
 * What a workbook holds in one cell.
 *
 * @param number NaN if it holds none
 * @param formula empty if there is none; a formula that is shared with another cell may be that cell's
 *
 */
public record Entry(String text, double number, Style style, State state, String formula, Summary summary) {
    /** Whether the value can be believed. */
    public enum State {
        SOUND,
        /** Such as #N/A. */
        ERROR,
        /** A formula that was saved with no value, or with a stand-in. */
        NOT_COMPUTED,
        /** A zero that may be such a stand-in. */
        SUSPECT
    }

    Entry in(State other) {
        return new Entry(text, number, style, other, formula, summary);
    }

    boolean isZeroFormula() {
        return !formula.isEmpty() && (number == 0 || text.equals("0"));
    }

    /** The value as its digits, in the same form whichever program saved it. */
    static String digits(String saved) {
        return saved.length() > 60 ? saved : new BigDecimal(saved).toString();
    }
}
