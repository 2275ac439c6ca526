package dev.posy.solver.service.host;

import dev.posy.api.ClusterService;
import dev.posy.api.CutStoreService;
import dev.posy.api.Solver;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Handler;
import dev.posy.solver.service.outside.Providers;
import java.security.PrivilegedAction;
import java.time.Duration;
import java.util.ServiceLoader;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The modules and stores that jobs use, which may come and go while they run, and their threads. Safe on any thread. */
public final class Installed {
    public final ModuleRegistry<Solver> solvers = new ModuleRegistry<>();
    public final ModuleRegistry<Specialist> specialists = new ModuleRegistry<>();
    public final Ranked<CutStoreService> cutStores = new Ranked<>();
    public final Ranked<ClusterService> clusters = new Ranked<>();
    public final Providers functions = new Providers();
    public final ExecutorService threads = Executors.newCachedThreadPool(Installed::newThread);
    private volatile Duration successorWait = Duration.ofSeconds(30);
    private boolean hasStandIns;

    /** A pooled thread must keep no class loader of whichever bundle happened to cause its start. */
    @SuppressWarnings("removal")
    private static Thread newThread(Runnable work) {
        Thread thread = java.security.AccessController.doPrivileged(
                (PrivilegedAction<Thread>) () -> new Thread(null, work, "posy-job", 0, false));
        thread.setDaemon(true);
        thread.setContextClassLoader(Installed.class.getClassLoader());
        return thread;
    }

    /** Looks on the class path, once, for searches and handlers to stand in where none is registered. */
    public synchronized void findStandIns() {
        if (!hasStandIns) {
            ClassLoader loader = Installed.class.getClassLoader();
            ServiceLoader.load(Search.class, loader)
                    .forEach(search -> specialists.addStandIn(new Specialist.Searching(search), search.id()));
            ServiceLoader.load(Handler.class, loader)
                    .forEach(handler -> specialists.addStandIn(new Specialist.Handling(handler), handler.id()));
            hasStandIns = true;
        }
    }

    /** How long a job waits when its module is removed. */
    public Duration successorWait() {
        return successorWait;
    }

    public void setSuccessorWait(Duration wait) {
        successorWait = wait;
    }
}
