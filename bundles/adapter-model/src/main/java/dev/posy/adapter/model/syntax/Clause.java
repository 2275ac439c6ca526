package dev.posy.adapter.model.syntax;

import java.util.List;

/** What repeats or filters a statement, or the terms of a sum. */
public sealed interface Clause {
    /** The set, or the condition. */
    Syntax syntax();

    static boolean anyRepeats(List<Clause> clauses) {
        for (int c = 0; c < clauses.size(); c++) {
            if (clauses.get(c) instanceof For) {
                return true;
            }
        }
        return false;
    }

    /** Repeats for each member of a set. */
    record For(Token index, Syntax syntax) implements Clause {}

    /** Keeps only where a condition holds. */
    record If(Syntax syntax) implements Clause {}
}
