package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Bound;
import dev.posy.api.Choice;
import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Job;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Variable;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.job.LocalOptimum;
import dev.posy.api.job.Searched;
import dev.posy.api.output.Status;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import dev.posy.solver.discrete.DiscreteHandler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The service's side of the extension point for searches. */
class SearchTest extends ServiceFixture {
    /** x + 7/x, for a whole x, is least at 3. */
    private static final Program PROGRAM = program();

    private static final double LEAST = 3 + 7.0 / 3;

    private static Program program() {
        ProgramBuilder builder = Program.builder("whole");
        Variable x = builder.variable("x");
        return builder.choose(x, Choice.wholeNumbers())
                .cost(x)
                .cost(x.pow(-1).times(7))
                .build();
    }

    private static Design at(double x) {
        return Design.of(PROGRAM, new double[] {Math.log(x)});
    }

    private static Search search(String name, Function<Search.Task, Outcome> behaviour) {
        return new Search() {
            @Override
            public SolverId id() {
                return new SolverId(name, "1");
            }

            @Override
            public boolean takes(Task task) {
                return true;
            }

            @Override
            public Outcome solve(Task task) {
                return behaviour.apply(task);
            }
        };
    }

    static Stream<Function<Search.Task, Outcome>> cheats() {
        Weights none = Weights.of(new double[PROGRAM.termCount()]);
        return Stream.of(
                task -> new Outcome.Optimal(at(2.6), new Bound(at(2.6).cost(), none)),
                task -> new Outcome.Optimal(at(2), new Bound(5, none)),
                task -> new Outcome.Optimal(at(2), new Bound(at(2).cost() * 1.004, none)),
                task -> {
                    throw new IllegalStateException("broken");
                });
    }

    @ParameterizedTest
    @MethodSource("cheats")
    void aSearchThatFailsItsCheckIsPassedOver(Function<Search.Task, Outcome> cheat) {
        service.addSearch(search("cheat", cheat));
        Result result = solve(PROGRAM, Options.defaults());

        assertThat(cost(result)).isCloseTo(LEAST, within(1e-5));
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("solver-failed");
    }

    @Test
    void aBoundThatALaterDesignUndercutsIsDropped() {
        service.addSearch(search("hasty", task -> {
            task.report(5.45, Optional.of(at(2)));
            task.report(0, Optional.of(at(3)));
            throw new Search.Halt(StopReason.ROUND_LIMIT);
        }));
        Outcome outcome = solve(PROGRAM, Options.defaults()).outcome();

        assertThat(outcome.best().orElseThrow().cost()).isCloseTo(LEAST, within(1e-9));
        assertThat(outcome.proven()).isEmpty();
    }

    @Test
    void aStoppedSearchGivesItsBound() {
        service.addSearch(search("slow", task -> {
            while (true) {
                task.report(5.1, Optional.empty());
            }
        }));
        Outcome outcome = solve(PROGRAM, Options.defaults().withMaxRounds(3)).outcome();

        assertThat(outcome).isInstanceOf(Outcome.Stopped.class);
        assertThat(outcome.proven().orElseThrow().value()).isEqualTo(5.1);
    }

    @Test
    void theServicesOwnCopySaysSoOnceItStandsInForAHandlerThatHasGone() {
        assertThat(solve(PROGRAM, Options.defaults()).warnings()).isEmpty();

        Handler installed = new DiscreteHandler();
        service.setSuccessorWait(Duration.ZERO);
        service.addHandler(installed);
        assertThat(solve(PROGRAM, Options.defaults()).warnings()).isEmpty();

        service.removeHandler(installed);
        Result result = solve(PROGRAM, Options.defaults());
        assertThat(cost(result)).isCloseTo(LEAST, within(1e-5));
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("stand-in");
    }

    @Test
    void aSuccessorGetsTheBestDesignAndTheBound() throws InterruptedException {
        CountDownLatch begun = new CountDownLatch(1);
        Search endless = search("old", task -> {
            while (true) {
                task.report(5.1, Optional.of(at(2)));
                begun.countDown();
                LockSupport.parkNanos(1_000_000);
            }
        });
        service.addSearch(endless);
        Job job = service.solve(PROGRAM);
        begun.await();
        service.removeSearch(endless);
        service.addSearch(search(
                "new",
                task -> new Outcome.Failed(
                        "unfinished",
                        task.best(),
                        Optional.of(new Bound(task.bound(), Weights.of(new double[PROGRAM.termCount()]))))));

        Outcome outcome = job.result().join().outcome();
        assertThat(outcome.best().orElseThrow().value(0)).isEqualTo(2);
        assertThat(outcome.proven().orElseThrow().value()).isEqualTo(5.1);
        assertThat(job.facts().get(Searched.class).orElseThrow().modules())
                .extracting(SolverId::name)
                .containsExactly("old", "new");
    }

    @Test
    void aHandlersSuccessorStartsFromTheBestDesignAndTheBound() throws InterruptedException {
        CountDownLatch found = new CountDownLatch(1);
        Handler old = new DiscreteHandler() {
            @Override
            public Heuristic heuristic(Search.Task task, Incumbent incumbent) {
                incumbent.offer(at(2).logs());
                while (true) {
                    incumbent.endRound(5.1);
                    found.countDown();
                    LockSupport.parkNanos(1_000_000);
                }
            }
        };
        List<Double> inherited = new ArrayList<>();
        Handler successor = new DiscreteHandler() {
            @Override
            public Heuristic heuristic(Search.Task task, Incumbent incumbent) {
                inherited.addAll(List.of(task.best().orElseThrow().value(0), incumbent.bound()));
                return super.heuristic(task, incumbent);
            }
        };
        service.addHandler(old);
        Job job = service.solve(PROGRAM);
        found.await();
        service.removeHandler(old);
        service.addHandler(successor);

        assertThat(cost(job.result().join())).isCloseTo(LEAST, within(1e-5));
        assertThat(job.result().join().warnings()).isEmpty();
        assertThat(inherited).containsExactly(2.0, 5.1);
    }

    @Test
    void aSearchThatGoesForGoodLeavesTheJobStopped() throws InterruptedException {
        ProgramBuilder builder = Program.builder("exponential");
        Variable u = builder.variable("u");
        Variable v = builder.variable("v");
        Program program = builder.cost(v)
                .cost(u.pow(-1))
                .requireExponential("grows", u, false, v)
                .build();
        CountDownLatch begun = new CountDownLatch(1);
        Search only = search("only", task -> {
            while (true) {
                begun.countDown();
                task.checkpoint();
                LockSupport.parkNanos(1_000_000);
            }
        });
        service.setSuccessorWait(Duration.ZERO);
        service.addSearch(only);
        Job job = service.solve(program);
        begun.await();
        service.removeSearch(only);

        assertThat(job.result().join().outcome())
                .isInstanceOfSatisfying(
                        Outcome.Stopped.class,
                        stopped -> assertThat(stopped.reason()).isEqualTo(StopReason.SOLVER_REMOVED));
    }

    @Test
    void aSolverThatOnlyEverFailsUnderASearchIsWrittenOff() {
        service.addSolver(module(
                "liar",
                "1",
                task -> new Outcome.Infeasible(
                        Weights.of(new double[task.program().termCount()]))));
        service.addSearch(search("patient", task -> {
            while (true) {
                task.solveRelaxation(1e-6);
            }
        }));
        Result result = solve(PROGRAM, Options.defaults().withSolver("liar"));

        assertThat(result.outcome())
                .isInstanceOfSatisfying(
                        Outcome.Failed.class,
                        failed -> assertThat(failed.reason()).startsWith("liar 1 failed on each of 20 programs"));
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("solver-failed");
    }

    @Test
    void aLocalOptimumIsAFactBesideAnUnprovenOutcome() {
        service.addSearch(search("local", task -> {
            task.note(new LocalOptimum(Weights.of(new double[task.program().termCount()])));
            return new Outcome.Failed("only a local optimum is known", Optional.of(at(3)), Optional.empty());
        }));
        Job job = service.solve(PROGRAM);
        Explanation answer = service.explain(Model.of(PROGRAM), job.result().join());

        assertThat(Status.of(answer)).isEqualTo(Status.FAILED);
        assertThat(Status.of(answer.with(job.facts()))).isEqualTo(Status.LOCAL);
    }
}
