package dev.posy.solver.service;

import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Solver;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one continuous program from module to module, as they fail or are removed, until an outcome stands. */
final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);

    /** The job that a relay runs for: its cancel or time limit, its stored cuts, and its record of rounds. */
    record Owner(Supplier<Optional<StopReason>> interruption, Supplier<Memory.Recalled> recall, Rounds rounds) {}

    interface Rounds {
        void end(double bound, double cost, List<Cut> cuts);
    }

    private final Program program;
    private final Structure structure;
    private final Options options;
    private final int maxRounds;
    private final Surroundings surroundings;
    private final Ledger ledger;
    private final Owner owner;
    private boolean recalled;

    /** With {@code maxRounds} zero, a module proves only what the known cuts do. */
    Relay(
            Program program,
            Structure structure,
            Options options,
            int maxRounds,
            Surroundings surroundings,
            Ledger ledger,
            Owner owner) {
        this.program = program;
        this.structure = structure;
        this.options = options;
        this.maxRounds = maxRounds;
        this.surroundings = surroundings;
        this.ledger = ledger;
        this.owner = owner;
    }

    Outcome run() {
        Set<Modules.Module> failed = new HashSet<>();
        String failure = "";
        while (true) {
            Duration wait = failure.isEmpty() ? surroundings.successorWait() : Duration.ZERO;
            Modules.Module module = surroundings
                    .modules()
                    .take(options, failed, wait, () -> owner.interruption.get().isPresent())
                    .orElse(null);
            if (module == null) {
                return failure.isEmpty()
                        ? ledger.stopped(owner.interruption.get().orElse(StopReason.SOLVER_REMOVED))
                        : ledger.failed(failure);
            } else if (!failure.isEmpty()) {
                ledger.warn(new Warning("solver-failed", failure + "; " + module.id + " took over"));
            }
            Outcome outcome = attempt(module);
            ledger.keep(outcome);
            failure = "";
            if (!(outcome instanceof Outcome.Stopped || outcome instanceof Outcome.Failed)) {
                return outcome;
            } else if (stopReason().isPresent()) {
                return ledger.stopped(stopReason().get());
            } else if (!module.removed) {
                String reason = outcome instanceof Outcome.Failed cause ? cause.reason() : "it stopped unasked";
                if (ledger.distrust()) {
                    LOG.info(
                            "{} starts {} again without the cuts of earlier solves, since {}",
                            module.id,
                            program,
                            reason);
                } else {
                    failure = module.id + " failed: " + reason;
                    failed.add(module);
                }
            }
        }
    }

    private Outcome attempt(Modules.Module module) {
        ledger.begin(module.id);
        try {
            return new Certificates(program, options.gap()).check(module.solver.solve(new Assignment(module)));
        } catch (OutOfMemoryError full) {
            return new Outcome.Failed("it ran out of memory (" + full.getMessage() + ")");
        } catch (RuntimeException | Error thrown) {
            LOG.warn("{} failed on {}", module.id, program, thrown);
            return new Outcome.Failed("it threw " + thrown);
        } finally {
            surroundings.modules().release(module);
        }
    }

    private Optional<StopReason> stopReason() {
        return owner.interruption
                .get()
                .or(() -> ledger.rounds() >= maxRounds ? Optional.of(StopReason.ROUND_LIMIT) : Optional.empty());
    }

    private synchronized void recall() {
        if (!recalled) {
            recalled = true;
            ledger.recall(options.warmStart()
                    .map(earlier -> Lessons.from(earlier, program, structure, options.gap()))
                    .filter(found -> !found.cuts().isEmpty())
                    .orElseGet(owner.recall));
        }
    }

    /** The job as one module sees it. */
    private final class Assignment implements Solver.Task {
        private final Modules.Module module;

        Assignment(Modules.Module module) {
            this.module = module;
        }

        @Override
        public Program program() {
            return program;
        }

        @Override
        public Structure structure() {
            return structure;
        }

        @Override
        public Options options() {
            return options;
        }

        @Override
        public List<Cut> knownCuts() {
            recall();
            return ledger.handOverCuts();
        }

        @Override
        public Optional<Design> start() {
            recall();
            return ledger.start();
        }

        @Override
        public Optional<StopReason> stopReason() {
            return Relay.this
                    .stopReason()
                    .or(() -> module.removed ? Optional.of(StopReason.SOLVER_REMOVED) : Optional.empty());
        }

        @Override
        public void report(double bound, double cost, List<Cut> cuts) {
            owner.rounds.end(bound, cost, List.copyOf(cuts));
        }

        @Override
        public void warn(Warning warning) {
            ledger.warn(warning);
        }
    }
}
