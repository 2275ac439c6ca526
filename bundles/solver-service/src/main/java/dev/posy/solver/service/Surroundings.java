package dev.posy.solver.service;

import dev.posy.api.CutStoreService;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** What jobs share, and what may come and go while they run. Safe on any thread. */
final class Surroundings {
    private final Modules modules = new Modules();
    private final List<CutStoreService> cutStores = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(Surroundings::newThread);
    private final AtomicLong jobs = new AtomicLong();
    private volatile Duration successorWait = Duration.ofSeconds(30);

    /** A pooled thread must keep no class loader of whichever bundle happened to cause its start. */
    @SuppressWarnings("removal")
    private static Thread newThread(Runnable work) {
        Thread thread = java.security.AccessController.doPrivileged(
                (java.security.PrivilegedAction<Thread>) () -> new Thread(null, work, "posy-job", 0, false));
        thread.setDaemon(true);
        thread.setContextClassLoader(Surroundings.class.getClassLoader());
        return thread;
    }

    long nextJobId() {
        return jobs.incrementAndGet();
    }

    Modules modules() {
        return modules;
    }

    ExecutorService threads() {
        return threads;
    }

    /** The newest of the store services. */
    Optional<CutStoreService> cutStores() {
        return cutStores.stream().findFirst();
    }

    void add(CutStoreService service) {
        cutStores.add(0, service);
    }

    void remove(CutStoreService service) {
        cutStores.remove(service);
    }

    Duration successorWait() {
        return successorWait;
    }

    void setSuccessorWait(Duration wait) {
        successorWait = wait;
    }
}
