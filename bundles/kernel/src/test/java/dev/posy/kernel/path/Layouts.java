package dev.posy.kernel.path;

import dev.posy.kernel.factor.FrontalMatrix;
import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.Threads;

/** What the symbolic analysis makes of a program. */
public final class Layouts {
    private Layouts() {}

    public static int partCount(Posynomials program) {
        return new Layout(program, Threads.ONE).tree.partCount();
    }

    public static int borderCount(Posynomials program) {
        return new Layout(program, Threads.ONE).bordered.length;
    }

    public static int storedEntries(Posynomials program) {
        return new FrontalMatrix(new Layout(program, Threads.ONE).tree, Threads.ONE).entries.length;
    }
}
