package dev.posy.commands;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import java.nio.file.Path;

/** Tells the user how the work on each file ended. */
interface Printer {
    void result(Path file, Explanation explanation);

    void error(Path file, InputException problem);

    /** For a file that has no result though nothing is wrong with it. Returns the status. */
    Status unanswered(Path file, Status status, String reason);
}
