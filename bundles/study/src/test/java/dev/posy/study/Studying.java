package dev.posy.study;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.model.Unsolvable;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    static Quantity given(String name, double value) {
        return new Quantity(name, value, "");
    }
}
