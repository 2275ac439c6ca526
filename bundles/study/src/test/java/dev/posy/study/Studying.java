package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.model.Unsolvable;
import dev.posy.api.output.Status;
import dev.posy.api.solve.ModelSolve;
import dev.posy.api.uncertainty.Robustness;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A solver and the studies, for models that are given as text. */
abstract class Studying {
    final CheckingSolverService solver = new CheckingSolverService();
    final Studies studies = new Studies(solver);

    @TempDir
    Path folder;

    @BeforeEach
    void assemble() {
        solver.addSolver(new InteriorSolver());
    }

    @AfterEach
    void close() {
        studies.close();
        solver.close();
    }

    Path file(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    Model model(String text) {
        return read(file("model.posy", text));
    }

    static Model read(Path file) {
        return Unsolvable.orAsWritten(() -> {
            try {
                return new PosyAdapter().read(Source.of(file));
            } catch (IOException broken) {
                throw new UncheckedIOException(broken);
            }
        });
    }

    Explanation solve(Model model) {
        return solve(model, Options.defaults());
    }

    Explanation solve(Model model, Options options) {
        return ModelSolve.start(() -> Optional.of(solver), model, options).await();
    }

    /** Fails unless the answer is proven, and costs this within a share. */
    static Explanation proven(Explanation answer, double cost, double share) {
        assertThat(Status.of(answer)).as("%s", answer.result().outcome()).isEqualTo(Status.OPTIMAL);
        assertThat(answer.cost().orElseThrow()).isCloseTo(cost, withinPercentage(100 * share));
        return answer;
    }

    static Robustness robustness(Explanation answer) {
        return answer.facts().get(Robustness.class).orElseThrow();
    }

    static double valueOf(List<Quantity> all, String name) {
        return all.stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    static List<Quantity> designOf(Explanation answer) {
        return answer.model().variables(answer.result().outcome().best().orElseThrow());
    }

    static Quantity given(String name, double value) {
        return new Quantity(name, value, "");
    }
}
