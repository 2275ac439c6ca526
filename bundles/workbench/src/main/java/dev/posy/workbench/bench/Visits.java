package dev.posy.workbench.bench;

import dev.posy.api.Explanation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The open pages, each by its id, with the answer that it shows and the one that it last asked for. Safe to use from any thread. */
public final class Visits {
    private static final int MOST = 8;

    /** A page that has left may be back within this time, as after a reload, and find its solve still running. */
    private static final long GRACE_SECONDS = 20;

    /** An answer, and the name by which a page asks for it again. */
    public record Kept(String ticket, Cited<Explanation> answer) {}

    /**
     * What a page asks.
     *
     * @param shown the ticket of the design that the page shows meanwhile
     * @param resuming whether the page has just been loaded, so that what it asked before will do
     */
    public record Question(Case asked, boolean runnersUp, Optional<String> shown, boolean resuming) {}

    private record Visit(Case asked, String gist, CompletableFuture<Kept> latest, Optional<Kept> shown) {
        Stream<Kept> kept() {
            return Stream.concat(
                    shown.stream(),
                    latest.isCompletedExceptionally() ? Stream.empty() : Stream.ofNullable(latest.getNow(null)));
        }
    }

    private final Bench bench;

    /** The one that was heard of longest ago comes first. */
    private final Map<String, Visit> visits = new LinkedHashMap<>(MOST, 1, true);

    /** When each page that has left was last heard of, in nanoseconds. */
    private final Map<String, Long> leaving = new ConcurrentHashMap<>();

    Visits(Bench bench) {
        this.bench = bench;
    }

    /** Solves as {@link Bench#solve} does. */
    public Kept answer(String id, Question question) {
        Visit next = new Visit(
                question.asked,
                bench.revision().gist(),
                new CompletableFuture<>(),
                question.shown.flatMap(ticket -> find(id, ticket)));
        Visit visit = begin(id, next, question.resuming);
        if (visit.equals(next)) {
            try {
                next.latest.complete(new Kept(
                        UUID.randomUUID().toString(),
                        bench.solve(
                                Optional.of(id), question.asked, question.runnersUp, next.shown.map(Kept::answer))));
            } catch (RuntimeException | Error unanswered) {
                next.latest.completeExceptionally(unanswered);
                throw unanswered;
            }
        }
        try {
            return visit.latest.join();
        } catch (CompletionException unanswered) {
            throw unanswered.getCause() instanceof RuntimeException thrown ? thrown : unanswered;
        }
    }

    private synchronized Visit begin(String id, Visit next, boolean resuming) {
        Visit known = visits.get(id);
        if (resuming
                && known != null
                && known.asked.equals(next.asked)
                && known.gist.equals(next.gist)
                && !known.latest.isCompletedExceptionally()) {
            return known;
        }
        visits.put(id, next);
        if (visits.size() > MOST) {
            visits.remove(visits.keySet().iterator().next());
        }
        return next;
    }

    public synchronized Optional<Kept> find(String id, String ticket) {
        return Stream.ofNullable(visits.get(id))
                .flatMap(Visit::kept)
                .filter(kept -> kept.ticket.equals(ticket))
                .findFirst();
    }

    /** The page is still open. */
    public synchronized void hear(String id) {
        leaving.replace(id, System.nanoTime());
        visits.computeIfPresent(id, (same, visit) -> visit);
    }

    /** Stops the page's solve, unless it is soon heard of again. */
    public void leave(String id) {
        leaving.put(id, System.nanoTime());
        CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS).execute(() -> stopIfSilent(id));
    }

    /** A request that was still under way when the page left says nothing, so only the second half of the wait counts. */
    private void stopIfSilent(String id) {
        long heard = leaving.getOrDefault(id, System.nanoTime());
        if (System.nanoTime() - heard > TimeUnit.SECONDS.toNanos(GRACE_SECONDS) / 2 && leaving.remove(id, heard)) {
            bench.stop(id);
        }
    }
}
