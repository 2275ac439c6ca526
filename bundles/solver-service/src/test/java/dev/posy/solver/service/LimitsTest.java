package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.CutStore;
import dev.posy.api.CutStoreService;
import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.StopReason;
import dev.posy.api.Warning;
import dev.posy.fixtures.Family;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever holds a job up here lets go only after the answer, so a job that waited for it would never end. */
@org.junit.jupiter.api.Timeout(60)
class LimitsTest extends ServiceFixture {
    private final Program program = Family.PLANT.program(3, 1);
    private final Semaphore release = new Semaphore(0);
    private final CompletableFuture<Boolean> held = new CompletableFuture<>();

    private void hold() {
        held.complete(true);
        release.acquireUninterruptibly();
    }

    @AfterEach
    void letGo() {
        release.release(100);
    }

    private Options deafModule() {
        service.addSolver(module("deaf", "1.0.0", task -> {
            hold();
            return new Outcome.Failed("too late");
        }));
        return Options.defaults().withSolver("deaf");
    }

    @Test
    void aModuleThatIgnoresTheTimeLimitIsLeftBehind() {
        Job job = service.solve(program, deafModule().withTimeLimit(Duration.ofMillis(500)));
        Result result = job.result().join();
        assertThat(((Outcome.Stopped) result.outcome()).reason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(service.jobs()).isEmpty();
    }

    @Test
    void aModuleThatIgnoresACancellationIsLeftBehind() {
        Job job = service.solve(program, deafModule());
        held.join();
        job.cancel();
        Result result = job.result().join();
        assertThat(((Outcome.Stopped) result.outcome()).reason()).isEqualTo(StopReason.CANCELLED);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("overrun");
    }

    @ParameterizedTest
    @ValueSource(strings = {"interior", "relaxation"})
    void aLockedStoreCostsNeitherTheLimitNorTheAnswer(String solver) {
        double optimum = cost(solve(program, RELAXATION));
        service.addCutStores(new CutStoreService() {
            @Override
            public Optional<Path> configuredFile() {
                return Optional.of(Path.of("locked.db"));
            }

            @Override
            public CutStore open(Path file) throws IOException {
                hold();
                throw new IOException("locked");
            }
        });
        Result result = solve(program, Options.defaults().withSolver(solver).withTimeLimit(Duration.ofSeconds(3)));
        assertThat(cost(result)).isCloseTo(optimum, withinPercentage(1e-3));
        assertThat(result.warnings()).extracting(Warning::code).containsOnly("cut-store");
    }

    @Test
    void aStopSkipsTheDiagnosisAndSaysSo() {
        CompletableFuture<Job> job = new CompletableFuture<>();
        service.addSolver(module("last word", "1.0.0", task -> {
            Outcome outcome = interior.solve(task);
            job.join().cancel();
            return outcome;
        }));
        job.complete(service.solve(program, Options.defaults().withSolver("last word")));
        Result result = job.join().result().join();
        assertThat(result.outcome()).isInstanceOf(Outcome.Optimal.class);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("overrun");
    }
}
