package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.api.text.Figures;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import dev.posy.modelling.numerals.Fractions;
import dev.posy.modelling.numerals.Numerals;
import dev.posy.modelling.workbook.Entry;
import dev.posy.modelling.workbook.Grid;
import dev.posy.modelling.workbook.Style;
import dev.posy.modelling.workbook.Summary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that is not empty. Its text has no stray spaces. */
public final class Cell {
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060\\uFEFF\\x00\\x1A]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Set<String> YES = Set.of("yes", "y", "true", "x", "1", "ja", "oui", "sí", "si", "✓");
    private static final Set<String> NO = Set.of("no", "n", "false", "0", " ", "nein", "non");

    /** The errors of Excel and LibreOffice as they stand in an export, in English and in the commonest translations. */
    private static final Pattern ERROR =
            Pattern.compile("#(?:N/?[AVDB]|[\\p{Lu}¡¿][\\p{Lu}/0_]+[!?]|#{2,})|Err:\\d{3}");

    private static final Map<String, Integer> TRUTH_VALUES = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
        List.of("true", "wahr", "vrai", "verdadero", "vero", "waar").forEach(word -> TRUTH_VALUES.put(word, 1));
        List.of("false", "falsch", "faux", "falso", "onwaar").forEach(word -> TRUTH_VALUES.put(word, 0));
    }

    private static final Pattern INCH_MARK = Pattern.compile(" ?(?:[\"″”]|'')$");
    private static final int LONGEST_NAME = 1000;
    private static final Unit DAY = Unit.of("d");

    final Notes notes;

    /** Counted from 0. */
    final int row;

    private final int column;
    private final String text;

    /** The value of the text if that is only digits and a point, or else NaN. */
    private final double plain;

    /** For a cell of a text file, its line and where in that it starts. */
    private final @Nullable String line;

    private final int offset;
    private final @Nullable Entry entry;
    private final Grid.@Nullable Range merged;

    /** A cell of a text file. */
    Cell(Notes notes, int row, int column, String text, @Nullable String line, int offset) {
        this.notes = notes;
        this.row = row;
        this.column = column;
        this.text = text;
        this.line = line;
        this.offset = offset;
        plain = Numerals.plain(text);
        entry = null;
        merged = null;
    }

    /** A cell of a workbook, which may be one of a merged range. */
    Cell(Notes notes, int row, int column, Entry entry, Grid.@Nullable Range merged) {
        this.notes = notes;
        this.row = row;
        this.column = column;
        this.entry = entry;
        this.merged = merged;
        line = null;
        offset = 0;
        plain = Double.NaN;
        // A spreadsheet turns 1.5 or 1/2 into a date unasked, and keeps 1:30 as a fraction of a day.
        text = entry.state() == Entry.State.NOT_COMPUTED
                ? "=" + entry.formula()
                : entry.style().kind() == Style.Kind.DATE
                        ? "a date or time (" + tidy(entry.text()) + ")"
                        : tidy(entry.text());
    }

    /** An empty cell of this row, which is blamed where this one is. */
    Cell blankAt(int otherColumn) {
        return new Cell(notes, row, otherColumn, "", line, offset);
    }

    /** Whether a text is ASCII, with spaces only one at a time between words. */
    private static boolean isTidy(String raw) {
        for (int c = 0; c < raw.length(); c++) {
            char character = raw.charAt(c);
            boolean betweenWords = character == ' ' && c > 0 && c + 1 < raw.length() && raw.charAt(c - 1) != ' ';
            if (!betweenWords && (character <= ' ' || character >= 0x7F)) {
                return false;
            }
        }
        return true;
    }

    static String tidy(String raw) {
        if (isTidy(raw)) {
            return raw;
        }
        String visible = INVISIBLE.matcher(normalized(raw, Normalizer.Form.NFC)).replaceAll("");
        String tidy = spaced(visible);
        if (tidy.indexOf(' ') < 0 || !Numerals.looksLikeNumber(tidy)) {
            return tidy;
        }
        // A space may part thousands, but 12 with 500 on the line below is not 12500.
        List<String> numbers = visible.lines()
                .map(Cell::spaced)
                .filter(Numerals::looksLikeNumber)
                .toList();
        return numbers.size() > 1 ? String.join(" / ", numbers) : tidy;
    }

    /** A long text is no name, and sorting a long run of accents takes quadratic time. */
    static String normalized(String text, Normalizer.Form form) {
        return text.length() > LONGEST_NAME ? text : Normalizer.normalize(text, form);
    }

    private static String spaced(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
    }

    /** Counted from 0. */
    public int column() {
        return column;
    }

    public String text() {
        return text;
    }

    /** The same where it only names a row, so that a date is welcome. */
    public String label() {
        return entry != null && entry.style().kind() == Style.Kind.DATE && entry.state() != Entry.State.NOT_COMPUTED
                ? tidy(entry.text())
                : text;
    }

    /** The text in lower case, with spaces for underscores, for comparing with a keyword. */
    public String key() {
        return Heading.key(text);
    }

    public Place place() {
        return line != null
                ? new Place(notes.where, row + 1, offset + 1, line)
                : Place.named(notes.where + ", cell " + address());
    }

    String address() {
        return Grid.letters(column) + (row + 1);
    }

    /** Whether this is merged with the cell above, and so repeats it. */
    public boolean repeatsAbove() {
        return merged != null && row > merged.top();
    }

    /** The last column that this is merged across. */
    int lastColumn() {
        return merged == null ? column : merged.right();
    }

    Summary summary() {
        return entry == null ? Summary.NONE : entry.summary();
    }

    /** Whether this is a number that is shown as a percentage. */
    public boolean isPercentage() {
        return isStored()
                ? Objects.requireNonNull(entry).style().kind() == Style.Kind.PERCENT
                : text.endsWith("%") && isNumber();
    }

    boolean spans(int otherColumn) {
        return lastColumn() >= otherColumn && (isNumber() || YES.contains(key()));
    }

    /** This cell, now that it is to be used. */
    Cell used() {
        if (notes.hiddenColumns.get(column)) {
            notes.doubtColumn("hidden", this, "hidden, and read all the same; show it, or delete what is not meant");
        }
        return checked();
    }

    /** This cell, if what it holds can be believed. */
    Cell checked() {
        Entry.State state = entry == null ? Entry.State.SOUND : entry.state();
        if (state == Entry.State.NOT_COMPUTED) {
            throw place().fault("the formula " + text
                    + " was saved without its value; open the workbook in a spreadsheet, recalculate it and save it");
        } else if (state == Entry.State.ERROR
                || ((text.startsWith("#") || text.startsWith("Err:"))
                        && ERROR.matcher(text).matches())) {
            throw place().fault("this cell holds the error " + text + "; mend its formula");
        } else if (state == Entry.State.SUSPECT) {
            notes.doubt(
                    "formula",
                    "cell",
                    address(),
                    "a formula whose saved value of 0 may be a stand-in; recalculate the workbook to be sure");
        } else if (state == Entry.State.STALE) {
            notes.doubtColumn(
                    "formula",
                    this,
                    "formulas that may be out of date, since the workbook was saved without being recalculated; turn on automatic calculation, and save it again");
        }
        if (entry != null && entry.style().struck()) {
            notes.doubt(
                    "hidden",
                    "row",
                    String.valueOf(row + 1),
                    "struck through, and read all the same; delete what is not meant");
        }
        return this;
    }

    /**
     * Whether the cell says yes.
     *
     * @throws InputException if it says neither yes nor no
     */
    public boolean isYes() {
        if (isTruthValue()) {
            return number(Unit.ONE) == 1;
        } else if (!YES.contains(key()) && !NO.contains(key())) {
            throw place().fault("say yes or no, not '" + text + "'");
        }
        return YES.contains(key());
    }

    /** Whether the cell looks like a number, even if it is ambiguous which. */
    public boolean isNumber() {
        return !Double.isNaN(plain) || isStored() || Numerals.looksLikeNumber(text);
    }

    /** Whether this is typed as a fraction, such as 3/4. */
    public boolean isFraction() {
        return !Double.isNaN(Fractions.valueOf(text));
    }

    /** Whether this says TRUE or FALSE, as a spreadsheet does. Those count as 1 and 0. */
    public boolean isTruthValue() {
        return TRUTH_VALUES.containsKey(text);
    }

    /** What the format says of a number that is stored as one. */
    Style style() {
        return entry != null && isStored() ? entry.style() : Style.PLAIN;
    }

    private boolean isPlain() {
        return !Double.isNaN(plain) && notes.numerals.isSure(text);
    }

    /** Whether a number in this would have to be read from its text. */
    boolean isText() {
        return entry == null || Double.isNaN(entry.number());
    }

    private boolean isStored() {
        return entry != null
                && Double.isFinite(entry.number())
                && entry.style().kind() != Style.Kind.DATE
                && entry.state() != Entry.State.NOT_COMPUTED;
    }

    /** The number as it is shown, for comparing with others of its column; or NaN. */
    double shownNumber() {
        try {
            return isPlain() ? plain : isNumber() ? reading().value() : Double.NaN;
        } catch (InputException ambiguous) {
            return Double.NaN;
        }
    }

    private Numerals.Reading reading() {
        if (entry == null || !isStored()) {
            return notes.numerals.read(text, this::place);
        }
        return entry.style().kind() == Style.Kind.PERCENT
                ? new Numerals.Reading(entry.number() * 100, "%")
                : new Numerals.Reading(entry.number(), "");
    }

    /**
     * The number in a column of this unit. 5% is 0.05, except in a column of percentages. TRUE is 1.
     *
     * @throws InputException if it is no number, or could be either of two
     */
    public double number(Unit unit) {
        for (int d = 0; d < unit.doubts().size(); d++) {
            notes.doubtColumn("unit", this, unit.doubts().get(d));
        }
        if (isPlain()) {
            return plain;
        } else if (checked().entry != null
                && Objects.requireNonNull(entry).style().kind() == Style.Kind.DATE) {
            throw place().fault("'" + text
                    + "' is not a number; format the cell as a number, or an elapsed time as [h]:mm");
        } else if (!isNumber()) {
            return fromWords(unit);
        }
        Numerals.Reading reading = reading();
        Style style = style();
        if (style.kind() == Style.Kind.ELAPSED) {
            return elapsed(reading.value(), Unit.of(style.label()), unit);
        } else if (style.scaled()) {
            notes.doubt("format", "cell", address(), "shown in thousands or millions, and read in full");
        }
        boolean percent = reading.symbol().equals("%");
        String shown = percent ? style.label() : reading.symbol() + style.label();
        if (shown.equals("%") && unit.isDimensionless() && !isInPercent(unit)) {
            notes.doubt("format", "cell", address(), "shown with a % that is only text, and not read as a percentage");
        } else if (!percent && entry != null && entry.style().kind() == Style.Kind.PERCENT && isInPercent(unit)) {
            notes.doubt("format", "cell", address(), "text in the format of a percentage, and not multiplied by 100");
        } else if (!shown.isEmpty()) {
            notes.formats.check(this, shown, style, unit);
        }
        return percent ? percentage(reading.value(), unit) : reading.value();
    }

    private double fromWords(Unit unit) {
        Integer truth = TRUTH_VALUES.get(text);
        if (truth != null && unit.equals(Unit.ONE)) {
            return truth;
        }
        String bare = INCH_MARK.matcher(text).replaceFirst("");
        boolean inches = List.of("in", "inch", "inches").contains(unit.toString()) && Numerals.looksLikeNumber(bare);
        return notes.numerals.read(inches ? bare : text, this::place).value();
    }

    /** As % and %/yr are. */
    private static boolean isInPercent(Unit unit) {
        String written = unit.toString();
        return written.equals("%") || written.startsWith("%/") || written.startsWith("percent/");
    }

    private double percentage(double percent, Unit unit) {
        if (isInPercent(unit)) {
            return percent;
        } else if (unit.isDimensionless()) {
            return Unit.ONE.convert(percent / 100, unit);
        } else if (unit.toString().startsWith("1/")) {
            return percent / 100;
        }
        throw place().fault("'" + text + "' is a percentage, but the column is in " + unit);
    }

    /** An elapsed time is kept in days. Under minutes, 1:30 in hours may have been typed for a minute and a half. */
    private double elapsed(double days, Unit shown, Unit unit) {
        double asShown = BigDecimal.valueOf(DAY.convert(days, shown))
                .round(new MathContext(12))
                .doubleValue();
        if (!unit.convertsTo(shown) || unit.convert(1, shown) != 1) {
            throw place().fault("this is a date or time, " + Figures.of(asShown, shown.toString())
                    + " elapsed, but the column is " + (unit.isDimensionless() ? "a pure number" : "in " + unit)
                    + "; write a plain number, or head the column [" + shown + "]");
        }
        return asShown;
    }
}
