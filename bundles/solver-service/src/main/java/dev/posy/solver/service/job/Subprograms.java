package dev.posy.solver.service.job;

import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.job.Reused;
import dev.posy.api.job.Searched;
import dev.posy.api.model.Judge;
import dev.posy.solver.service.reuse.Recall;
import dev.posy.solver.service.reuse.StoreAccess;
import dev.posy.solver.service.reuse.StoreSession;
import dev.posy.solver.service.structure.Structures;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves the programs that a search asks for, each as a job of its own within the search's. */
final class Subprograms {
    private final Assignment job;
    private final @Nullable StoreAccess store;
    private final Supplier<Optional<StopReason>> interruption;

    Subprograms(Assignment job, @Nullable StoreAccess store, Supplier<Optional<StopReason>> interruption) {
        this.job = job;
        this.store = store;
        this.interruption = interruption;
    }

    Result solve(Program simpler, double gap, @Nullable Result near) {
        Assignment part = assign(
                simpler,
                Structures.of(simpler),
                near == null ? options(gap) : options(gap).withWarmStart(near),
                Integer.MAX_VALUE);
        return result(
                part,
                simpler.isGeometric()
                        ? new ConvexSolve(part, Recall.NOTHING).run()
                        : new SearchSolve(part, null).run());
    }

    /** The job's own terms, with its store. */
    Result relaxation(double gap, int maxRounds) {
        Program terms = job.program().relaxed();
        Assignment part = assign(terms, Structures.of(terms), options(gap), maxRounds);
        StoreSession session = store == null ? null : new StoreSession(store, terms, part.structure(), part.options());
        Outcome outcome = new ConvexSolve(part, Objects.requireNonNullElse(session, Recall.NOTHING)).run();
        if (session != null
                && maxRounds > 0
                && !part.state().facts().get(Reused.class).equals(Optional.of(Reused.PROOF))) {
            session.save(outcome);
        }
        return result(part, outcome);
    }

    /** Workers are for the search's own parts. These programs are too many and too quick to be worth shipping, and their designs are not the model's. */
    private Options options(double gap) {
        Options all = job.options().withJudge(Judge.NONE);
        return (all.workers().isEmpty() ? all : all.withWorkers(List.of()).withSolver(Options.AUTO)).withGap(gap);
    }

    private Assignment assign(Program program, Structure structure, Options options, int maxRounds) {
        JobState own = new JobState();
        return new Assignment(
                program,
                structure,
                options,
                maxRounds,
                job.installed(),
                own,
                interruption,
                (bound, cost, cuts) -> own.endRound(bound, cost, cuts, 0),
                job.calls(),
                job.trackRecord());
    }

    private Result result(Assignment part, Outcome outcome) {
        part.state().solvers().forEach(job.state()::begin);
        part.state().facts().get(Searched.class).ifPresent(job.state()::helpedBy);
        return part.state().result(outcome, part.structure(), Duration.ZERO);
    }
}
