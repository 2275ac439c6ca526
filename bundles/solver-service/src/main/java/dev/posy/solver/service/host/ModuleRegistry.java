package dev.posy.solver.service.host;

import dev.posy.api.Options;
import dev.posy.api.SolverId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The modules of one kind that are installed now, and the rule that picks among them. Safe on any thread. */
public final class ModuleRegistry<T> {
    /** One installation of a module. It is removed for good, even if the same module comes back. */
    public static final class Module<T> {
        public final T service;
        public final SolverId id;
        private final int ranking;

        /** Whether it was not installed, but found on the class path to stand in for one that is. */
        public final boolean standIn;

        private volatile boolean removed;
        private int jobs;

        private Module(T service, SolverId id, int ranking, boolean standIn) {
            this.standIn = standIn;
            this.service = service;
            this.id = id;
            this.ranking = ranking;
        }

        public boolean isRemoved() {
            return removed;
        }
    }

    /** What {@code auto} tries among equal rankings, in order. Other modules come after these, by name. */
    private static final List<String> PREFERRED = List.of("interior", "relaxation");

    private static final Comparator<Module<?>> BEST_FIRST = Comparator.<Module<?>>comparingLong(
                    module -> module.standIn ? Long.MAX_VALUE : -(long) module.ranking)
            .thenComparingInt(ModuleRegistry::preference)
            .thenComparing(module -> module.id.name())
            .thenComparing(module -> numbers(module.id.version()), (one, other) -> Arrays.compare(other, one))
            .thenComparing(module -> module.id.version(), Comparator.reverseOrder());

    /** How long a module's removal waits for its jobs to leave it, so that none of its threads outlives it. */
    private static final Duration LEAVING = Duration.ofSeconds(5);

    private static final long POLL_MILLIS = 20;

    private final List<Module<T>> installed = new ArrayList<>();
    private final Set<SolverId> everInstalled = new HashSet<>();
    private OptionalLong lastRemoval = OptionalLong.empty();

    public synchronized void add(T service, SolverId id, int ranking) {
        installed.add(0, new Module<>(service, id, ranking, false));
        installed.sort(BEST_FIRST);
        everInstalled.add(id);
        notifyAll();
    }

    public synchronized void addStandIn(T service, SolverId id) {
        installed.add(new Module<>(service, id, 0, true));
        installed.sort(BEST_FIRST);
    }

    /** Whether a module of this name has ever been added, other than to stand in. */
    public synchronized boolean hasHad(String name) {
        return everInstalled.stream().anyMatch(id -> id.name().equals(name));
    }

    public synchronized void remove(T service) {
        List<Module<T>> leaving = installed.stream()
                .filter(module -> module.service.equals(service))
                .toList();
        installed.removeAll(leaving);
        lastRemoval = OptionalLong.of(System.nanoTime());
        leaving.forEach(module -> module.removed = true);
        await(() -> leaving.stream().allMatch(module -> module.jobs == 0), LEAVING);
    }

    /** What is left of a wait that began when the last module was removed. It may be negative. */
    public synchronized Duration leftOf(Duration wait) {
        return lastRemoval.isEmpty() ? Duration.ZERO : wait.minusNanos(System.nanoTime() - lastRemoval.getAsLong());
    }

    public synchronized List<SolverId> ids() {
        return installed.stream().map(module -> module.id).toList();
    }

    /** Whether these options could be met, now or once a module that is being upgraded is back. */
    public synchronized boolean knows(Options options) {
        return (options.solver().equals(Options.AUTO) && options.solverVersion().isEmpty())
                || everInstalled.stream().anyMatch(id -> fits(id, options));
    }

    /** Takes the best module that suits, waiting for one until the wait is over or called off. */
    public Optional<Module<T>> take(Predicate<Module<T>> suits, Duration wait, BooleanSupplier calledOff) {
        return takeAll(all -> all.stream().filter(suits).limit(1).toList(), wait, calledOff).stream()
                .findFirst();
    }

    /** The same for some modules together, which are picked from those that are installed, the best first. */
    public synchronized List<Module<T>> takeAll(
            UnaryOperator<List<Module<T>>> pick, Duration wait, BooleanSupplier calledOff) {
        await(() -> !pick.apply(installed).isEmpty() || calledOff.getAsBoolean(), wait);
        List<Module<T>> taken = pick.apply(installed);
        taken.forEach(module -> module.jobs++);
        return taken;
    }

    public synchronized void release(Module<T> module) {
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

    public static boolean fits(SolverId id, Options options) {
        return (options.solver().equals(Options.AUTO) || id.name().equals(options.solver()))
                && options.solverVersion().map(id.version()::equals).orElse(true);
    }

    private static int preference(Module<?> module) {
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
