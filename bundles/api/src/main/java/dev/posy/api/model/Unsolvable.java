package dev.posy.api.model;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import java.util.List;
import java.util.function.Supplier;

/** A model whose formulas and units are sound, but that Posy cannot solve. A design of it can still be checked. */
public final class Unsolvable extends InputException {
    private final transient Supplier<Model> asWritten;

    /** The model that {@code asWritten} gives must have a program that no design meets. */
    public Unsolvable(List<Fault> faults, Supplier<Model> asWritten) {
        super(faults);
        this.asWritten = asWritten;
    }

    /**
     * Reads a model for {@link dev.posy.api.StudyService#check}, whether or not it can be solved. Values can be set in it as in any other.
     *
     * @throws InputException for any other fault
     */
    public static Model orAsWritten(Supplier<Model> reading) {
        try {
            return reading.get();
        } catch (Unsolvable unsolvable) {
            return unsolvable.asWritten.get();
        }
    }
}
