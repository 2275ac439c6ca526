package dev.posy.solver.service;

import dev.posy.api.Options;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The solver modules that are installed now, and the rule that picks among them. Safe on any thread. */
final class Modules {
    /** One installation of a module. It is removed for good, even if the same module comes back. */
    static final class Module {
        final Solver solver;
        final SolverId id;
        volatile boolean removed;

        Module(Solver solver) {
            this.solver = solver;
            id = solver.id();
        }
    }

    /** What {@code auto} tries, in order. Other modules come after these, by name. */
    private static final List<String> PREFERRED = List.of("interior", "relaxation");

    private final List<Module> installed = new CopyOnWriteArrayList<>();

    void add(Solver solver) {
        installed.add(new Module(solver));
    }

    void remove(Solver solver) {
        List<Module> leaving = installed.stream()
                .filter(module -> module.solver.equals(solver))
                .toList();
        installed.removeAll(leaving);
        leaving.forEach(module -> module.removed = true);
    }

    /** The modules that may take a job with these options, the best first. */
    List<Module> candidates(Options options) {
        return installed.stream()
                .filter(module -> options.solver().equals(Options.AUTO)
                        || module.id.name().equals(options.solver()))
                .sorted(Comparator.comparingInt(Modules::preference).thenComparing(module -> module.id.name()))
                .toList();
    }

    private static int preference(Module module) {
        int rank = PREFERRED.indexOf(module.id.name());
        return rank < 0 ? PREFERRED.size() : rank;
    }
}
