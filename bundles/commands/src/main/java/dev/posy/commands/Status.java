package dev.posy.commands;

import dev.posy.api.Outcome;
import dev.posy.api.Sweep;
import java.util.Locale;

/** How the work on a file ended. A command's exit status is the highest of its files'. */
enum Status {
    OPTIMAL(0),
    /** The stored cuts prove a bound, which is all that was asked. */
    BOUNDED(0),
    ERROR(2),
    INFEASIBLE(3),
    UNBOUNDED(4),
    STOPPED(5),
    FAILED(6);

    final int exit;

    Status(int exit) {
        this.exit = exit;
    }

    static Status of(Outcome outcome) {
        if (outcome instanceof Outcome.Optimal) {
            return OPTIMAL;
        } else if (outcome instanceof Outcome.Infeasible) {
            return INFEASIBLE;
        } else if (outcome instanceof Outcome.Unbounded) {
            return UNBOUNDED;
        }
        return outcome instanceof Outcome.Stopped ? STOPPED : FAILED;
    }

    static Status of(Sweep.Point point) {
        return point.answer().map(answer -> of(answer.result().outcome())).orElse(ERROR);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
