package dev.posy.commands.options;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks on a file that is about to be written. */
public final class Outputs {
    private Outputs() {}

    /** Refuses an output that would replace an input. */
    public static void requireOther(Path output, List<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                    throw new InputException(
                            Fault.in(output.toString(), "this is also an input, and would be overwritten"));
                }
            }
        } catch (IOException unreadable) {
            throw InputException.of(output, unreadable);
        }
    }
}
