package dev.posy.api.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to fit. Each {@code with} method returns a changed copy. */
public final class FitRequest {
    /** The side of the table's rows on which a law must stay, so that it errs on the safe side. */
    public enum Side {
        ABOVE,
        BELOW
    }

    public static final int MOST_TERMS = 20;

    private final String column;
    private List<String> inputs = List.of();
    private int terms;
    private Law.@Nullable Form form;
    private @Nullable Side side;
    private String sheet = "";
    private List<String> ownUnits = List.of();

    private FitRequest(String column) {
        this.column = column;
    }

    /** The simplest law that the data supports for this column, in all the other columns of numbers. */
    public static FitRequest of(String column) {
        return new FitRequest(column);
    }

    public String column() {
        return column;
    }

    /** Empty for all the other columns of numbers. */
    public List<String> inputs() {
        return inputs;
    }

    public FitRequest withInputs(List<String> columns) {
        return with(copy -> copy.inputs = List.copyOf(columns));
    }

    public OptionalInt terms() {
        return terms == 0 ? OptionalInt.empty() : OptionalInt.of(terms);
    }

    /**
     * Fixes the size of the law.
     *
     * @throws IllegalArgumentException unless it is from 1 to {@link #MOST_TERMS}
     */
    public FitRequest withTerms(int count) {
        if (count < 1 || count > MOST_TERMS) {
            throw new IllegalArgumentException("a law has from 1 to " + MOST_TERMS + " terms, not " + count);
        }
        return with(copy -> copy.terms = count);
    }

    public Optional<Law.Form> form() {
        return Optional.ofNullable(form);
    }

    public FitRequest withForm(Law.Form value) {
        return with(copy -> copy.form = value);
    }

    /** Empty for a law that goes through the middle of the rows. */
    public Optional<Side> side() {
        return Optional.ofNullable(side);
    }

    public FitRequest withSide(Side value) {
        return with(copy -> copy.side = value);
    }

    /** Empty for whichever sheet has the columns. */
    public String sheet() {
        return sheet;
    }

    public FitRequest withSheet(String name) {
        return with(copy -> copy.sheet = name);
    }

    public List<String> ownUnits() {
        return ownUnits;
    }

    /** Symbols that headers may use, though Posy does not know them. */
    public FitRequest withOwnUnits(List<String> symbols) {
        return with(copy -> copy.ownUnits = List.copyOf(symbols));
    }

    private FitRequest with(Consumer<FitRequest> change) {
        FitRequest copy = new FitRequest(column);
        copy.inputs = inputs;
        copy.terms = terms;
        copy.form = form;
        copy.side = side;
        copy.sheet = sheet;
        copy.ownUnits = ownUnits;
        change.accept(copy);
        return copy;
    }
}
