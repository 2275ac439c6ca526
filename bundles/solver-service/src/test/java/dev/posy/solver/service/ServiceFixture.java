package dev.posy.solver.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.relaxation.RelaxationSolver;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A service with both modules. */
abstract class ServiceFixture {
    static final Options INTERIOR = Options.defaults().withSolver("interior");
    static final Options RELAXATION = Options.defaults().withSolver("relaxation");

    final CheckingSolverService service = new CheckingSolverService();
    final Solver interior = new InteriorSolver();
    final Solver relaxation = new RelaxationSolver();

    @BeforeEach
    void addModules() {
        service.addSolver(interior);
        service.addSolver(relaxation);
    }

    @AfterEach
    void close() {
        service.close();
    }

    Result solve(Program program, Options options) {
        return service.solve(program, options).result().join();
    }

    static double cost(Result result) {
        assertThat(result.outcome()).isInstanceOf(Outcome.Optimal.class);
        return result.outcome().best().orElseThrow().cost();
    }

    static Solver module(String name, String version, Function<Solver.Task, Outcome> behaviour) {
        return new Solver() {
            @Override
            public SolverId id() {
                return new SolverId(name, version);
            }

            @Override
            public Outcome solve(Task task) {
                return behaviour.apply(task);
            }
        };
    }
}
