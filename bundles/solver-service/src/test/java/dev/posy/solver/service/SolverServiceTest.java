package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.fixtures.Family;
import dev.posy.solver.service.proof.Certificates;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolverServiceTest extends ServiceFixture {
    private final Program plant = Family.PLANT.program(10, 1);

    static Stream<UnaryOperator<Outcome.Optimal>> forgeries() {
        Program plant = Family.PLANT.program(10, 1);
        return Stream.of(
                honest -> new Outcome.Optimal(
                        Design.of(plant, new double[plant.variables().size()]), honest.bound()),
                honest -> withWeight(honest, plant.termCount() - 1, 0.3),
                honest -> withWeight(honest, 0, Double.NaN),
                honest -> withWeight(honest, plant.termCount() - 1, -1e-12),
                honest -> new Outcome.Optimal(
                        honest.design(), new Bound(honest.bound().value(), Weights.of(1))));
    }

    private static Outcome.Optimal withWeight(Outcome.Optimal honest, int term, double weight) {
        double[] weights = honest.bound().weights().toArray();
        weights[term] = weight;
        return new Outcome.Optimal(honest.design(), new Bound(honest.bound().value(), Weights.of(weights)));
    }

    @ParameterizedTest
    @MethodSource("forgeries")
    void aFalseCertificateIsNeverCalledOptimal(UnaryOperator<Outcome.Optimal> forgery) {
        service.addSolver(module("forger", "1.0.0", task -> forgery.apply((Outcome.Optimal) interior.solve(task))));
        Result result = solve(plant, Options.defaults().withSolver("forger"));
        assertThat(((Outcome.Failed) result.outcome()).reason()).contains("failed its check");
        assertThat(result.solvers()).extracting(SolverId::name).containsExactly("forger");
    }

    @Test
    void refutesAWideGapAndFalseClaimsOfInfeasibilityAndUnboundedness() {
        Outcome.Optimal rough =
                (Outcome.Optimal) solve(plant, RELAXATION.withGap(1e-2)).outcome();
        double[] ray = new double[plant.termCount()];
        ray[plant.termCount() - 1] = 1;
        List<Double> down = Collections.nCopies(plant.variables().size(), -1.0);
        assertThat(List.of(rough, new Outcome.Infeasible(Weights.of(ray)), new Outcome.Unbounded(rough.design(), down)))
                .allMatch(claim -> new Certificates(plant, 1e-6).check(claim) instanceof Outcome.Failed);
    }

    @Test
    void autoTriesTheOtherModuleAndSaysSo() {
        service.removeSolver(interior);
        service.addSolver(module("interior", "9.0.0", task -> {
            throw new IllegalStateException("broken");
        }));
        Result result = solve(plant, Options.defaults());
        assertThat(cost(result)).isPositive();
        assertThat(result.solvers()).extracting(SolverId::name).containsExactly("interior", "relaxation");
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("solver-failed");
    }

    @Test
    void aNewVersionThatLiesIsPassedOverForAnOldOneThatWorks() {
        service.addSolver(module(
                "relaxation", "9.0.0", task -> new Outcome.Infeasible(Weights.of(new double[plant.termCount()]))));
        Result result = solve(plant, RELAXATION);
        assertThat(cost(result)).isPositive();
        assertThat(result.solvers()).containsExactly(new SolverId("relaxation", "9.0.0"), relaxation.id());
    }

    @Test
    void refusesAnUnknownSolver() {
        assertThatThrownBy(() -> solve(plant, Options.defaults().withSolver("simplex")))
                .hasMessageContaining("simplex");
    }

    @ParameterizedTest
    @CsvSource({"relaxation,BOUNDARY,6", "interior,PLANT,9"})
    void aRoundLimitReturnsTheBestDesign(String solver, Family family, int rounds) {
        Program program = family.program(20, 1);
        Result result = solve(program, Options.defaults().withSolver(solver).withMaxRounds(rounds));
        assertThat(((Outcome.Stopped) result.outcome()).reason()).isEqualTo(StopReason.ROUND_LIMIT);
        assertThat(result.rounds()).isEqualTo(rounds);
        assertThat(program.violation(result.outcome().best().orElseThrow().logs()))
                .isLessThan(Design.TOLERANCE);
    }

    @Test
    void aTimeLimitStops() {
        for (Options options : List.of(INTERIOR, RELAXATION)) {
            assertThat(((Outcome.Stopped) solve(plant, options.withTimeLimit(Duration.ZERO))
                                    .outcome())
                            .reason())
                    .isEqualTo(StopReason.TIME_LIMIT);
        }
    }

    @Test
    void cancellingAndClosingEndAJob() {
        service.addSolver(module("endless", "1.0.0", task -> {
            while (task.stopReason().isEmpty()) {
                Thread.onSpinWait();
            }
            return new Outcome.Stopped(task.stopReason().get(), Optional.empty(), Optional.empty());
        }));
        Job cancelled = service.solve(plant, Options.defaults().withSolver("endless"));
        cancelled.cancel();
        assertThat(((Outcome.Stopped) cancelled.result().join().outcome()).reason())
                .isEqualTo(StopReason.CANCELLED);

        Job abandoned = service.solve(plant, Options.defaults().withSolver("endless"));
        service.close();
        assertThat(((Outcome.Stopped) abandoned.result().join().outcome()).reason())
                .isEqualTo(StopReason.SOLVER_REMOVED);
    }

    @Test
    void aListenerHearsEveryRoundInOrderEvenIfItThrows() throws InterruptedException {
        BlockingQueue<Progress> heard = new LinkedBlockingQueue<>();
        Result result = service.solve(plant, RELAXATION, progress -> {
                    heard.add(progress);
                    throw new IllegalStateException("a careless host");
                })
                .result()
                .join();
        assertThat(cost(result)).isPositive();
        for (Progress round : result.history()) {
            assertThat(heard.poll(1, TimeUnit.MINUTES)).isEqualTo(round);
        }
    }

    @Test
    void aListenerThatBlocksHoldsNoJobUp() {
        Semaphore never = new Semaphore(0);
        assertThat(cost(service.solve(plant, RELAXATION, progress -> never.acquireUninterruptibly())
                        .result()
                        .join()))
                .isPositive();
        never.release(1000);
    }

    @Test
    void concurrentJobsDoNotMix() {
        List<Program> programs = IntStream.range(0, 12)
                .mapToObj(seed -> Family.PLANT.program(5, seed))
                .toList();
        List<Job> jobs = programs.stream()
                .map(program -> service.solve(program, RELAXATION))
                .toList();
        for (int j = 0; j < jobs.size(); j++) {
            assertThat(cost(jobs.get(j).result().join())).isEqualTo(cost(solve(programs.get(j), RELAXATION)));
        }
    }
}
