package dev.posy.solver.signomial;

import dev.posy.api.Program;
import dev.posy.api.program.Limits;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;

/** How small and how large the limits of a program's variables let a term be. */
final class Extents {
    private final Limits limits;
    private final int variables;

    Extents(Program program) {
        limits = new Limits(program);
        variables = program.variables().size();
    }

    /** A variable that the relaxation has added has no limits. */
    Interval of(LogTerm term) {
        double least = term.offset();
        double most = least;
        for (int p = 0; p < term.size(); p++) {
            int j = term.variableOf(p);
            Interval range = j < variables ? new Interval(limits.least(j), limits.most(j)) : Interval.ALL;
            least += range.least(term.exponentOf(p));
            most -= range.least(-term.exponentOf(p));
        }
        return new Interval(least, most);
    }
}
