package dev.posy.solver.outside.link;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One running program, as lines to write and to read. One thread at a time speaks to it, and any may end it. */
final class Child {
    private static final int LONGEST_LINE = 100_000;
    private static final int LAST_WORDS = 600;
    private static final long PARTING_MILLIS = 300;
    private static final long POLL_MILLIS = 250;

    private final Process process;
    private final Writer requests;
    private final Thread listener;
    private final Thread reader;

    /** Empty for the end of the output. */
    private final BlockingQueue<Optional<String>> lines = new ArrayBlockingQueue<>(16);

    private final StringBuilder errors = new StringBuilder();
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();
    private int heard;

    Child(List<String> words) throws IOException {
        ProcessBuilder command = new ProcessBuilder(words);
        // The launcher may have set another for Java's sake.
        Optional.ofNullable(System.getProperty("posy.LC_ALL"))
                .ifPresent(own -> command.environment().compute("LC_ALL", (name, ours) -> own.isEmpty() ? null : own));
        process = command.start();
        requests = process.outputWriter(StandardCharsets.UTF_8);
        reader = started(this::readLines);
        listener = started(this::readErrors);
    }

    private static Thread started(Runnable work) {
        Thread thread = new Thread(work, "posy-link");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void readLines() {
        StringBuilder line = new StringBuilder();
        try {
            try (Reader output = process.inputReader(StandardCharsets.UTF_8)) {
                for (int next = output.read(); next >= 0; next = output.read()) {
                    if (next == '\n' || line.append((char) next).length() > LONGEST_LINE) {
                        if (line.length() > LONGEST_LINE || !line.toString().isBlank()) {
                            lines.put(Optional.of(line.toString()));
                        }
                        line.setLength(0);
                    }
                }
            } catch (IOException closed) {
                line.setLength(0);
            }
            lines.put(Optional.of(line.toString()).filter(rest -> !rest.isBlank()));
            lines.put(Optional.empty());
        } catch (InterruptedException ended) {
            lines.clear();
            lines.add(Optional.empty());
        }
    }

    private void readErrors() {
        char[] buffer = new char[LAST_WORDS];
        try (Reader output = process.errorReader(StandardCharsets.UTF_8)) {
            for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
                synchronized (errors) {
                    errors.append(buffer, 0, count).delete(0, Math.max(0, errors.length() - LAST_WORDS));
                }
            }
        } catch (IOException closed) {
            // What was read so far is all that it said.
        }
    }

    /** A line that nothing asked for would be taken for the answer to this one. */
    String ask(String request) throws IOException, InterruptedException {
        Optional<String> unasked = Objects.requireNonNullElse(lines.peek(), Optional.empty());
        if (unasked.isPresent()) {
            throw new IOException(
                    "the program wrote " + Message.quoted(unasked.get()) + " unasked; it should log to standard error");
        }
        try {
            requests.append(request).append('\n').flush();
        } catch (IOException gone) {
            throw ended();
        }
        return nextLine();
    }

    String nextLine() throws IOException, InterruptedException {
        String line = awaitLine().orElse(null);
        if (line == null) {
            throw ended();
        } else if (line.length() > LONGEST_LINE) {
            throw new IOException("the program wrote a line of more than 100,000 characters: " + Message.quoted(line));
        }
        // A look at all processes costs more than a quick call, and most helpers are started early.
        if (Integer.bitCount(++heard) == 1) {
            noteDescendants();
        }
        return line;
    }

    /** The output does not end with the program, if something that it has started still holds the pipe. */
    private Optional<String> awaitLine() throws InterruptedException {
        while (true) {
            boolean alive = process.isAlive();
            Optional<String> line = lines.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (line != null || !alive) {
                return Objects.requireNonNullElse(line, Optional.empty());
            }
            noteDescendants();
        }
    }

    private IOException ended() throws InterruptedException {
        boolean exited = process.waitFor(PARTING_MILLIS, TimeUnit.MILLISECONDS);
        listener.join(PARTING_MILLIS);
        return new IOException(
                (exited ? "the program ended with status " + process.exitValue() : "the program closed its output")
                        + lastWords());
    }

    String lastWords() {
        synchronized (errors) {
            String text = errors.toString().strip().lines().map(String::strip).collect(Collectors.joining(" / "));
            return text.isEmpty() ? "" : "; its last words: " + text;
        }
    }

    /** They are noted while it lives, since they get another parent when it dies. */
    private void noteDescendants() {
        descendants.removeIf(known -> !known.isAlive());
        process.descendants().forEach(descendants::add);
    }

    /** With {@code gently}, it first gets a moment to end by itself, at the end of its input. */
    void end(boolean gently) {
        try {
            if (gently) {
                noteDescendants();
                requests.close();
                process.waitFor(PARTING_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (IOException gone) {
            // It is ended below in any case.
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
        // The program may have started more since, and so may those that have lost their parent.
        Stream.concat(Stream.of(process.toHandle()), descendants.stream())
                .filter(ProcessHandle::isAlive)
                .forEach(Child::endWithDescendants);
        reader.interrupt();
    }

    private static void endWithDescendants(ProcessHandle parent) {
        List<ProcessHandle> started = parent.descendants().toList();
        parent.destroyForcibly();
        started.forEach(ProcessHandle::destroyForcibly);
    }
}
