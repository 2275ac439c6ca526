package dev.posy.commands;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** Where a command writes. Text goes out in UTF-8, with any control codes in it made harmless. */
final class Console {
    private static final String ERASE_LINE = "\r\u001b[K";
    /** Control codes, and the marks that reorder or break text. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private boolean statusShown;

    /** {@code terminal} says whether {@code err} is one, and can show a line that is rewritten in place. */
    Console(OutputStream out, OutputStream err, boolean terminal) {
        this(
                new PrintWriter(out, false, StandardCharsets.UTF_8),
                new PrintWriter(err, true, StandardCharsets.UTF_8),
                terminal);
    }

    private Console(PrintWriter out, PrintWriter err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /** The same console, with its output going elsewhere. */
    Console writingTo(Writer text) {
        return new Console(new PrintWriter(text), err, terminal);
    }

    /** For output that does its own escaping. */
    PrintWriter out() {
        status("");
        return out;
    }

    PrintWriter err() {
        return err;
    }

    synchronized void line(String text) {
        status("");
        out.println(harmless(text).stripTrailing());
    }

    synchronized void error(String text) {
        status("");
        out.flush();
        err.println(harmless(text));
    }

    /** Shows what is going on, on a terminal, until the next status. An empty one erases the line. */
    synchronized void status(String text) {
        if (terminal && (statusShown || !text.isEmpty())) {
            out.flush();
            err.print(ERASE_LINE + harmless(text));
            err.flush();
            statusShown = !text.isEmpty();
        }
    }

    /** Prints faults as a compiler does, each with its line and a mark under the place. */
    void faults(InputException problem) {
        for (Fault fault : problem.faults()) {
            error(fault.toString());
            if (!fault.excerpt().isEmpty()) {
                error("  " + fault.excerpt().replace('\t', ' '));
                if (fault.column() > 0 && fault.column() <= fault.excerpt().length() + 1) {
                    error(" ".repeat(fault.column() + 1) + "^");
                }
            }
        }
    }

    static String harmless(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(code -> String.format(
                        Locale.ROOT, "<U+%04X>", (int) code.group().charAt(0)));
    }
}
