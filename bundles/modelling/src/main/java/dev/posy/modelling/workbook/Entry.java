package dev.posy.modelling.workbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * What a workbook holds in one cell.
 *
 * @param number NaN if it holds none
 * @param formula empty if there is none; a formula that is shared with another cell may be that cell's
 */
public record Entry(String text, double number, Style style, State state, String formula, Summary summary) {
    /** Excel counts a 29 February 1900, so this is right from the day after. */
    static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    static final LocalDate DAY_ZERO_OF_1904 = LocalDate.of(1904, 1, 1);

    /** The end of the year 9999. */
    private static final double LAST_DAY = 2_958_466;

    /** Whether the value can be believed. */
    public enum State {
        SOUND,
        /** Such as #N/A. */
        ERROR,
        /** A formula that was saved with no value, or with a stand-in. */
        NOT_COMPUTED,
        /** A zero that may be such a stand-in. */
        SUSPECT,
        /** A formula of a workbook that says it was saved without being recalculated. */
        STALE
    }

    /** A double of XML Schema. Its text is the same whichever program saved it, be it as 1, 1.0 or 1E0. */
    static Entry ofNumber(String saved, Style style, String formula, Summary summary) {
        double number = saved.endsWith("INF") ? Double.NaN : Double.parseDouble(saved);
        if (!Double.isFinite(number)) {
            return new Entry(saved, Double.NaN, style, State.ERROR, formula, summary);
        }
        String text = number == Math.rint(number) && Math.abs(number) < 1e18
                ? Long.toString((long) number)
                : BigDecimal.valueOf(number).stripTrailingZeros().toString();
        return new Entry(text, number, style, State.SOUND, formula, summary);
    }

    /** If this is a date, which is saved as a number of days, its text becomes that of ISO 8601. Below 1 it is a time of day. */
    Entry datedFrom(LocalDate dayZero) {
        if (style.kind() != Style.Kind.DATE || !(number >= 0 && number < LAST_DAY)) {
            return this;
        }
        LocalDateTime when = dayZero.atStartOfDay()
                .plusSeconds(Math.round(number * Duration.ofDays(1).toSeconds()));
        return new Entry(
                (number < 1 ? "" : when.toLocalDate() + " ") + when.toLocalTime(),
                number,
                style,
                state,
                formula,
                summary);
    }

    boolean isBlank() {
        return text.isEmpty() && state == State.SOUND;
    }

    Entry in(State other) {
        return new Entry(text, number, style, other, formula, summary);
    }

    boolean isZeroFormula() {
        return !formula.isEmpty() && (number == 0 || text.equals("0"));
    }
}
