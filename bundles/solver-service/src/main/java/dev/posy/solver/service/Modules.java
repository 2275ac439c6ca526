package dev.posy.solver.service;

import dev.posy.api.Options;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The solver modules that are installed now, and the rule that picks among them. Safe on any thread. */
final class Modules {
    /** One installation of a module. It is removed for good, even if the same module comes back. */
    static final class Module {
        final Solver solver;
        final SolverId id;
        volatile boolean removed;
        private int jobs;

        Module(Solver solver) {
            this.solver = solver;
            id = solver.id();
        }
    }

    /** What {@code auto} tries, in order. Other modules come after these, by name. */
    private static final List<String> PREFERRED = List.of("interior", "relaxation");

    private static final Comparator<Module> BEST_FIRST = Comparator.comparingInt(Modules::preference)
            .thenComparing(module -> module.id.name())
            .thenComparing(module -> numbers(module.id.version()), (one, other) -> Arrays.compare(other, one))
            .thenComparing(module -> module.id.version(), Comparator.reverseOrder());

    /** How long a module's removal waits for its jobs to leave it, so that none of its threads outlives it. */
    private static final Duration LEAVING = Duration.ofSeconds(5);

    private static final long POLL_MILLIS = 20;

    private final List<Module> installed = new ArrayList<>();
    private final Set<SolverId> everInstalled = new HashSet<>();

    void add(Solver solver) {
        Module module = new Module(solver);
        synchronized (this) {
            installed.add(0, module);
            installed.sort(BEST_FIRST);
            everInstalled.add(module.id);
            notifyAll();
        }
    }

    synchronized void remove(Solver solver) {
        List<Module> leaving = installed.stream()
                .filter(module -> module.solver.equals(solver))
                .toList();
        installed.removeAll(leaving);
        leaving.forEach(module -> module.removed = true);
        await(() -> leaving.stream().allMatch(module -> module.jobs == 0), LEAVING);
    }

    synchronized List<SolverId> ids() {
        return installed.stream().map(module -> module.id).toList();
    }

    /** Whether these options could be met, now or once a module that is being upgraded is back. */
    synchronized boolean knows(Options options) {
        return (options.solver().equals(Options.AUTO) && options.solverVersion().isEmpty())
                || everInstalled.stream().anyMatch(id -> fits(id, options));
    }

    /** Takes the best module that fits and is not passed over, waiting for one until the wait is over or called off. */
    synchronized Optional<Module> take(
            Options options, Set<Module> passedOver, Duration wait, BooleanSupplier calledOff) {
        Supplier<Optional<Module>> best = () -> installed.stream()
                .filter(module -> fits(module.id, options) && !passedOver.contains(module))
                .findFirst();
        await(() -> best.get().isPresent() || calledOff.getAsBoolean(), wait);
        Optional<Module> taken = best.get();
        taken.ifPresent(module -> module.jobs++);
        return taken;
    }

    synchronized void release(Module module) {
        module.jobs--;
        notifyAll();
    }

    private void await(BooleanSupplier condition, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
                wait(POLL_MILLIS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean fits(SolverId id, Options options) {
        return (options.solver().equals(Options.AUTO) || id.name().equals(options.solver()))
                && options.solverVersion().map(id.version()::equals).orElse(true);
    }

    private static int preference(Module module) {
        int rank = PREFERRED.indexOf(module.id.name());
        return rank < 0 ? PREFERRED.size() : rank;
    }

    private static long[] numbers(String version) {
        return Pattern.compile("\\d{1,18}")
                .matcher(version)
                .results()
                .limit(3)
                .mapToLong(number -> Long.parseLong(number.group()))
                .toArray();
    }
}
