package dev.posy.solver.outside.link;

import dev.posy.api.outside.Linker;
import dev.posy.api.outside.Reply;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** A function that a program computes. A program that dies, hangs or loses the thread is ended, and the next call starts another. */
final class LinkedProgram implements Linker.Link {
    private final String function;
    private final List<String> words;
    private final Thread atExit = new Thread(this::endAtExit, "posy-link");
    private final Set<Child> running = new HashSet<>();
    private final Deque<Child> idle = new ArrayDeque<>();

    /** Of the children that have said theirs. */
    private final Map<Child, String> versions = new HashMap<>();

    private String version = "";
    private int parallelCalls = 1;
    private @Nullable Child latest;
    private boolean closed;
    private volatile boolean exiting;

    LinkedProgram(String function, List<String> words) throws IOException {
        this.function = function;
        this.words = words;
        release(take());
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    private interface Exchange<T> {
        T with(Child child) throws IOException, InterruptedException;
    }

    private <T> T speak(Exchange<T> exchange) throws IOException, InterruptedException {
        Child child = take();
        try {
            if (versionOf(child).isEmpty()) {
                Message greeting = new Message(child.nextLine());
                greeted(
                        child,
                        greeting.version(),
                        greeting.text("parallel")
                                .filter(count -> count.matches("\\d{1,4}"))
                                .map(Integer::valueOf)
                                .orElse(1));
            }
            T answer = exchange.with(child);
            release(child);
            return answer;
        } catch (IOException | InterruptedException broken) {
            drop(child);
            if (exiting && broken instanceof IOException) {
                // It was we who ended the program. That is no failure of the call, and its job is about to be stopped.
                new CountDownLatch(1).await();
            }
            throw broken;
        }
    }

    @Override
    public String version() throws IOException, InterruptedException {
        return speak(child -> presentVersion());
    }

    @Override
    public Reply call(double[] inputs) throws IOException, InterruptedException {
        String expected = presentVersion();
        return speak(child -> {
                    if (!versionOf(child).orElseThrow().equals(presentVersion())
                            || !(expected.isEmpty() || expected.equals(presentVersion()))) {
                        throw new IOException("the program has changed its version");
                    }
                    return new Message(child.ask(Message.request(function, inputs)));
                })
                .reply();
    }

    @Override
    public synchronized int parallelCalls() {
        return parallelCalls;
    }

    @Override
    public synchronized String lastWords() {
        return latest == null ? "" : latest.lastWords();
    }

    private synchronized String presentVersion() {
        return version;
    }

    private synchronized Optional<String> versionOf(Child child) {
        return Optional.ofNullable(versions.get(child));
    }

    private synchronized void greeted(Child child, String said, int parallel) {
        versions.put(child, said);
        version = said;
        parallelCalls = parallel;
    }

    private synchronized Child take() throws IOException {
        if (closed) {
            throw new IOException("the program has been ended");
        }
        Child child = idle.isEmpty() ? new Child(words) : idle.pop();
        running.add(child);
        latest = child;
        return child;
    }

    private synchronized void release(Child child) {
        idle.push(child);
    }

    private synchronized void drop(Child child) {
        running.remove(child);
        versions.remove(child);
        child.end(false);
    }

    private void endAtExit() {
        exiting = true;
        endAll(false);
    }

    private synchronized void endAll(boolean gently) {
        closed = true;
        running.forEach(child -> child.end(gently && idle.contains(child)));
        running.clear();
    }

    @Override
    public void close() {
        endAll(true);
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException tooLate) {
            // The hook finds nothing left to end.
        }
    }
}
