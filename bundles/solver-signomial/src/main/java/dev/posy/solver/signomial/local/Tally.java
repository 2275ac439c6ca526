package dev.posy.solver.signomial.local;

import dev.posy.api.job.Multistarted;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Counts the starts and the distinct optima that they find, and says whether another is likely to pay. */
final class Tally {
    private static final int MOST_STARTS = 32;

    /** In iterations times their terms. A start of this much effort must be sure to find something new. */
    private static final double DEAR = 1e6;

    private static final double MOST_EFFORT = 10 * DEAR;

    /** However cheap a start is, it needs this chance. */
    private static final double LEAST_CHANCE = 0.05;

    /** Two costs that differ by less than this share are one optimum's. */
    private static final double SAME = 1e-5;

    private final List<Double> optima = new ArrayList<>();
    private int starts;
    private int misses;
    private long effort;

    /** A start that has found no optimum has no {@code cost}. */
    void count(long work, OptionalDouble cost, double scale) {
        starts++;
        effort += work;
        misses += cost.isPresent() ? 0 : 1;
        cost.stream()
                .filter(found -> optima.stream()
                        .noneMatch(known -> Math.abs(known - found) <= SAME * Math.max(Math.abs(found), 1e-2 * scale)))
                .forEach(optima::add);
    }

    int starts() {
        return starts;
    }

    /** After n starts with w outcomes, Boender and Rinnooy Kan expect the next to find a new one with the chance w(w + 1)/(n(n − 1)). */
    boolean isAnotherWorthwhile() {
        double outcomes = optima.size() + (optima.isEmpty() ? misses : Math.min(1, misses));
        double chance = outcomes * (outcomes + 1) / (starts * (starts - 1.0));
        return starts < 2
                || (starts < MOST_STARTS
                        && effort < MOST_EFFORT
                        && chance > Math.max(LEAST_CHANCE, Math.min(1, effort / DEAR / starts)));
    }

    @Override
    public String toString() {
        return (starts == 1 ? "One start" : starts + " starts") + " found "
                + (optima.size() == 1 ? "one local optimum." : optima.size() + " distinct local optima.");
    }

    Multistarted fact() {
        return new Multistarted(starts, optima.size());
    }
}
