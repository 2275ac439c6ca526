package dev.posy.modelling;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers faults, so that the author hears of several at once. A place is blamed only once. */
public final class Faults {
    private static final int MOST = 20;

    private final Map<String, Fault> byPlace = new LinkedHashMap<>();

    /** The same faults, each with a note in parentheses of the use that led to it. */
    public static InputException within(InputException problem, String use) {
        return new InputException(problem.faults().stream()
                .map(fault -> new Fault(
                        fault.file(), fault.line(), fault.column(), fault.cause() + " (" + use + ")", fault.excerpt()))
                .toList());
    }

    /** Runs a step and keeps its faults. Once there are too many to be of use, throws them all. */
    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (InputException problem) {
            add(problem);
        }
    }

    public void add(InputException problem) {
        for (Fault fault : problem.faults()) {
            // A workbook's cell has no line, and its place is all in its name.
            boolean placed = fault.line() > 0 || fault.file().contains("', cell ");
            byPlace.putIfAbsent(
                    placed ? fault.file() + ":" + fault.line() + ":" + fault.column() : fault.toString(), fault);
        }
        if (byPlace.size() >= MOST) {
            throwIfAny();
        }
    }

    /** Throws the faults so far, each file's in the order of their lines. */
    public void throwIfAny() {
        if (!byPlace.isEmpty()) {
            List<String> files = byPlace.values().stream().map(Fault::file).toList();
            throw new InputException(byPlace.values().stream()
                    .sorted(Comparator.<Fault>comparingInt(fault -> files.indexOf(fault.file()))
                            .thenComparingInt(Fault::line))
                    .toList());
        }
    }
}
