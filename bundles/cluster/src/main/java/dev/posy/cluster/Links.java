package dev.posy.cluster;

import dev.posy.api.Address;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The links that are open. One that is online outlives its job, since a sweep starts many. Safe on any thread. */
final class Links implements AutoCloseable {
    /** How long a job waits for its first worker. */
    private static final Duration FOR_ANY = Duration.ofSeconds(5);
    /** How much longer it waits for the others, which can also come in later. */
    private static final Duration FOR_ALL = Duration.ofSeconds(1);

    private final Map<Address, Link> open = new HashMap<>();
    private final List<Link> inUse = new ArrayList<>();

    /** Links to these addresses, once they have had their time to connect. */
    List<Link> take(List<Address> addresses) {
        List<Link> links = addresses.stream().distinct().map(this::take).toList();
        await(FOR_ANY, () -> links.stream().anyMatch(link -> !link.members().isEmpty()));
        await(FOR_ALL, () -> links.stream().noneMatch(link -> link.members().isEmpty()));
        return links;
    }

    private synchronized Link take(Address address) {
        Link link = open.computeIfAbsent(address, Link::new);
        inUse.add(link);
        return link;
    }

    synchronized void giveBack(List<Link> links) {
        links.forEach(inUse::remove);
        List<Link> dead = open.values().stream()
                .filter(link -> !inUse.contains(link) && link.members().isEmpty())
                .toList();
        open.values().removeAll(dead);
        dead.forEach(Link::close);
    }

    /** True until this much time has passed. */
    static BooleanSupplier within(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        return () -> deadline - System.nanoTime() > 0;
    }

    private static void await(Duration patience, BooleanSupplier condition) {
        BooleanSupplier inTime = within(patience);
        try {
            while (!condition.getAsBoolean() && inTime.getAsBoolean()) {
                Thread.sleep(10);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        open.values().forEach(Link::close);
        open.clear();
    }
}
