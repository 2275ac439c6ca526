package dev.posy.solver.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Explanation;
import dev.posy.api.Job;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.outside.CallLog;
import dev.posy.cut.store.SqliteStores;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A service with a store, and a folder for models. */
abstract class OutsideFixture {
    static final Options LOOSE = Options.defaults().withGap(1e-5);

    @TempDir
    Path folder;

    final CheckingSolverService service = new CheckingSolverService();
    final SqliteStores stores = new SqliteStores();

    @BeforeEach
    void open() {
        service.addSolver(new InteriorSolver());
        service.addCutStores(stores);
    }

    @AfterEach
    void close() {
        service.close();
        stores.close();
    }

    Model read(String text) throws IOException {
        return new PosyAdapter().read(Source.of(Files.writeString(folder.resolve("m.posy"), text.replace(';', '\n'))));
    }

    Explanation solve(Model model, Options options) {
        return answerOf(model, service.solve(model.program(), options));
    }

    Explanation answerOf(Model model, Job job) {
        return service.explain(model, job.result().join()).with(job.facts());
    }

    /** Installs a search whose programs' outcomes are altered. The list gets what it claims, before the service checks that. */
    List<Outcome> claimsWith(BiFunction<Program, Outcome, Outcome> alter) {
        List<Outcome> claims = new ArrayList<>();
        service.addSearch(new OutsideSearch() {
            @Override
            public Outcome solve(Task task) {
                Outcome claim = super.solve((Task) Proxy.newProxyInstance(
                        Task.class.getClassLoader(), new Class<?>[] {Task.class}, (proxy, method, arguments) -> {
                            Object answer = method.invoke(task, arguments);
                            return answer instanceof Result solved
                                    ? with(solved, alter.apply((Program) arguments[0], solved.outcome()))
                                    : answer;
                        }));
                claims.add(claim);
                return claim;
            }
        });
        return claims;
    }

    private static Result with(Result solved, Outcome outcome) {
        return new Result(
                outcome,
                solved.solvers(),
                solved.structure(),
                solved.history(),
                solved.cuts(),
                solved.time(),
                solved.warnings(),
                solved.conflict(),
                solved.learnt());
    }

    static double costOf(Explanation answer) {
        return answer.result().outcome().best().orElseThrow().cost();
    }

    static int callsOf(Explanation answer) {
        return answer.facts().get(CallLog.class).orElseThrow().made();
    }

    static String warning(Explanation answer, String code) {
        return answer.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .collect(Collectors.joining());
    }

    static void assertOptimal(Explanation answer, double cost) {
        assertThat(answer.result().outcome()).isInstanceOf(Outcome.Optimal.class);
        assertThat(costOf(answer)).isBetween(cost * (1 - 1e-6), cost * (1 + 1.01e-5));
        assertThat(answer.result().outcome().proven().orElseThrow().value()).isLessThan(cost * (1 + 1e-7));
    }
}
