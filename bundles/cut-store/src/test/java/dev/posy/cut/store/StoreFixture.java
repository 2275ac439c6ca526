package dev.posy.cut.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.CutStore;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A service with both modules and a store. */
abstract class StoreFixture {
    @TempDir
    Path folder;

    final CheckingSolverService service = new CheckingSolverService();
    final SqliteStores stores = new SqliteStores();

    @BeforeEach
    void assemble() {
        service.addSolver(new InteriorSolver());
        service.addSolver(new RelaxationSolver());
        service.addCutStores(stores);
    }

    @AfterEach
    void close() {
        service.close();
        stores.close();
    }

    Path file() {
        return folder.resolve("a store?#%.db");
    }

    Options options() {
        return Options.defaults().withSolver("relaxation").withCutStore(file());
    }

    /** A result that is optimal, with the same cost as a solve with no store. */
    Result solve(Program program, Options options) {
        Result result = service.solve(program, options).result().join();
        assertThat(result.outcome()).isInstanceOf(Outcome.Optimal.class);
        assertThat(result.outcome().best().orElseThrow().cost()).isCloseTo(optimum(program), withinPercentage(1e-4));
        return result;
    }

    Result solve(Program program) {
        return solve(program, options());
    }

    double optimum(Program program) {
        return service.solve(program, Options.defaults().withGap(1e-9))
                .result()
                .join()
                .outcome()
                .best()
                .orElseThrow()
                .cost();
    }

    String export(Path file) throws IOException {
        try (CutStore store = stores.open(file)) {
            StringWriter text = new StringWriter();
            store.export(text);
            return text.toString();
        }
    }

    void sql(String statement) throws SQLException {
        try (Connection connection = new org.sqlite.SQLiteConfig().createConnection("jdbc:sqlite:" + file().toUri())) {
            connection.createStatement().execute(statement);
        }
    }
}
