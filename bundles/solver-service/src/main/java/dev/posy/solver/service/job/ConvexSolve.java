package dev.posy.solver.service.job;

import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Solver;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.api.job.Reused;
import dev.posy.solver.service.host.Installed;
import dev.posy.solver.service.host.ModuleRegistry;
import dev.posy.solver.service.proof.Certificates;
import dev.posy.solver.service.reuse.Recall;
import dev.posy.solver.service.reuse.ReusableCuts;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves one geometric program. It goes from module to module, as they fail or are removed, until a checked outcome stands. */
final class ConvexSolve {
    private static final Logger LOG = LoggerFactory.getLogger(ConvexSolve.class);

    private final Assignment job;
    private final Program program;
    private final Options options;
    private final Installed installed;
    private final JobState state;
    private final Recall stored;
    private boolean recalled;

    /** Whether the present module was handed an earlier optimum, and whether one has been to blame for a failure. */
    private volatile boolean startedWarm;

    private volatile boolean staysCold;

    ConvexSolve(Assignment job, Recall stored) {
        this.job = job;
        this.stored = stored;
        program = job.program();
        options = job.options();
        installed = job.installed();
        state = job.state();
    }

    Outcome run() {
        Set<ModuleRegistry.Module<Solver>> failed = new HashSet<>();
        String failure = "";
        boolean replaced = false;
        while (true) {
            // After a write-off, only a removal is a reason to wait for another module.
            Optional<String> writeOff =
                    failure.isEmpty() && !replaced ? job.trackRecord().lastWriteOff() : Optional.empty();
            Duration wait = failure.isEmpty() && writeOff.isEmpty() ? installed.successorWait() : Duration.ZERO;
            ModuleRegistry.Module<Solver> module = installed
                    .solvers
                    .take(
                            candidate -> ModuleRegistry.fits(candidate.id, options)
                                    && !failed.contains(candidate)
                                    && !job.trackRecord().isWrittenOff(candidate),
                            wait,
                            () -> job.interruption().get().isPresent())
                    .orElse(null);
            if (module == null && writeOff.isPresent()) {
                throw new DeadEnd(writeOff.get());
            } else if (module == null) {
                return failure.isEmpty()
                        ? state.stopped(job.interruption().get().orElse(StopReason.SOLVER_REMOVED))
                        : state.failed(failure);
            } else if (!failure.isEmpty()) {
                state.warn(new Warning("solver-failed", failure + "; " + module.id + " took over"));
            }
            Outcome outcome = attempt(module);
            state.keep(outcome);
            failure = "";
            replaced = module.isRemoved();
            if (replaced) {
                LOG.info("{} was removed while it worked on {}", module.id, program);
            }
            if (!(outcome instanceof Outcome.Stopped || outcome instanceof Outcome.Failed)) {
                job.trackRecord().succeeded(module);
                if (startedWarm && outcome instanceof Outcome.Optimal) {
                    state.note(state.rounds() == 0 ? Reused.PROOF : Reused.START);
                }
                return outcome;
            } else if (job.stopReason().isPresent()) {
                return state.stopped(job.stopReason().get());
            } else if (!replaced) {
                String reason = outcome instanceof Outcome.Failed cause ? cause.reason() : "it stopped unasked";
                staysCold |= startedWarm;
                if (state.distrust() || startedWarm) {
                    LOG.debug(
                            "{} starts {} again without what earlier solves left, since {}",
                            module.id,
                            program,
                            reason);
                } else {
                    job.trackRecord().failed(module, reason);
                    failure = module.id + " failed: " + reason;
                    failed.add(module);
                }
            }
        }
    }

    private Outcome attempt(ModuleRegistry.Module<Solver> module) {
        state.begin(module.id);
        startedWarm = false;
        try {
            return options.judge()
                    .judged(new Certificates(program, options.gap())
                            .check(module.service.solve(new ModuleTask(module))));
        } catch (OutOfMemoryError full) {
            return new Outcome.Failed("it ran out of memory (" + full.getMessage() + ")");
        } catch (RuntimeException | Error thrown) {
            LOG.warn("{} failed on {}", module.id, program, thrown);
            return new Outcome.Failed("it threw " + thrown);
        } finally {
            installed.solvers.release(module);
        }
    }

    private Optional<Outcome.Optimal> warmStart() {
        return options.warmStart().map(Result::outcome).orElse(null) instanceof Outcome.Optimal earlier
                        && earlier.design().logs().length == program.variables().size()
                        && earlier.bound().weights().size() == program.termCount()
                ? Optional.of(
                        new Outcome.Optimal(Design.of(program, earlier.design().logs()), earlier.bound()))
                : Optional.empty();
    }

    private synchronized void recall() {
        if (!recalled) {
            recalled = true;
            state.recall(options.warmStart()
                    .map(earlier -> ReusableCuts.from(earlier, program, job.structure(), options.gap()))
                    .filter(found -> !found.cuts().isEmpty())
                    .orElseGet(stored::cuts));
        }
    }

    /** The job as one module sees it. */
    private final class ModuleTask implements Solver.Task {
        private final ModuleRegistry.Module<Solver> module;

        ModuleTask(ModuleRegistry.Module<Solver> module) {
            this.module = module;
        }

        @Override
        public Program program() {
            return program;
        }

        @Override
        public Structure structure() {
            return job.structure();
        }

        @Override
        public Options options() {
            return options;
        }

        @Override
        public List<Cut> knownCuts() {
            recall();
            return state.handOverCuts();
        }

        @Override
        public Optional<Design> start() {
            recall();
            return state.start();
        }

        @Override
        public Optional<Outcome.Optimal> earlierOptimum() {
            Optional<Outcome.Optimal> earlier =
                    staysCold ? Optional.empty() : warmStart().or(stored::optimum);
            startedWarm = earlier.isPresent();
            return earlier;
        }

        @Override
        public Optional<StopReason> stopReason() {
            return job.stopReason()
                    .or(() -> module.isRemoved() ? Optional.of(StopReason.SOLVER_REMOVED) : Optional.empty());
        }

        @Override
        public void report(double bound, double cost, List<Cut> cuts) {
            job.rounds().end(bound, cost, List.copyOf(cuts));
        }

        @Override
        public void warn(Warning warning) {
            state.warn(warning);
        }
    }
}
