package dev.posy.api.program;

import dev.posy.api.Program;

/** Tells the programs whose optimum may be only local, unless a proof is asked for. */
public final class Signomials {
    private Signomials() {}

    public static boolean in(Program program) {
        return !program.extras(Reversed.class).isEmpty()
                || program.extras(Factorable.class).stream().anyMatch(Factorable::isSignomial);
    }
}
