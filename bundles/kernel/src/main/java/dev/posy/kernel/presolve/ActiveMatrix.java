package dev.posy.kernel.presolve;

import dev.posy.kernel.sparse.IntList;
import dev.posy.kernel.sparse.Lists;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.SparseRow;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The exponent matrix while variables are being eliminated from it, by rows and by columns. */
final class ActiveMatrix {
    private final Posynomials program;
    /** The rows that have been looked at. */
    private final @Nullable SparseRow[] rows;
    /** The terms that had each variable at first, and those that have gained it. Some have lost it since. */
    private final Lists columns;

    private final @Nullable IntList[] gained;
    private final int[] counts;
    private final BitSet retired = new BitSet();

    ActiveMatrix(Posynomials program) {
        this.program = program;
        rows = new SparseRow[program.termCount()];
        columns = program.columns();
        gained = new IntList[program.variableCount()];
        counts = new int[program.variableCount()];
        for (int j = 0; j < counts.length; j++) {
            counts[j] = columns.size(j);
        }
    }

    SparseRow row(int term) {
        SparseRow row = rows[term];
        if (row == null) {
            row = SparseRow.of(program, term);
            rows[term] = row;
        }
        return row;
    }

    /** In how many of the rows that are left the variable stands. */
    int count(int variable) {
        return counts[variable];
    }

    void retire(int term) {
        retired.set(term);
        SparseRow row = row(term);
        for (int p = 0; p < row.length(); p++) {
            counts[row.variables()[p]]--;
        }
    }

    /** Visits each row that is left and has the variable, and perhaps some that have lost it. */
    void forEachRowWith(int variable, IntConsumer visit) {
        IntList more = gained[variable];
        for (int e = -columns.size(variable); e < (more == null ? 0 : more.size()); e++) {
            int term = more == null || e < 0 ? columns.items()[columns.first()[variable + 1] + e] : more.get(e);
            if (!retired.get(term)) {
                visit.accept(term);
            }
        }
    }

    void subtract(int term, double multiple, SparseRow other) {
        rows[term] = row(term).minus(multiple, other, variable -> gain(term, variable), variable -> counts[variable]--);
    }

    private void gain(int term, int variable) {
        IntList terms = gained[variable];
        if (terms == null) {
            terms = new IntList();
            gained[variable] = terms;
        }
        terms.add(term);
        counts[variable]++;
    }

    /** Adds a term as it is now. One that moves is as it came, in the same order. */
    void write(int term, Posynomials.Builder builder) {
        SparseRow row = rows[term];
        if (row == null || program.moving().get(term)) {
            builder.term(program, term, 1);
            return;
        }
        builder.term();
        for (int p = 0; p < row.length(); p++) {
            builder.power(row.variables()[p], row.exponents()[p]);
        }
    }
}
