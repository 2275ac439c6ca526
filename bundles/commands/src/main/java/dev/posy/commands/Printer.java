package dev.posy.commands;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Result;
import java.nio.file.Path;

/** Tells the user how the work on each file ended. */
interface Printer {
    void result(Path file, Model model, Result result);

    void error(Path file, InputException problem);

    /** For a file that has no result though nothing is wrong with it. Returns the status. */
    Status unanswered(Path file, Status status, String reason);
}
