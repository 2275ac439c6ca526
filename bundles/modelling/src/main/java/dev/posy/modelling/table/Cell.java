package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that is not empty. Its text has no stray spaces. */
public final class Cell {
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060\\uFEFF\\x00\\x1A]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private static final Set<String> YES = Set.of("yes", "y", "true", "x", "1", "ja", "oui", "sí", "si", "✓");
    private static final Set<String> NO = Set.of("no", "n", "false", "0", " ", "nein", "non");

    private final int column;
    private final String text;
    private final Place place;
    private final Numerals numerals;
    private final Numerals.@Nullable Reading stored;

    /** {@code stored} is the number that a workbook holds, which needs no reading of text. */
    Cell(int column, String text, Place place, Numerals numerals, Numerals.@Nullable Reading stored) {
        this.column = column;
        this.text = text;
        this.place = place;
        this.numerals = numerals;
        this.stored = stored;
    }

    static String tidy(String raw) {
        if (raw.chars().allMatch(character -> character > ' ' && character < 0x7F)) {
            return raw;
        }
        return SPACES.matcher(INVISIBLE
                        .matcher(Normalizer.normalize(raw, Normalizer.Form.NFC))
                        .replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    /** Counted from 0. */
    public int column() {
        return column;
    }

    public String text() {
        return text;
    }

    /** The text in lower case, with spaces for underscores, for comparing with a keyword. */
    public String key() {
        return Heading.key(text);
    }

    public Place place() {
        return place;
    }

    /**
     * Whether the cell says yes.
     *
     * @throws InputException if it says neither yes nor no
     */
    public boolean isYes() {
        if (!YES.contains(key()) && !NO.contains(key())) {
            throw place.fault("say yes or no, not '" + text + "'");
        }
        return YES.contains(key());
    }

    /** Whether the cell looks like a number, even if it is ambiguous which. */
    public boolean isNumber() {
        return stored != null || Numerals.looksLikeNumber(text);
    }

    /**
     * The number in a column of this unit. 5% is 0.05, except in a column of percentages.
     *
     * @throws InputException if it is no number, or could be either of two
     */
    public double number(Unit unit) {
        Numerals.Reading reading = stored != null ? stored : numerals.read(text, place);
        String symbol = reading.symbol();
        if (symbol.equals("%") && !unit.isDimensionless()) {
            throw place.fault("'" + text + "' is a percentage, but the column is in " + unit);
        } else if (symbol.equals("%")) {
            return unit.toString().equals("%") ? reading.value() : Unit.ONE.convert(reading.value() / 100, unit);
        }
        return reading.value();
    }
}
