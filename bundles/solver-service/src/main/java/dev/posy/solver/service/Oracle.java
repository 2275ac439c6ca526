package dev.posy.solver.service;

import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.StopReason;
import org.jspecify.annotations.Nullable;

/** Solves the continuous programs of a search, through the solver modules and with every certificate checked. */
interface Oracle {
    /** A search cannot go on: it was stopped, or no module is left. */
    final class Halt extends RuntimeException {
        final StopReason reason;

        Halt(StopReason reason) {
            super(reason.name(), null, false, false);
            this.reason = reason;
        }
    }

    /**
     * Never returns a stopped result, but throws {@link Halt}.
     *
     * @param near the result of a program with the same exponents, to start from
     */
    Result solve(Program program, double gap, @Nullable Result near);
}
