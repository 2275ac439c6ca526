package dev.posy.cut.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.fixtures.FourSizes;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cuts that a search has stored change no later answer. */
class StoredStarsTest {
    @Test
    void aStarIsAnsweredAsWithoutAStore(@TempDir Path folder) {
        int reused = 0;
        Options stored = Options.defaults().withCutStore(folder.resolve("cuts.db"));
        try (CheckingSolverService service = new CheckingSolverService();
                SqliteStores stores = new SqliteStores()) {
            service.addSolver(new InteriorSolver());
            service.addCutStores(stores);
            for (int seed = 0; seed < 42; seed++) {
                Program program = FourSizes.star(seed, null);
                Outcome plain = service.solve(program).result().join().outcome();
                for (int again = 0; again < 2; again++) {
                    Result result = service.solve(program, stored).result().join();
                    reused += result.cuts().reused();
                    assertThat(result.warnings()).as(program.name()).isEmpty();
                    assertThat(result.outcome()).as(program.name()).hasSameClassAs(plain);
                    plain.best()
                            .ifPresent(design -> assertThat(result.outcome()
                                            .best()
                                            .orElseThrow()
                                            .cost())
                                    .as(program.name())
                                    .isCloseTo(design.cost(), withinPercentage(2e-4)));
                }
            }
        }
        assertThat(reused).isPositive();
    }
}
