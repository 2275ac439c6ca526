package dev.posy.commands;

import dev.posy.api.Progress;
import java.util.function.Consumer;

/** Shows the round and the closing gap on a terminal, until it is closed. */
final class LiveLine implements Consumer<Progress>, AutoCloseable {
    private final Console console;
    private boolean closed;

    LiveLine(Console console) {
        this.console = console;
    }

    @Override
    public synchronized void accept(Progress progress) {
        if (!closed) {
            String state = Double.isInfinite(progress.cost())
                    ? "looking for a feasible design"
                    : progress.bound() == 0 ? "no bound yet" : "gap " + Figures.gap(progress.gap());
            console.status("round " + progress.round() + ", " + state);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        console.status("");
    }
}
