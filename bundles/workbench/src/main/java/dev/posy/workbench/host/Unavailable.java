package dev.posy.workbench.host;

/** A request is in order, but cannot be served just now. */
public final class Unavailable extends RuntimeException {
    public Unavailable(String cause) {
        super(cause, null, false, false);
    }
}
